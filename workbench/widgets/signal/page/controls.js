// The menus and boxes. `act.set` changes what the page can change alone, and `act.ask` sends the
// kernel a request, naming the control to blame if it is refused.

import { html } from "./plot.js";

const OWN = "your own";

const labelled = (words, control, kind = "") =>
  html("label", { class: kind }, html("span", {}, words), control);

function listening(tag, attributes, type, listener) {
  const control = html(tag, attributes);
  control.addEventListener(type, () => listener(control));
  return control;
}

const menu = (name, listener) => listening("select", { "aria-label": name }, "change", listener);

/** Return a box for text, which acts on Enter or when it is left. */
function box(name, attributes, listener) {
  const plain = { type: "text", spellcheck: "false", autocomplete: "off", "aria-label": name };
  const control = html("input", { ...plain, ...attributes });
  let isUnsent = false;
  const send = () => {
    if (isUnsent && control.dataset.edited) listener(control);
    isUnsent = false;
  };
  control.addEventListener("input", () => (control.dataset.edited = isUnsent = true));
  // In a notebook's output, Enter does not always lead to a "change" event.
  control.addEventListener("keydown", ({ key }) => key === "Enter" && send());
  control.addEventListener("blur", send);
  return control;
}

/** Show a value in a box, unless that would wipe out what is being typed or is to be corrected. */
function fill(control, value) {
  if (!control.dataset.edited) control.value = value;
}

function offer(control, options, chosen) {
  const key = JSON.stringify(options);
  if (control.dataset.options !== key) {
    control.dataset.options = key;
    control.replaceChildren(...options.map(([value, words]) => html("option", { value }, words)));
  }
  if (!control.dataset.asking) control.value = chosen;
}

/** Round a value that was computed. One that was typed keeps its digits for the next edit. */
const shortened = (value) =>
  Number(value.toPrecision(10)) === value ? value : Number(value.toPrecision(4));

const asOptions = (names) => names.map((name) => [name, name]);

export function button(words, listener) {
  const control = listening("button", { type: "button" }, "click", listener);
  control.append(words);
  return control;
}

/** The controls that both columns obey. */
export class Toolbar {
  constructor(act) {
    this.signal = menu("Signal", ({ value }) => {
      if (value === OWN) {
        this.samples.focus();
        this.samples.select();
        return;
      }
      delete this.samples.dataset.edited;
      act.load(this.state.setting.signals[value]);
    });
    this.samples = box("Samples", { placeholder: "3, 1, 4, 1, 5" }, (control) =>
      act.ask({ samples: control.value }, control),
    );
    this.size = box("Size n", { inputmode: "numeric", class: "wb-short" }, (control) =>
      act.ask({ size: control.value.trim() }, control),
    );
    this.keep = listening(
      "input",
      { type: "range", min: 1, "aria-label": "Keep" },
      "input",
      (control) => act.set({ keep: Number(control.value) }),
    );
    this.count = html("output");
    this.filter = menu("Filter", ({ value }) => {
      if (value === OWN) this.h.focus();
      else delete this.h.dataset.edited;
      if (value in this.state.setting.columns[0].filters) act.set({ filter: value });
    });
    this.h = box("Filter h", { placeholder: "in x, as (1 + x)/2" }, (control) => {
      if (control.value.trim()) return act.ask({ filter: control.value }, control);
      delete control.dataset.edited;
      act.set({ filter: this.filter.options[0].value });
    });
    this.product = menu("How the filter acts", ({ value }) =>
      act.set({ isStencil: value === "stencil" }),
    );
    this.scale = listening("input", { type: "checkbox" }, "change", (control) =>
      act.set({ isLogarithmic: control.checked }),
    );
    const row = (...controls) => html("div", { class: "wb-row" }, ...controls);
    this.element = html(
      "div",
      { class: "wb-toolbar" },
      row(
        labelled("Signal", this.signal),
        labelled("s =", this.samples, "wb-grow"),
        labelled("n =", this.size),
      ),
      row(
        html("label", {}, html("span", {}, "Keep"), this.keep, this.count),
        html("label", {}, this.scale, "log spectrum"),
        labelled("Filter", this.filter),
        labelled("h =", this.h, "wb-grow"),
        this.product,
      ),
    );
  }

  show(state) {
    this.state = state;
    const { setting, samples, keep, filter } = state;
    const names = Object.keys(setting.signals);
    const isOnShow = (name) => setting.signals[name].every((value, l) => value === samples[l]);
    // With few samples two signals can be the same, and then the one that was picked stays.
    const shown = [this.signal.value, ...names]
      .filter((name) => names.includes(name))
      .find(isOnShow);
    offer(this.signal, asOptions([...names, OWN]), shown ?? OWN);
    fill(this.samples, samples.map(shortened).join(", "));
    fill(this.size, setting.n);
    this.keep.max = setting.n;
    this.keep.value = keep;
    this.count.value = `${keep} of ${setting.n}`;
    offer(
      this.filter,
      asOptions([...new Set([...Object.keys(setting.columns[0].filters), OWN])]),
      filter,
    );
    fill(this.h, filter === OWN ? setting.typed : "");
    const products = [
      ["matrix", "as φ(h)·s"],
      ["stencil", "as a stencil, φ(h)ᵀ·s"],
    ];
    offer(this.product, products, state.isStencil ? "stencil" : "matrix");
  }
}

/** The model of one column, and a box for each of its free parameters. */
export class Heading {
  constructor(place, act) {
    this.ask = (control, picked, values) => act.ask({ column: place, picked, values }, control);
    this.model = menu(place ? "Model to compare" : "Model", (control) =>
      this.ask(control, control.value, {}),
    );
    this.parameters = html("span", { class: "wb-row" });
    this.element = html("div", { class: "wb-row wb-heading" }, this.model, this.parameters);
    this.boxes = new Map();
  }

  show(column) {
    offer(this.model, Object.entries(column.menu), column.picked);
    const names = Object.keys(column.parameters);
    if (names.join() !== [...this.boxes.keys()].join()) {
      const values = () =>
        Object.fromEntries([...this.boxes].map(([name, { value }]) => [name, value]));
      const change = (control) => this.ask(control, this.model.value, values());
      this.boxes = new Map(names.map((name) => [name, box(name, { class: "wb-short" }, change)]));
      this.parameters.replaceChildren(
        ...names.map((name) => labelled(`${name} =`, this.boxes.get(name))),
      );
    }
    this.boxes.forEach((control, name) => fill(control, column.parameters[name]));
  }
}
