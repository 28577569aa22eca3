// Adds the solver's bar to the page. Joined after page.js.

const NEWS_PAUSE = 700; // ms between requests for a running job's progress

PageView = class extends PageView {
  build(frame) {
    super.build(frame);
    this.commands = {
      run: button("Run", "Load this member until it collapses", () => this.order("run")),
      stop: button("Stop", "End the job now", () => this.order("stop")),
      sweep: button("Sweep", "Run the variants chosen under Sensitivity", () => this.order("sweep")),
    };
    this.commands.run.classList.add("cfs-run");
    this.news = make("p", { role: "status" });
    const parts = [...Object.values(this.commands), this.news];
    const bar = make("section", { className: "cfs-solver", ariaLabel: "Solver" }, ...parts);
    this.root.querySelector(".cfs-panels").prepend(bar);
  }

  // A command waits for the edits before it, so that it acts on the inputs in view.
  order(name) {
    clearTimeout(this.orderTimer);
    if (this.edited) this.orderTimer = setTimeout(() => this.order(name), 30);
    else this.act({ name });
  }

  async receive(message, buffers) {
    await super.receive(message, buffers);
    if (!message.bar || !this.commands) return;
    const { poll, running, solver, text } = message.bar;
    const { run, stop, sweep } = this.commands;
    run.disabled = sweep.disabled = running || !solver || !message.valid;
    stop.disabled = !running;
    if (this.news.textContent !== text) this.news.textContent = text;
    this.root.dataset.job = poll ? "running" : "none";
    clearTimeout(this.newsTimer);
    // Any reply brings news, so there is no need to ask while another request is under way.
    const ask = () => this.inFlight || this.edited || this.act({ name: "news" });
    if (poll) this.newsTimer = setTimeout(ask, NEWS_PAUSE);
  }

  remove() {
    clearTimeout(this.newsTimer);
    clearTimeout(this.orderTimer);
    super.remove();
  }
};
