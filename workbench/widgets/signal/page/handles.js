// The samples as things to move. They lie over the drawing and outlast it, so that the focus and
// the pointer stay where they are while it is drawn again.

import { clamp, html, roundStep, written } from "./plot.js";

const GRIP = 16; // how many pixels above or below a sample still take hold of it

export class Handles {
  /** `move(changes)` is told [position, value] pairs, and `release()` that the move is over. */
  constructor(state, move, release) {
    Object.assign(this, { state, move, release, current: 0, stroke: null });
    this.element = html("div", { class: "wb-handles", role: "group" });
    const on = (type, listener) => this.element.addEventListener(type, listener.bind(this));
    on("pointerdown", this.press);
    on("pointermove", this.drag);
    on("lostpointercapture", this.lift);
    on("keydown", this.key);
    // A click would give the focus to what is under it, which need not be the sample in hand.
    on("mousedown", (event) => event.preventDefault());
  }

  show(box, title) {
    const { element } = this;
    const {
      samples,
      reach: [low, high],
    } = this.state;
    Object.assign(this, { low, high });
    for (const side of ["left", "top", "width", "height"]) element.style[side] = `${box[side]}px`;
    element.setAttribute("aria-label", `Samples under ${title}`);
    if (element.children.length !== samples.length) {
      const slider = (l) => ({
        role: "slider",
        "aria-orientation": "vertical",
        "aria-label": `s[${l}]`,
      });
      element.replaceChildren(
        ...samples.map((_, l) => html("div", slider(l), html("span", {}, ""))),
      );
      this.current = Math.min(this.current, samples.length - 1);
    }
    samples.forEach((value, l) => {
      const handle = element.children[l];
      handle.tabIndex = l === this.current ? 0 : -1; // Tab stops once, and the arrows go on.
      handle.setAttribute("aria-valuemin", low);
      handle.setAttribute("aria-valuemax", high);
      handle.setAttribute("aria-valuenow", value);
      handle.setAttribute("aria-valuetext", written(value, 4));
      handle.style.setProperty("--depth", `${100 * this.depth(value)}%`);
      handle.classList.toggle("wb-high", this.depth(value) < 0.4);
      handle.firstChild.firstChild.data = `s[${l}] = ${written(value, 4)}`;
    });
  }

  depth(value) {
    return (this.high - value) / (this.high - this.low);
  }

  /** Return the nearest value in range that is a multiple of `step`, and so short to write. */
  snapped(value, step = roundStep((this.high - this.low) / 200)) {
    const steps = clamp(
      Math.round(value / step),
      Math.ceil(this.low / step),
      Math.floor(this.high / step),
    );
    return Number((steps * step).toPrecision(12));
  }

  focus(l) {
    this.element.children[this.current].tabIndex = -1;
    this.current = clamp(l, 0, this.state.samples.length - 1);
    this.element.children[this.current].tabIndex = 0;
    this.element.children[this.current].focus({ preventScroll: true });
  }

  under(event) {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const n = this.state.samples.length;
    const perPixel = (this.high - this.low) / height;
    const l = clamp(Math.floor(((event.clientX - left) / width) * n), 0, n - 1);
    return { l, value: this.high - (event.clientY - top) * perPixel, perPixel };
  }

  /** A press on a sample takes hold of it. A press anywhere else begins to draw across them. */
  press(event) {
    if (event.button !== 0 || this.stroke) return;
    const { l, value, perPixel } = this.under(event);
    const offset = this.state.samples[l] - value;
    const isHeld = Math.abs(offset) <= GRIP * perPixel;
    this.stroke = { pointer: event.pointerId, l, value, offset, isHeld };
    this.element.setPointerCapture(event.pointerId);
    this.focus(l);
    if (!isHeld) this.drag(event);
  }

  drag(event) {
    const { stroke } = this;
    if (stroke?.pointer !== event.pointerId) return;
    const { l, value } = this.under(event);
    if (stroke.isHeld) {
      this.move([[stroke.l, this.snapped(value + stroke.offset)]]);
      return;
    }
    // A quick stroke passes over samples, which go on the straight line between two events.
    const changes = [[l, this.snapped(value)]];
    for (let between = Math.min(l, stroke.l) + 1; between < Math.max(l, stroke.l); between++) {
      const share = (between - stroke.l) / (l - stroke.l);
      changes.push([between, this.snapped(stroke.value + share * (value - stroke.value))]);
    }
    Object.assign(stroke, { l, value });
    this.focus(l);
    this.move(changes);
  }

  lift(event) {
    if (this.stroke?.pointer !== event.pointerId) return;
    this.stroke = null;
    this.release();
  }

  key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const l = this.current;
    const step = roundStep((this.high - this.low) / (event.shiftKey ? 200 : 20));
    const places = { ArrowLeft: l - 1, ArrowRight: l + 1, Home: 0, End: Infinity };
    const steps = { ArrowUp: 1, ArrowDown: -1, PageUp: 5, PageDown: -5 };
    if (event.key in places) {
      this.focus(places[event.key]);
    } else if (event.key in steps || event.key === "0") {
      const value = event.key === "0" ? 0 : this.state.samples[l] + steps[event.key] * step;
      this.move([[l, clamp(Number(value.toPrecision(12)), this.low, this.high)]]);
      this.release();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
}
