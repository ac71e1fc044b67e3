// Elements, numbers as text, and a box with axes.

const SVG = "http://www.w3.org/2000/svg";
const CROWDED = 3.5; // pixels between places, below which dots would only thicken their line
const LETTER = 0.54; // the mean width of a letter, as a share of the size of the font

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children); // Text stays text.
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS(SVG, tag), attributes, children);

/** Make a drawing like another by changing only what differs, so that little is laid out again. */
export function update(shown, wanted) {
  if (shown.isEqualNode(wanted)) return;
  const names = (node) => String(node.getAttributeNames?.());
  if (shown.nodeName !== wanted.nodeName || names(shown) !== names(wanted)) {
    shown.replaceWith(wanted);
  } else if (shown.nodeType === Node.TEXT_NODE) {
    shown.data = wanted.data;
  } else {
    for (const name of wanted.getAttributeNames()) {
      const value = wanted.getAttribute(name);
      if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
    }
    const [old, fresh] = [[...shown.childNodes], [...wanted.childNodes]];
    fresh.forEach((child, i) => (i < old.length ? update(old[i], child) : shown.append(child)));
    old.slice(fresh.length).forEach((child) => child.remove());
  }
}

export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Return a number to so many digits, with a true minus sign. */
export function written(value, digits = 3) {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5);
  return (isPlain ? String(rounded) : rounded.toExponential())
    .replace("e+", "e")
    .replaceAll("-", "−");
}

/** Return the greatest of 1, 2, 5, 10, 20, … and their tenths that is at most `value`. */
export function roundStep(value) {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * [5, 2, 1].find((factor) => factor === 1 || factor * unit <= value);
}

/** Return the text, cut short if it is wider than so many pixels. */
export function fitted(text, width, size) {
  const most = Math.floor(width / (LETTER * size));
  return text.length <= most ? text : `${text.slice(0, Math.max(0, most - 1))}…`;
}

/** Return the text as lines that fit a box, with all of it in a tooltip. */
export function paragraph(text, { left, top, width, height }, size, fill) {
  const lines = [""];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (longer.length * LETTER * size > width && lines.at(-1)) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  const shown = lines.slice(0, Math.max(1, Math.floor(height / (1.3 * size))));
  if (shown.length < lines.length) shown[shown.length - 1] += "…";
  const spans = shown.map((line) => svg("tspan", { x: left, dy: 1.3 * size }, `${line} `));
  return svg("text", { y: top, fill }, svg("title", {}, text), ...spans);
}

/** A box with the places `first`, `first` + 1, … along it, and values from `low` to `high`. */
export class Plot {
  constructor(group, box, first, count, [low, high], look) {
    Object.assign(this, box, { group, first, count, low, high, look });
    this.pitch = box.width / count;
    this.radius = clamp(0.3 * this.pitch, 1.2, 0.4 * look.size);
  }

  x(place) {
    return this.left + (place - this.first + 0.5) * this.pitch;
  }

  y(value) {
    const depth = (this.high - clamp(value, this.low, this.high)) / (this.high - this.low);
    return this.top + depth * this.height;
  }

  holds(value) {
    return value >= this.low && value <= this.high;
  }

  add(tag, attributes, ...children) {
    return this.group.appendChild(svg(tag, attributes, ...children));
  }

  line(x1, y1, x2, y2, stroke, width = 1) {
    return this.add("line", { x1, y1, x2, y2, stroke, "stroke-width": width });
  }

  label(words, x, y, anchor = "middle") {
    const { faint, size } = this.look;
    return this.add(
      "text",
      { x, y, "text-anchor": anchor, fill: faint, "font-size": size - 2 },
      words,
    );
  }

  /** Draw a rule and a number at round values. */
  axis(toWords = written) {
    const room = Math.max(2, Math.floor(this.height / (4.5 * this.look.size)));
    const step = roundStep((this.high - this.low) / room);
    const every = (step * this.height) / (this.high - this.low) < 1.3 * this.look.size ? 2 : 1;
    for (let i = Math.ceil(this.low / step); i <= this.high / step; i++) {
      if (i % every) continue;
      const y = this.y(i * step);
      this.line(this.left, y, this.left + this.width, y, i ? this.look.grid : this.look.rule);
      this.label(toWords(i * step), this.left - 4, y + 3.5, "end");
    }
  }

  /** Write under a place. */
  tick(place, words = written(place)) {
    this.label(words, this.x(place), this.top + this.height + this.look.size);
  }

  /** Draw joined dots from the place `first` on, and an imaginary part in dashes. */
  trace({ re, im }, first, colour, { fill = colour, radius = this.radius, name = "" } = {}) {
    const joined = (values, more) => {
      const steps = values.map((value, i) => {
        // A line along the edge would pass for a signal that is flat there.
        const isDrawn = i > 0 && (this.holds(value) || this.holds(values[i - 1]));
        return `${isDrawn ? "L" : "M"}${this.x(first + i)},${this.y(value)}`;
      });
      const pen = { fill: "none", stroke: colour, "stroke-width": 1.3, ...more };
      this.add("path", { d: steps.join(""), ...pen });
    };
    joined(re);
    if (im) joined(im, { "stroke-dasharray": "4 3" });
    if (this.pitch < CROWDED) return;
    re.forEach((value, i) => {
      const [cx, cy] = [this.x(first + i), this.y(value)];
      const paint = { fill, stroke: colour, "stroke-width": Math.min(1.3, radius / 2) };
      const data = name ? { "data-name": name, "data-value": value } : {};
      if (this.holds(value)) {
        this.add("circle", { cx, cy, r: radius, ...paint, ...data });
      } else {
        // An arrowhead at the edge stands for a value beyond it.
        const back = (value > this.high ? 2 : -2) * radius;
        const points = `${cx},${cy} ${cx - radius},${cy + back} ${cx + radius},${cy + back}`;
        this.add("polygon", { points, ...paint, ...data });
      }
    });
  }
}
