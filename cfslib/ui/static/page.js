// The view of cfslib.ui.Page. Needs figure.js, fields.js and tools.js in front of it.

const TYPING_PAUSE = 450; // ms without a key before a half-typed value is sent
const REST = 120; // ms without an edit before slow and unseen panels are asked for
const GRACE = 300; // ms that an outdated result may stay; any less, and a drag would flicker
const SILENCE = 20000; // ms without a word from the kernel before the visitor is told

// An element that fades out unless it is brought up to date soon after being outdated.
class Perishable {
  constructor(element) {
    this.element = element;
  }

  outdate() {
    this.timer ??= setTimeout(() => this.element.classList.add("cfs-stale"), GRACE);
  }

  refresh() {
    clearTimeout(this.timer);
    this.timer = null;
    this.element.classList.remove("cfs-stale");
  }
}

class PanelView {
  constructor(page, spec, index) {
    Object.assign(this, { page, spec, index });
    this.controls = new FieldList(page.edit);
    this.body = make("div", { className: "cfs-body" });
    this.age = new Perishable(this.body);
    const caption = make("p", { className: "cfs-note" }, spec.caption);
    const press = (label) => button(label, "", () => page.act({ name: "press", panel: index, label }));
    const buttons = make("div", { className: "cfs-tools" }, ...spec.buttons.map(press));
    this.csv = button("CSV", "Download these numbers", () => {
      const rows = rowsOf(this.body, this.figure && this.source);
      page.act({ name: "table", title: spec.title, rows });
    });
    Object.assign(this.csv, { hidden: true, ariaLabel: `${spec.title} as CSV` });
    this.csv.classList.add("cfs-csv");
    const title = make("h2", {}, spec.title);
    const parts = [title, this.csv, this.controls.element, buttons, this.body, caption];
    this.element = make("section", { className: "cfs-panel" }, ...parts);
    this.element.dataset.panel = spec.title;
    this.element.dataset.width = spec.width;
    this.element.style.setProperty("--width", spec.width);
    if (spec.clickable) {
      this.body.classList.add("cfs-clickable");
      this.body.addEventListener("click", (event) => this.clickDrawing(event));
    }
  }

  get inView() {
    const { top, bottom, width } = this.element.getBoundingClientRect();
    return width > 0 && bottom > 0 && top < innerHeight;
  }

  // A drawing to scale carries the map from its own coordinates to the section's.
  clickDrawing(event) {
    const svg = event.target.closest("svg[data-scale]");
    if (!svg) return;
    const toDrawing = svg.getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toDrawing);
    const [scale, x0, y0] = svg.dataset.scale.split(" ").map(Number);
    this.page.click({ panel: this.index, x: (x - x0) / scale, y: (y0 - y) / scale });
  }

  async show(content, revision) {
    this.revision = revision;
    this.element.hidden = Boolean(content.hidden);
    if (content.fault) console.error(`${this.spec.title}: ${content.fault}`);
    const source = content.figure ?? content.html ?? "";
    if (source !== this.source) {
      this.source = source;
      try {
        await (content.figure ? this.showFigure(source) : this.showHtml(source));
      } catch (error) {
        this.showHtml("This figure could not be drawn in this browser.");
        console.error(error);
      }
      this.csv.hidden = this.figure ? source.includes('"scene"') : !this.body.querySelector(TABULAR);
    }
    if (revision === this.page.revision) this.age.refresh();
  }

  showFigure(json) {
    if (!this.figure) {
      const click = (point) => this.page.click({ panel: this.index, ...point });
      this.body.replaceChildren(make("div"));
      this.figure = new Figure(this.body.firstChild, this.page.model, this.spec.clickable && click);
    }
    return this.figure.draw(json);
  }

  // The kernel has escaped all text in `html`. What the reader had unfolded stays unfolded.
  showHtml(html) {
    this.figure?.remove();
    this.figure = null;
    const folds = () => [...this.body.querySelectorAll("details")];
    const title = (fold) => fold.querySelector("summary")?.firstChild?.textContent;
    const wasOpen = new Map(folds().map((fold) => [title(fold), fold.open]));
    this.body.innerHTML = html;
    for (const fold of folds()) fold.open = wasOpen.get(title(fold)) ?? fold.open;
  }
}

// In Voilà the lesson lies under the dashboard, a long way down.
function lessonButton() {
  const lesson = document.querySelector("body[data-voila] .jp-MarkdownCell");
  if (!lesson) return [];
  const label = document.querySelector(".celltag_after-lesson") ? "Lesson ↑" : "Lesson ↓";
  return [button(label, "Read the theory", () => lesson.scrollIntoView())];
}

class PageView {
  client = uniqueId();
  typed = {}; // edits not yet sent
  sent = {}; // edits of the request in flight
  actions = []; // presses of buttons, not yet sent
  panels = [];

  constructor(model, el) {
    this.model = model;
    this.root = el.appendChild(make("div", { className: "cfs cfs-page" }));
    this.root.dataset.state = "busy";
    // JupyterLab's shortcuts and menu must not take keys and clicks meant for a field.
    this.root.dataset.lmSuppressShortcuts = "true";
    // One message at a time, so that a slow figure cannot land on top of a newer one.
    let queue = Promise.resolve();
    model.on("msg:custom", (message, buffers) => {
      queue = queue.then(() => this.receive(message, buffers)).catch(console.error);
    });
    loadPlotly(model);
    // A warm kernel never sees the address, so the browser hands over a link's design.
    addEventListener("hashchange", this.follow);
    this.send({ first: true, want: [], action: this.linked });
  }

  get linked() {
    const wanted = location.hash.startsWith("#design=");
    return wanted ? { name: "follow", link: location.hash.slice(0, 1e5) } : undefined;
  }

  follow = () => this.linked && this.act(this.linked);

  act(action, buffers = []) {
    this.actions.push({ action, buffers });
    this.root.dataset.state = "busy";
    this.sendAfter = 0;
    if (["open", "upload", "follow"].includes(action.name)) this.outdate();
    this.pump();
  }

  build({ header, groups, panels, tools, heading }) {
    this.tools = new Tools(this, tools);
    this.tools.handle({ heading });
    this.compared = make("div", { className: "cfs-body" });
    const title = "Side by side";
    const csv = button("CSV", "Download the inputs that differ", () =>
      this.act({ name: "table", title, rows: rowsOf(this.compared) }),
    );
    csv.classList.add("cfs-csv");
    const parts = [make("h2", {}, title), csv, this.compared];
    this.comparison = make("section", { className: "cfs-panel cfs-compared" }, ...parts);
    this.switch = new FieldList(this.edit);
    this.groups = groups.map(() => new FieldList(this.edit));
    this.panels = panels.map((spec, index) => new PanelView(this, spec, index));
    this.answer = make("section", { className: "cfs-answer cfs-body", ariaLive: "polite" });
    this.answer.ariaLabel = "Answer";
    this.ticker = make("div", { className: "cfs-ticker", ariaHidden: "true" });
    this.ages = [this.answer, this.ticker, this.compared].map((part) => new Perishable(part));
    this.bar = make("progress", { ariaLabel: "Progress" });
    this.status = make("span");
    this.waiting = make("div", { className: "cfs-waiting", role: "status" }, this.bar, this.status);

    const top = make("header", { innerHTML: header });
    const reset = button("Reset", "Go back to the opening example", () => this.reset());
    this.tools.element.append(reset, ...lessonButton());
    top.querySelector(".cfs-title").append(this.switch.element, this.tools.element);
    const fieldsets = groups.map((title, i) =>
      make("fieldset", {}, make("legend", {}, title), this.groups[i].element),
    );
    const inputs = make("div", { className: "cfs-inputs" }, ...fieldsets, this.ticker);
    const boxes = make("div", { className: "cfs-panels" }, ...this.panels.map((p) => p.element));
    boxes.prepend(this.comparison);
    const layout = make("div", { className: "cfs-layout" }, this.answer, inputs, boxes);
    this.root.append(top, layout, this.waiting, this.tools.notice, this.tools.dialog);
  }

  edit = (key, value, { typing = false, limit } = {}) => {
    if (limit) return this.tools.sendFile(value, limit, { name: "upload", key });
    this.typed[key] = value;
    this.changed(typing ? TYPING_PAUSE : 0);
  };

  click(point) {
    this.clicked = point;
    this.changed(0);
  }

  reset() {
    [this.typed, this.clicked, this.resetting] = [{}, null, true];
    this.changed(0);
  }

  get edited() {
    return Object.keys(this.typed).length > 0 || Boolean(this.clicked || this.resetting);
  }

  changed(delay) {
    this.root.dataset.state = "busy";
    this.outdate();
    this.sendAfter = performance.now() + delay;
    this.restAfter = this.sendAfter + REST;
    this.pump();
  }

  outdate() {
    for (const age of [...this.ages, ...this.panels.map((panel) => panel.age)]) age.outdate();
  }

  // Send whatever is most urgent, unless a request is already in flight.
  pump = () => {
    clearTimeout(this.pumpTimer);
    if (this.inFlight) return;
    const later = (time) => (this.pumpTimer = setTimeout(this.pump, time - performance.now()));
    const urgent = (panels) => panels.filter((p) => !p.spec.slow && p.inView).map((p) => p.index);
    if (this.edited || this.actions.length) {
      if (performance.now() < this.sendAfter) return later(this.sendAfter);
      const edits = { typed: this.typed, click: this.clicked, reset: this.resetting };
      const { action, buffers } = this.actions.shift() ?? {};
      return this.send({ ...edits, action, want: urgent(this.panels) }, buffers);
    }
    const behind = this.valid ? this.panels.filter((p) => p.revision !== this.revision) : [];
    if (urgent(behind).length) return this.send({ want: urgent(behind) });
    this.root.dataset.state = behind.length ? "ready" : "idle";
    if (!behind.length) return;
    if (performance.now() < this.restAfter) return later(this.restAfter);
    const rank = (panel) => (panel.inView ? 0 : 2) + (panel.spec.slow ? 1 : 0);
    this.send({ want: [behind.sort((a, b) => rank(a) - rank(b))[0].index] });
  };

  send(request, buffers = []) {
    Object.assign(this, { sent: this.typed, typed: {}, clicked: null, resetting: false });
    this.inFlight = true;
    const message = { type: "view", client: this.client, units: this.units, ...request };
    this.model.send(message, undefined, buffers);
    this.wait("Working…");
  }

  wait(text, fraction) {
    if (!this.waiting) return;
    this.status.textContent = text;
    if (fraction === undefined) this.bar.removeAttribute("value");
    else this.bar.value = fraction;
    this.waiting.classList.add("cfs-on");
    clearTimeout(this.silenceTimer);
    this.silenceTimer = setTimeout(() => {
      this.status.textContent = "No reply yet. If the page was idle for long, reload it.";
    }, SILENCE);
  }

  // Replies to other views of this page, and changes made from Python, arrive here too.
  async receive(message, buffers) {
    if (message.type === "progress" && this.inFlight) {
      this.wait(message.text || "Working…", message.fraction);
    }
    if (message.type === "draft" && message.revision === this.revision && !this.edited) {
      await this.panels[message.panel].show(message, message.revision);
    }
    if (message.type !== "view") return;
    const mine = message.client === this.client;
    if (mine && message.frame) this.build(message.frame);
    if (!this.answer) return;
    if (mine) {
      clearTimeout(this.silenceTimer);
      this.waiting.classList.remove("cfs-on");
    }
    try {
      // An opened design replaces even what was typed just before it.
      await this.show(message, mine && !message.outcome ? this.sent : {});
      if (mine && message.outcome) await this.tools.handle(message.outcome, buffers);
    } finally {
      if (mine) [this.inFlight, this.sent] = [false, {}];
      if (this.edited) this.outdate();
      this.pump();
    }
  }

  async show(view, echoed) {
    if (view.revision !== this.revision) {
      this.revision = view.revision;
      this.outdate();
      this.showAnswer(view);
    }
    this.tools.pin.textContent = view.pinned ? "Unpin" : "Pin";
    this.comparison.hidden = !view.compared;
    if (view.compared !== this.comparedHtml) this.compared.innerHTML = view.compared ?? "";
    this.comparedHtml = view.compared;
    this.showFields(view, echoed);
    // A reply that took long is for inputs that have since moved on: it stays faded.
    const overtaken = this.edited && this.answer.classList.contains("cfs-stale");
    if (overtaken) return;
    for (const age of this.ages) age.refresh();
    for (const panel of this.panels) if (panel.revision === view.revision) panel.age.refresh();
    const drawn = Object.entries(view.panels);
    await Promise.all(drawn.map(([i, content]) => this.panels[i].show(content, view.revision)));
  }

  showAnswer({ answer, valid, fault }) {
    if (fault) console.error(`The page failed: ${fault}`);
    this.valid = valid;
    this.root.classList.toggle("cfs-invalid", !valid);
    this.answer.innerHTML = answer;
    const gist = this.answer.querySelectorAll(".cfs-headline, .cfs-governs");
    this.ticker.replaceChildren(...[...gist].map((line) => line.cloneNode(true)));
    if (this.answer.querySelector(".cfs-warnings")) this.ticker.append("⚠ See the warnings");
  }

  showFields(view, echoed) {
    // Unsent edits were typed beside the old unit labels, and must be read in those units.
    if (view.units !== this.units && Object.keys(this.typed).length) return;
    this.units = view.units;
    const update = (list, fields) => list.update(fields, (key) => key in this.typed, echoed);
    update(this.switch, view.switch);
    this.groups.forEach((list, i) => {
      update(list, view.groups[i]);
      list.element.parentElement.hidden = view.groups[i].length === 0;
    });
    this.panels.forEach((panel, i) => update(panel.controls, view.controls[i]));
  }

  remove() {
    removeEventListener("hashchange", this.follow);
    clearTimeout(this.pumpTimer);
    clearTimeout(this.silenceTimer);
    for (const panel of this.panels) panel.figure?.remove();
  }
}

export default {
  render({ model, el }) {
    const view = new PageView(model, el);
    return () => view.remove();
  },
};
