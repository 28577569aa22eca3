// The view of cfslib.ui.Exercises.

const STORED_ID = "cfs-student"; // kept for this tab alone, as a classroom's computers are shared

function make(name, properties = {}, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

function control(spec) {
  const options = spec.options?.map((title, value) => make("option", { value }, title));
  const { min, max, step, value } = spec;
  const input = options
    ? make("select", {}, ...options)
    : make("input", { type: "range", min, max, step, value });
  const shown = make("span", {}, options ? "" : input.value);
  if (!options) input.addEventListener("input", () => (shown.textContent = input.value));
  return { name: spec.name, input, label: make("label", {}, spec.label, input, shown) };
}

// The controls, and the value that they give. One request is in flight, so a drag builds no queue.
function bench(spec, ask) {
  const controls = spec.controls.map(control);
  const reading = make("p", { className: "cfs-reading" }, "Predict, and the controls appear.");
  const fields = make("div", { hidden: true }, ...controls.map((c) => c.label));
  let [waiting, changed] = [false, false];
  const read = () => {
    if (fields.hidden) return;
    reading.ariaBusy = "true";
    changed = waiting;
    if (waiting) return;
    waiting = true;
    const settings = Object.fromEntries(controls.map((c) => [c.name, Number(c.input.value)]));
    ask({ key: spec.key, settings });
  };
  fields.addEventListener("input", read);
  return {
    element: make("div", { className: "cfs-bench" }, fields, reading),
    read,
    open() {
      fields.hidden = false;
      read();
    },
    show(html) {
      waiting = false;
      if (changed) return read();
      reading.innerHTML = html;
      reading.ariaBusy = "false";
    },
  };
}

function exerciseForm(spec, number, outcomes, ask) {
  const options = ["", ...outcomes].map((value) => make("option", { value }, value || "choose…"));
  const prediction = make("select", {}, ...options);
  const answer = make("input", { type: "text", inputMode: "decimal", maxLength: 40, size: 9 });
  const view = {
    bench: bench(spec, ask),
    question: make("p"),
    verdict: make("p", { className: "cfs-verdict", role: "status" }),
    solution: make("div", {}, "Working…"),
  };
  const worked = make("details", {}, make("summary", {}, "Worked example"), view.solution);
  worked.addEventListener("toggle", () => ask({ key: spec.key, solution: true }), { once: true });
  prediction.addEventListener("change", view.bench.open);
  answer.addEventListener("input", () => view.verdict.replaceChildren());
  view.form = make(
    "form",
    { className: "cfs-exercise" },
    make("h3", {}, `Exercise ${number}`),
    view.question,
    make("label", {}, make("b", {}, "Predict. "), `${spec.asked} `, prediction),
    view.bench.element,
    make(
      "div",
      { className: "cfs-try" },
      make("label", {}, make("b", {}, "Answer. "), "Its new value is ", answer, ` ${spec.unit}`),
      make("button", {}, "Check"),
    ),
    view.verdict,
    make("details", {}, make("summary", {}, "Hint"), make("p", {}, spec.hint)),
    worked,
  );
  view.form.dataset.exercise = spec.key;
  view.form.addEventListener("submit", (event) => {
    event.preventDefault();
    view.verdict.textContent = "Checking…";
    ask({ key: spec.key, answer: answer.value, prediction: prediction.value });
  });
  return view;
}

function render({ model, el }) {
  const student = make("input", { type: "text", maxLength: 100, size: 14, autocomplete: "off" });
  student.value = sessionStorage.getItem(STORED_ID) ?? "";
  const label = make("label", {}, "Your student ID, for numbers of your own (optional) ", student);
  const root = el.appendChild(make("div", { className: "cfs cfs-exercises" }, label));
  root.dataset.lmSuppressShortcuts = "true"; // keys typed here are not JupyterLab's
  const ask = (request) => model.send({ student: student.value, ...request });
  const views = new Map();

  // The kernel has escaped all text in `verdict`, `solution` and `reading`.
  model.on("msg:custom", ({ exercises = [], outcomes, key, verdict, solution, reading }) => {
    exercises.forEach((spec, index) => {
      if (!views.has(spec.key)) {
        views.set(spec.key, exerciseForm(spec, index + 1, outcomes, ask));
        root.append(views.get(spec.key).form);
      }
      views.get(spec.key).question.textContent = spec.question;
      views.get(spec.key).verdict.replaceChildren();
      views.get(spec.key).bench.read();
    });
    if (reading) views.get(key).bench.show(reading);
    if (verdict) views.get(key).verdict.innerHTML = verdict;
    if (solution) views.get(key).solution.innerHTML = solution;
  });
  student.addEventListener("input", () => {
    sessionStorage.setItem(STORED_ID, student.value);
    ask({});
  });
  ask({});
}

export default { render };
