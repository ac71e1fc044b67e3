// One model's column: the extension, the spectrum, the reconstruction and the filtered signal.
// The two columns share their scales, so that what looks larger is larger.

import { isReason, peak } from "./analysis.js";
import { Plot, clamp, fitted, paragraph, roundStep, svg, written } from "./plot.js";

const DECADES = 4; // of the logarithmic scale

/** On the page the colours follow the theme. A file has its own, from Okabe and Ito's palette. */
export const ON_SCREEN = {
  ...Object.fromEntries(
    ["ink", "faint", "rule", "grid", "shade", "paper"].map((name) => [name, `var(--wb-${name})`]),
  ),
  models: ["var(--wb-first)", "var(--wb-second)"],
};
const ON_PAPER = {
  ink: "#1a1a1a",
  faint: "#666666",
  rule: "#b0b0b0",
  grid: "#e4e4e4",
  shade: "#f2f2f2",
  paper: "#ffffff",
  models: ["#0072b2", "#d55e00"],
};

/** Return the box of each plot in a column of this size. A caption stands above each. */
export function layout(width, height) {
  const size = clamp(Math.round(Math.min(width / 42, height / 38)), 12, 18);
  const [left, line] = [3.5 * size, 1.45 * size];
  const [full, free] = [width - left - size, height - 8.4 * line];
  const half = (full - left) / 2;
  const extension = { left, top: 2.1 * line, width: full, height: 0.42 * free };
  const below = (box, lines) => box.top + box.height + lines * line;
  const spectrum = { left, top: below(extension, 2.2), width: full, height: 0.27 * free };
  const rebuilt = { left, top: below(spectrum, 3.1), width: half, height: 0.31 * free };
  const filtered = { ...rebuilt, left: 2 * left + half };
  return { width, height, size, line, extension, spectrum, rebuilt, filtered };
}

/** Return the part of the extension's box that holds the samples themselves. */
export function sampleBox({ extension }, { n, margin }) {
  const pitch = extension.width / (n + 2 * margin);
  return { ...extension, left: extension.left + margin * pitch, width: n * pitch };
}

function caption(group, box, rise, title, remark, look) {
  const room = box.width + 1.5 * look.size - 0.62 * look.size * (title.length + 1);
  const rest = svg(
    "tspan",
    { fill: look.faint, dx: title ? 8 : 0 },
    fitted(remark, room, look.size - 1),
  );
  const lead = svg("tspan", { fill: look.ink, "font-weight": 600 }, title);
  const place = { x: box.left, y: box.top - rise * look.line };
  group.append(svg("text", place, svg("title", {}, remark), lead, rest));
}

function drawExtension(group, box, result, state, look) {
  const { n, margin } = state.setting;
  const { column, before, after } = result;
  const isComplex = before.im || after.im;
  const remark = column.conditions + (isComplex ? " (dashed: imaginary part)" : "");
  caption(group, box, 1.3, "Extension", remark, look);
  const plot = new Plot(group, box, -margin, n + 2 * margin, state.reach, look);
  const [start, width] = [plot.x(-0.5), n * plot.pitch];
  plot.add("rect", { x: start, y: box.top, width, height: box.height, fill: look.shade });
  plot.axis();
  new Set([-margin, 0, n >> 1, n - 1, n + margin - 1]).forEach((place) => plot.tick(place));

  for (const [outside, first, beyond, end] of [
    [before, -margin, -1, 0],
    [after, n, n, n - 1],
  ]) {
    if (isReason(outside)) {
      const room = { ...box, left: plot.x(first - 0.5) + 6, width: margin * plot.pitch - 10 };
      const note = paragraph("no extension", room, look.size, look.faint);
      note.firstChild.textContent = outside;
      group.append(note);
      continue;
    }
    const { gap, isJump } = outside;
    const [from, to] = [plot.y(state.samples[end]), plot.y(outside.re[beyond - first])];
    plot.line(plot.x(end), from, plot.x(beyond), to, look.colour, isJump ? 4.5 : 1.3);
    plot.trace(outside, first, look.colour, { fill: look.paper, name: "extension" });
    const words = gap ? `${isJump ? "jump" : "step"} ${written(gap)}` : "no jump";
    const place = { x: plot.x((beyond + end) / 2), y: box.top - 4, "text-anchor": "middle" };
    const paint = { fill: look.colour, "font-weight": isJump ? 700 : 400 };
    plot.add("text", { ...place, ...paint, "data-name": "boundary" }, words);
  }
  const radius = 1.2 * plot.radius;
  plot.trace({ re: state.samples }, 0, look.ink, { radius, name: "sample" });
}

function coefficientInWords({ re, im }, k, size) {
  const [a, b] = [re[k], im?.[k] ?? 0].map((part) => (Math.abs(part) > 1e-12 * size ? part : 0));
  const imaginary = b ? ` ${b < 0 ? "−" : "+"} ${written(Math.abs(b), 4)}j` : "";
  return `k = ${k}: ${written(a, 4)}${imaginary}`;
}

function drawSpectrum(group, box, { spectrum }, all, state, look) {
  if (isReason(spectrum)) {
    caption(group, box, 0.45, "Spectrum", "", look);
    group.append(paragraph(spectrum, box, look.size, look.faint));
    return;
  }
  const { form, heights, order, kept, coefficients } = spectrum;
  caption(group, box, 0.45, "Spectrum", `|F·s| by rising frequency, ${form} form`, look);
  // Only orthogonal transforms have a scale in common.
  const peers = all.map((other) => other.spectrum).filter((other) => other.form === "orthogonal");
  const tallest = peak((form === "orthogonal" ? peers : [spectrum]).flatMap((o) => o.heights)) || 1;
  const [step, power] = [roundStep(tallest / 2), Math.ceil(Math.log10(tallest))];
  const range = state.isLogarithmic ? [0, DECADES] : [0, step * Math.ceil(tallest / step - 1e-9)];
  const plot = new Plot(group, box, 0, order.length, range, look);
  plot.axis(state.isLogarithmic ? (level) => written(10 ** (level + power - DECADES)) : written);

  const every = Math.ceil(((order.length > 100 ? 2.4 : 1.7) * look.size) / plot.pitch);
  order.forEach((k, place) => {
    const y = plot.y(state.isLogarithmic ? Math.log10(heights[k]) - power + DECADES : heights[k]);
    const bar = { x: plot.x(place - 0.36), y, width: 0.72 * plot.pitch, height: plot.y(0) - y };
    const data = { "data-name": "coefficient", "data-row": k, "data-value": heights[k] };
    const tooltip = svg("title", {}, coefficientInWords(coefficients, k, tallest));
    plot.add("rect", { ...bar, fill: kept.has(k) ? look.colour : look.rule, ...data }, tooltip);
    if (place % every === 0) plot.tick(place, String(k));
  });
  plot
    .label("k", box.left - 4, box.top + box.height + look.size + 2, "end")
    .setAttribute("font-style", "italic");
  if (kept.size < order.length) {
    const cut = plot.x(kept.size - 0.5);
    plot.line(cut, box.top, cut, plot.y(0), look.faint).setAttribute("stroke-dasharray", "3 3");
    if (box.left + box.width - cut > 4.5 * look.size) {
      plot.label("dropped", cut + 5, box.top + look.size - 1, "start");
    }
  }
}

/** Draw a result over the samples, on a scale that also holds the other model's result. */
function drawOverSamples(group, box, result, peers, name, state, look) {
  const values = peers.flatMap((other) => (other?.re ? [...other.re, ...(other.im ?? [])] : []));
  values.push(...state.span, ...state.samples);
  const range = [Math.min(...values), Math.max(...values)];
  const { n } = state.setting;
  const plot = new Plot(group, box, 0, n, range, look);
  plot.axis();
  [0, n - 1].forEach((place) => plot.tick(place));
  const gaps = state.samples.map((s, l) => `M${plot.x(l)},${plot.y(s)}V${plot.y(result.re[l])}`);
  plot.add("path", { d: gaps.join(""), stroke: look.rule });
  plot.trace({ re: state.samples }, 0, look.rule, { radius: 0.7 * plot.radius });
  plot.trace(result, 0, look.colour, { radius: 0.8 * plot.radius, name });
  if (result.im)
    plot.label("dashed: imaginary", plot.x(n / 2 - 0.5), box.top + box.height + look.size);
}

function drawRebuilt(group, box, { spectrum }, all, state, look) {
  if (isReason(spectrum)) {
    caption(group, box, 1.35, "Rebuilt", "", look);
    group.append(paragraph("It needs a spectrum.", box, look.size, look.faint));
    return;
  }
  const { kept, order, rebuilt, error } = spectrum;
  caption(group, box, 1.35, "Rebuilt", `from ${kept.size} of ${order.length}`, look);
  const percent = error < 10 ? (100 * error).toFixed(1) : written(100 * error);
  const place = { x: box.left, y: box.top - 0.4 * look.line };
  const paint = { fill: look.colour, "font-weight": 700, "data-name": "error" };
  const meaning = svg("title", {}, "‖rebuilt − s‖ / ‖s‖");
  group.append(svg("g", {}, meaning, svg("text", { ...place, ...paint }, `error ${percent}%`)));
  const peers = all.map((other) => other.spectrum.rebuilt);
  drawOverSamples(group, box, rebuilt, peers, "rebuilt", state, look);
}

function drawFiltered(group, box, { filtered }, all, state, look) {
  caption(group, box, 1.35, "Filtered", state.isStencil ? "φ(h)ᵀ·s" : "φ(h)·s", look);
  if (isReason(filtered)) {
    group.append(paragraph(filtered, { ...box, top: box.top - look.line }, look.size, look.faint));
    return;
  }
  caption(group, box, 0.4, "", `h = ${filtered.h}`, look);
  const peers = all.map((other) => other.filtered);
  drawOverSamples(group, box, filtered, peers, "filtered", state, look);
}

/** Return the drawing of the column at `place`, given the results of all columns. */
export function drawnColumn(all, place, boxes, state, colours) {
  const look = { ...colours, colour: colours.models[place], size: boxes.size, line: boxes.line };
  const group = svg("g", { "font-size": boxes.size });
  const part = () => group.appendChild(svg("g"));
  drawExtension(part(), boxes.extension, all[place], state, look);
  drawSpectrum(part(), boxes.spectrum, all[place], all, state, look);
  drawRebuilt(part(), boxes.rebuilt, all[place], all, state, look);
  drawFiltered(part(), boxes.filtered, all[place], all, state, look);
  return group;
}

/** Return both columns as the text of an SVG file, whatever the theme and the size of the page. */
export function asFile(all, state) {
  const [boxes, heading] = [layout(520, 520), 32];
  const [width, height] = [all.length * boxes.width, heading + boxes.height];
  const columns = all.map(({ column }, place) => {
    const paint = { fill: ON_PAPER.models[place], "font-size": 17, "font-weight": 700 };
    const title = svg("text", { x: boxes.extension.left, y: -8, ...paint }, column.title);
    const transform = `translate(${place * boxes.width} ${heading})`;
    return svg("g", { transform }, title, drawnColumn(all, place, boxes, state, ON_PAPER));
  });
  const frame = { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "sans-serif" };
  const paper = svg("rect", { width, height, fill: ON_PAPER.paper });
  return new XMLSerializer().serializeToString(svg("svg", frame, paper, ...columns));
}
