// Saving, opening, links, reports and CSV: the browser's half of cfslib.ui.takeaway.
// Needs figure.js and fields.js in front of it.

const MAX_DESIGN = 6e6; // bytes
const PIECE = 4e6; // bytes; a message past the server's limit would close the connection

function button(label, title, onclick) {
  return make("button", { type: "button", className: "cfs-button", title, onclick }, label);
}

function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// From JupyterLab, a link leads to the dashboard that Voilà makes of the same notebook.
function address({ topic, fragment }) {
  const page = `${encodeURIComponent(topic)}.ipynb${fragment}`;
  if ("voila" in document.body.dataset) return new URL(page, location.href).href;
  const config = JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
  const base = config.baseUrl ?? "/";
  const folder = location.pathname.slice(base.length).match(/\btree\/(.*\/)/)?.[1] ?? "";
  return new URL(`${base}voila/render/${folder}${page}`, location.href).href;
}

function plainText(element) {
  const copy = element.cloneNode(true);
  for (const [selector, before, after] of [
    [".num, .den", "(", ")"],
    [".den", "/", ""],
    [".sqrt", "√(", ")"],
    ["sup", "^(", ")"],
    ["p, .cfs-pair, .cfs-math > span", " ", " "],
  ]) {
    for (const part of copy.querySelectorAll(selector)) {
      part.prepend(before);
      part.append(after);
    }
  }
  return copy.textContent.replace(/\s+/g, " ").trim().replace(/^−(?=\d)/, "-");
}

const TABULAR = "tr, .cfs-step, .cfs-modes > div";

// A panel's tables or working as they are shown, or the points of its 2D figure.
function rowsOf(body, json) {
  if (!json) return [...body.querySelectorAll(TABULAR)].map((r) => [...r.children].map(plainText));
  const { data, layout } = JSON.parse(json);
  const titles = ["xaxis", "yaxis"].map((axis) => layout?.[axis]?.title?.text ?? axis[0]);
  const map = data.find(({ type, customdata }) => type === "heatmap" && customdata);
  if (map) {
    const plain = (text) => text.replaceAll("<br>", " ").replace(/^−(?=\d)/, "-");
    const rows = map.customdata.map((row, j) => row.map((c, i) => [map.x[i], map.y[j], ...c.map(plain)]));
    return [[...titles, ...map.meta], ...rows.flat()];
  }
  const points = data
    .filter(({ x, y }) => Array.isArray(x) && Array.isArray(y))
    .flatMap(({ name, x, y }) => x.map((value, i) => [name ?? "", value ?? "", y[i] ?? ""]));
  return [["Series", ...titles], ...points];
}

class Tools {
  constructor(page, { exports, searches, maps }) {
    this.page = page;
    const act = (name) => () => page.act({ name });
    const picker = make("input", { type: "file", accept: ".json", hidden: true });
    picker.ariaLabel = "Saved design";
    picker.onchange = () => this.sendFile(picker, MAX_DESIGN, { name: "open" });
    this.pin = button("Pin", "Keep this design in view, to compare with your changes", act("pin"));
    this.undo = button("Undo", "Undo the last change (Ctrl+Z)", () => page.travel(true));
    this.redo = button("Redo", "Redo it (Ctrl+Shift+Z)", () => page.travel(false));
    const search = () => page.root.querySelector('[data-panel="Find the lightest"]');
    const goToSearch = () => {
      search().scrollIntoView({ block: "center" });
      search().querySelector("select, input").focus({ preventScroll: true });
    };
    const goToMap = () => {
      const panel = page.root.querySelector('[data-panel="Map"]');
      if (panel.querySelector('[value=""]:checked')) panel.querySelector('[value="strength"]').click();
      panel.scrollIntoView({ block: "start" });
      panel.querySelector(":checked").focus({ preventScroll: true });
    };
    this.element = make(
      "div",
      { className: "cfs-tools", role: "group", ariaLabel: "This design" },
      this.undo,
      this.redo,
      button("Open", "Open a saved design", () => picker.click()),
      button("Save", "Save every input as a file", () => page.save()),
      button("Link", "Make a link that holds every input", act("link")),
      button("Report", "Download a calculation report", () => this.dialog.showModal()),
      ...(exports ? [button("CUFSM", "Download the section as a CUFSM model", act("export"))] : []),
      this.pin,
      ...(maps ? [button("Map ↓", "Map the strength over two inputs", goToMap)] : []),
      ...(searches ? [button("Lightest ↓", "Find the lightest section", goToSearch)] : []),
      picker,
    );
    this.notice = make("div", { className: "cfs-notice", role: "status" });
    this.asking = make("dialog", { className: "cfs-dialog cfs-asking", ariaLabel: "About this file" });
    this.buildDialog();
  }

  buildDialog() {
    this.title = make("input", { type: "text", maxLength: 200 });
    this.notes = make("textarea", { rows: 5, maxLength: 5000 });
    const labelled = (text, input) => make("label", { className: "cfs-field" }, text, input);
    const form = make(
      "form",
      { method: "dialog", onsubmit: () => (this.wanted = true) },
      make("h2", {}, "Calculation report"),
      labelled("Title", this.title),
      labelled("Notes", this.notes),
      make("p", { className: "cfs-note" }, "One HTML file. Open it and print it, or save it as PDF."),
      make(
        "div",
        { className: "cfs-tools" },
        make("button", { className: "cfs-button cfs-main" }, "Download the report"),
        button("Close", "The title and notes stay with the design", () => this.dialog.close()),
      ),
    );
    this.dialog = make("dialog", { className: "cfs-dialog", ariaLabel: "Report" }, form);
    this.dialog.onclose = () => {
      const [title, notes] = [this.title, this.notes].map((box) => box.value.toWellFormed());
      this.page.act({ name: "describe", title, notes });
      if (this.wanted) this.page.act({ name: "report" });
      this.wanted = false;
    };
  }

  async sendFile(picker, limit, action) {
    const [file] = picker.files;
    if (!file) return;
    this.page.root.dataset.state = "busy";
    try {
      if (file.size > limit) throw new Error(`is too large: the limit is ${limit / 1e6} MB`);
      const data = await file.arrayBuffer().catch(() => Promise.reject(Error("cannot be read")));
      this.sendData({ ...action, file: file.name }, data);
    } catch (error) {
      this.say(true, `${file.name} ${error.message}. Nothing on the page has changed.`);
      this.page.pump();
    }
    picker.value = ""; // so that the same file can be chosen again
  }

  sendData(action, data) {
    this.lastFile = data.byteLength <= PIECE ? { action, data } : null;
    let at = 0;
    for (; action.key && data.byteLength - at > PIECE; at += PIECE) {
      this.page.act({ name: "piece", key: action.key, at }, [data.slice(at, at + PIECE)]);
    }
    this.page.act({ ...action, at }, data.byteLength ? [data.slice(at)] : []);
  }

  // No answer is chosen beforehand, since a wrong one could drop a load.
  ask({ text, questions }) {
    const { action, data } = this.lastFile;
    const parts = questions.map(({ label, options, pictures }, index) => {
      const common = { name: `q${index}`, required: true };
      if (!pictures.length) {
        const items = [["", "Choose…"], ...options].map(([value, t]) => make("option", { value }, t));
        return make("label", { className: "cfs-field" }, label, make("select", common, ...items));
      }
      const choices = options.map(([value, caption], i) => {
        const radio = make("input", { type: "radio", value, ...common });
        return make("label", {}, radio, make("span", { innerHTML: pictures[i] }), caption);
      });
      return make("fieldset", {}, make("legend", {}, label), ...choices);
    });
    const buttons = [
      make("button", { className: "cfs-button cfs-main" }, "Read the file"),
      button("Cancel", "Nothing on the page changes", () => this.asking.close()),
    ];
    const tools = make("div", { className: "cfs-tools" }, ...buttons);
    const form = make("form", { method: "dialog" }, make("p", {}, text), ...parts, tools);
    form.onsubmit = () => {
      const given = questions.map(({ key }, index) => [key, new FormData(form).get(`q${index}`)]);
      this.sendData({ ...action, answers: { ...action.answers, ...Object.fromEntries(given) } }, data);
    };
    this.asking.replaceChildren(form);
    this.asking.showModal();
  }

  say(refused, ...parts) {
    this.notice.classList.toggle("cfs-refused", refused);
    const close = button("×", "Dismiss", () => this.notice.replaceChildren());
    close.ariaLabel = "Dismiss";
    this.notice.replaceChildren(...(parts.length ? [make("div", {}, ...parts), close] : []));
  }

  async handle({ notice, refused, name, link, offer, leave, heading, report, ask }, buffers) {
    if (ask) this.ask(ask);
    const parts = notice ? [notice] : [];
    if (heading) [this.title.value, this.notes.value] = [heading.title, heading.notes];
    if (offer) {
      const href = address(offer);
      parts.push(" ", make("a", { href, target: "_blank" }, `Open it in ${offer.title}`));
      if (leave) window.open(href, "_blank", "noopener");
    }
    if (link) {
      const box = make("input", { type: "text", readOnly: true, value: address(link) });
      Object.assign(box, { ariaLabel: "Link to this design", onfocus: () => box.select() });
      const label = make("span", {}, "Copy this link. It holds every input.");
      parts.push(label, box);
      navigator.clipboard?.writeText(box.value).then(
        () => (label.textContent = "The link is copied. It holds every input."),
        () => box.focus(),
      );
    }
    this.say(Boolean(refused), ...parts);
    if (name) download(name, buffers[0]);
    if (report) download(report.name, await this.illustrated(report));
  }

  async illustrated({ html, figures }) {
    const plotly = await loadPlotly(this.page.model);
    const images = [];
    for (const json of figures) {
      const { data, layout = {} } = JSON.parse(json);
      const solid = Boolean(layout.scene); // WebGL gives pixels only
      const size = { width: 480, height: layout.height ?? 340, scale: solid ? 2 : 1 };
      const alt = [layout.yaxis, layout.xaxis].map((axis) => axis?.title?.text).join(" against ");
      images.push(
        await plotly.toImage({ data, layout }, { format: solid ? "png" : "svg", ...size }).then(
          (src) => make("img", { src, alt: solid ? "A figure in 3D" : alt }).outerHTML,
          () => "<p>This figure could not be drawn in this browser.</p>",
        ),
      );
    }
    return html.replace(/<!--figure (\d+)-->/g, (_, index) => images[index]);
  }
}
