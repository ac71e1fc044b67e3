// The signal explorer in the page: it keeps the state, and draws it again after each change.

import { analysed, reach, unpacked } from "./analysis.js";
import { Heading, Toolbar, button } from "./controls.js";
import { ON_SCREEN, asFile, drawnColumn, layout, sampleBox } from "./figure.js";
import { Handles } from "./handles.js";
import { html, svg, update } from "./plot.js";

const HINT =
  "Drag a sample in the shaded field, or draw across it. Keys: ← → pick a sample, ↑ ↓ move it.";
const WAITING =
  "Waiting for the kernel. The picture is of the last setting, and can still be dragged.";
/** The parts of the state that the kernel has too, with its names for them. */
const SHARED = { samples: "samples", keep: "keep", filter: "filter", isStencil: "is_stencil" };

class SignalView {
  constructor(model) {
    Object.assign(this, {
      model,
      state: { isLogarithmic: false },
      asked: new Map(),
      refusal: null,
    });
    this.toolbar = new Toolbar(this);
    this.columns = [0, 1].map((place) => this.column(place));
    this.status = html("div", { class: "wb-message", role: "status" });
    this.alert = html("div", { class: "wb-refusal", role: "alert" });
    this.enlarge = button("Enlarge", () =>
      document.fullscreenElement ? document.exitFullscreen() : this.element.requestFullscreen(),
    );
    this.enlarge.hidden = !document.fullscreenEnabled;
    const download = button("Save SVG", () => this.download());
    this.element = html(
      "div",
      // JupyterLab would take the arrow keys for moving between cells.
      { class: "wb-signal", "data-lm-suppress-shortcuts": "true" },
      this.toolbar.element,
      this.alert,
      html("div", { class: "wb-columns" }, ...this.columns.map(({ element }) => element)),
      html("div", { class: "wb-row wb-foot" }, this.status, this.enlarge, download),
    );
    this.element.addEventListener("fullscreenchange", () => {
      this.enlarge.textContent = document.fullscreenElement ? "Shrink" : "Enlarge";
    });
    this.read();
  }

  column(place) {
    const heading = new Heading(place, this);
    const handles = new Handles(
      this.state,
      (changes) => this.move(changes),
      () => this.set({ samples: this.state.samples }),
    );
    const drawing = svg("svg", { role: "img" }, svg("g"));
    const stage = html("div", { class: "wb-plots" }, drawing, handles.element);
    const element = html("div", { class: "wb-column" }, heading.element, stage);
    return { element, heading, handles, drawing, stage };
  }

  // Changes that need no kernel.

  move(changes) {
    this.state.samples = [...this.state.samples];
    for (const [l, value] of changes) this.state.samples[l] = value;
    delete this.toolbar.samples.dataset.edited;
    this.draw();
  }

  load(samples) {
    this.rescale(samples);
    this.set({ samples });
  }

  /** Fit the scales to new samples. A drag leaves them alone, or it would move under the hand. */
  rescale(samples) {
    const { state } = this;
    Object.assign(state, { samples, reach: reach(state.setting.columns, samples) });
    state.span = reach([], samples);
  }

  set(changes) {
    Object.assign(this.state, changes);
    this.forgetRefusal();
    this.isWriting = true;
    for (const name in changes) if (name in SHARED) this.model.set(SHARED[name], changes[name]);
    this.isWriting = false;
    this.model.save_changes();
    this.draw();
  }

  // The kernel.

  /** Take over what the kernel, or another view of this explorer, has changed. */
  read() {
    if (this.isWriting) return;
    const { model, state } = this;
    const [sent, samples] = [model.get("setting"), model.get("samples")];
    if (samples.length !== sent.n) return; // One of the two is still on its way.
    const isNew = sent !== this.sent || String(samples) !== String(state.samples);
    const isInHand =
      this.columns.some(({ handles }) => handles.stroke) && sent.n === state.setting.n;
    if (sent !== this.sent) state.setting = unpacked((this.sent = sent));
    for (const name in SHARED) if (name !== "samples") state[name] = model.get(SHARED[name]);
    if (isNew && !isInHand) this.rescale(samples);
    this.draw();
  }

  ask(request, control) {
    const id = Math.random();
    this.forgetRefusal();
    this.asked.set(id, control);
    control.dataset.asking = "true";
    this.model.send({ id, ...request });
    this.draw();
  }

  hear({ id, error }) {
    const control = this.asked.get(id);
    if (!this.asked.delete(id)) return;
    delete control.dataset.asking;
    this.forgetRefusal();
    if (error) {
      this.refusal = control;
      control.setAttribute("aria-invalid", "true");
      this.alert.textContent = error;
    } else {
      delete control.dataset.edited;
    }
    this.draw();
  }

  /** Take a refusal away, and with it the text that was refused, unless that is being corrected. */
  forgetRefusal() {
    if (!this.refusal) return;
    this.refusal.removeAttribute("aria-invalid");
    if (this.refusal !== document.activeElement) delete this.refusal.dataset.edited;
    this.alert.textContent = "";
    this.refusal = null;
  }

  // Drawing.

  results() {
    return this.state.setting.columns.map((column) => analysed(column, this.state));
  }

  /** Paint once before the next frame, however many changes come before it. */
  draw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.paint();
    });
  }

  paint() {
    const { state } = this;
    if (!state.setting) return;
    const all = this.results();
    // Measuring after a change would make the browser lay the page out once more.
    const sizes = this.columns.map(({ stage }) => [stage.clientWidth, stage.clientHeight]);
    this.toolbar.show(state);
    const warnings = all.flatMap(({ column }) =>
      column.warnings.map((words) => `${column.title}: ${words}`),
    );
    const message = this.asked.size ? WAITING : warnings.join(" ") || HINT;
    if (this.status.textContent !== message) this.status.textContent = message;
    this.element.classList.toggle("wb-waiting", this.asked.size > 0);
    this.columns.forEach(({ heading, handles, drawing }, place) => {
      const { column } = all[place];
      heading.show(column);
      if (!sizes[place][0]) return; // It is not in the page yet.
      const boxes = layout(...sizes[place]);
      update(drawing.firstChild, drawnColumn(all, place, boxes, state, ON_SCREEN));
      const findings = drawing.querySelectorAll("[data-name=boundary], [data-name=error]");
      const summary = [...findings].map((finding) => finding.textContent).join(", ");
      drawing.setAttribute("aria-label", `The signal under ${column.title}: ${summary}`);
      handles.show(sampleBox(boxes, state.setting), column.title);
    });
  }

  download() {
    const all = this.results();
    const words = ["signal", ...all.map(({ column }) => column.title)].join(" ");
    const name = words.toLowerCase().match(/[a-z0-9]+/g);
    const file = new Blob([asFile(all, this.state)], { type: "image/svg+xml" });
    const href = URL.createObjectURL(file);
    html("a", { href, download: `${name.join("-")}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}

export default {
  render({ model, el }) {
    const view = new SignalView(model);
    for (const name of ["setting", ...Object.values(SHARED)])
      model.on(`change:${name}`, () => view.read());
    model.on("msg:custom", (reply) => view.hear(reply));
    el.append(view.element);
    const sizes = new ResizeObserver(() => view.draw());
    view.columns.forEach(({ stage }) => sizes.observe(stage));
    return () => sizes.disconnect();
  },
};
