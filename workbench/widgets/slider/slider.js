// A slider over exact numbers. A stop is {value, at}: the number as text, and its place on the
// scale. A detent is a stop that also has a label and a meaning.

const CATCH = 7; // pixels from which a detent pulls the thumb in
const GAP = 5; // pixels between two labels
const ROW = 14; // the height of a row of labels

const gcd = (a, b) => (b ? gcd(b, a % b) : Math.abs(a));
const clamp = (x, low, high) => Math.max(low, Math.min(high, x));
const nearest = (stops, at) =>
  stops.reduce((best, stop) => (Math.abs(stop.at - at) < Math.abs(best.at - at) ? stop : best));

function fraction(top, bottom) {
  const common = gcd(top, bottom);
  const value = bottom === common ? `${top / common}` : `${top / common}/${bottom / common}`;
  return { value, at: top / bottom };
}

function element(parent, name, text = "") {
  const child = parent.appendChild(document.createElement("div"));
  child.className = `wb-slider-${name}`;
  child.textContent = text;
  return child;
}

function render({ model, el }) {
  el.classList.add("wb-slider");
  const track = element(el, "track");
  const ticks = element(track, "ticks");
  const thumb = element(track, "thumb");
  const labels = element(el, "labels");
  track.tabIndex = 0;
  track.setAttribute("role", "slider");
  track.dataset.lmSuppressShortcuts = "true"; // Jupyter would take the arrow keys.

  const span = () => model.get("span");
  const detents = () => model.get("detents");
  const share = (at) => (clamp(at / span(), -1, 1) + 1) / 2;

  function stops() {
    const division = model.get("division");
    const count = span() * division;
    const grid = Array.from({ length: 2 * count + 1 }, (_, i) => fraction(i - count, division));
    const isFree = (stop) => detents().every((detent) => detent.value !== stop.value);
    return [...detents(), ...grid.filter(isFree)].sort((a, b) => a.at - b.at);
  }

  // A stop knows its own place, so the thumb never waits for the kernel.
  function current() {
    const value = model.get("value");
    return stops().find((stop) => stop.value === value) ?? { value, at: model.get("position") };
  }

  function choose(stop) {
    if (stop && stop.value !== model.get("value")) {
      model.set("value", stop.value);
      model.save_changes();
    }
  }

  function drag(event) {
    const { left, width } = track.getBoundingClientRect();
    const at = clamp((2 * (event.clientX - left)) / width - 1, -1, 1) * span();
    const reach = (2 * span() * CATCH) / width;
    const caught = detents().filter((detent) => Math.abs(detent.at - at) <= reach);
    choose(nearest(caught.length ? caught : stops(), at));
  }

  function press(event) {
    const at = current().at ?? 0;
    const above = (list) => list.find((stop) => stop.at > at + 1e-12);
    const below = (list) => list.findLast((stop) => stop.at < at - 1e-12);
    const moves = {
      ArrowRight: () => above(stops()),
      ArrowUp: () => above(stops()),
      ArrowLeft: () => below(stops()),
      ArrowDown: () => below(stops()),
      PageUp: () => above(detents()),
      PageDown: () => below(detents()),
      Home: () => nearest(stops(), -span()),
      End: () => nearest(stops(), span()),
    };
    if (event.key in moves && !(event.ctrlKey || event.altKey || event.metaKey)) {
      event.preventDefault();
      event.stopPropagation();
      choose(moves[event.key]());
    }
  }

  function showValue() {
    const { value, at, meaning } = current();
    thumb.hidden = at === null;
    thumb.style.left = `${100 * share(at ?? 0)}%`;
    thumb.classList.toggle("wb-slider-beyond", Math.abs(at) > span());
    track.setAttribute("aria-valuenow", clamp(at ?? 0, -span(), span()));
    track.setAttribute("aria-valuetext", meaning ? `${value}: ${meaning}` : value || "free");
    for (const label of labels.children) {
      label.classList.toggle("wb-slider-chosen", label.dataset.value === value);
    }
  }

  // Each label goes under its tick, in the first row that has room for it.
  function arrange() {
    const ends = [];
    for (const label of labels.children) {
      const middle = track.offsetLeft + share(Number(label.dataset.at)) * track.offsetWidth;
      const left = clamp(middle - label.offsetWidth / 2, 0, el.clientWidth - label.offsetWidth);
      const roomy = ends.findIndex((end) => end + GAP <= left);
      const row = roomy < 0 ? ends.length : roomy;
      ends[row] = left + label.offsetWidth;
      Object.assign(label.style, { left: `${left}px`, top: `${row * ROW}px` });
    }
    labels.style.height = `${ends.length * ROW}px`;
  }

  function showScale() {
    ticks.replaceChildren();
    labels.replaceChildren();
    for (const detent of detents()) {
      const { value, at, label: name, meaning } = detent;
      const isOnScale = Math.abs(at) <= span();
      if (isOnScale) element(ticks, "tick").style.left = `${100 * share(at)}%`;
      const label = element(labels, "label", isOnScale ? name : at < 0 ? `‹ ${name}` : `${name} ›`);
      label.title = `${model.get("description")} = ${value}: ${meaning}`;
      Object.assign(label.dataset, { value, at });
      label.addEventListener("click", () => choose(detent));
    }
    Object.assign(track.dataset, { least: `−${span()}`, most: span() });
    track.setAttribute("aria-label", model.get("description"));
    track.setAttribute("aria-valuemin", -span());
    track.setAttribute("aria-valuemax", span());
    arrange();
    showValue();
  }

  track.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    track.setPointerCapture(event.pointerId);
    drag(event);
  });
  track.addEventListener("pointermove", (event) => {
    if (track.hasPointerCapture(event.pointerId)) drag(event);
  });
  track.addEventListener("keydown", press);
  for (const name of ["value", "position"]) model.on(`change:${name}`, showValue);
  for (const name of ["span", "detents"]) model.on(`change:${name}`, showScale);
  const resizing = new ResizeObserver(arrange);
  resizing.observe(track);
  showScale();
  return () => resizing.disconnect();
}

export default { render };
