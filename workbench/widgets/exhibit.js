// What an exhibit does in the browser: downloads, enlarging, and knowing when the kernel is behind.

const PAUSE = 700; // milliseconds without an action, after which the saved picture is painted again
const ZOOM = 1.4;
const TYPES = { svg: "image/svg+xml", tex: "application/x-tex" };
const DISCONNECTED = "jupyter-widgets-disconnected";
const NO_SHORTCUTS = "data-lm-suppress-shortcuts";
const CONTROLS = "input, textarea, select, button, .noUi-target";

function download(name, data) {
  const type = TYPES[name.split(".").pop()] ?? "application/octet-stream";
  const href = URL.createObjectURL(new Blob([data], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Show a picture alone, as large as the window, with buttons to go closer. */
function openPicture(picture) {
  const image = element("img", { src: picture.src, alt: "The enlarged picture" });
  const view = element("div", { className: "wb-closeup-view", tabIndex: 0 }, image);
  let scale = 1;
  const zoom = (factor) => {
    const { clientWidth: width, clientHeight: height, scrollLeft, scrollTop } = view;
    const step = Math.max(1, scale * factor) / scale;
    scale *= step;
    image.style.width = image.style.height = `${100 * scale}%`;
    view.scrollTo(step * (scrollLeft + width / 2) - width / 2, step * (scrollTop + height / 2) - height / 2);
  };
  const button = (label, onclick) => element("button", { className: "jupyter-button", onclick }, label);
  const buttons = [
    button("Zoom in", () => zoom(ZOOM)),
    button("Zoom out", () => zoom(1 / ZOOM)),
    button("Close", () => dialog.close()),
  ];
  const dialog = element("dialog", { className: "wb-closeup" }, view, element("div", {}, ...buttons));
  dialog.onclose = () => dialog.remove();
  // JupyterLab would take the keys for its own shortcuts.
  dialog.setAttribute(NO_SHORTCUTS, "true");
  document.body.append(dialog);
  dialog.showModal();
}

// A control that needs the arrow keys turns off all of JupyterLab's shortcuts. Saving must still work.
function letSave(event) {
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
  const control = event.target.closest(`[${NO_SHORTCUTS}]`);
  control?.removeAttribute(NO_SHORTCUTS);
  setTimeout(() => control?.setAttribute(NO_SHORTCUTS, "true"));
}

function render({ model, el }) {
  const root = () => el.closest(".wb-exhibit");
  const stop = new AbortController();
  const listen = (types, handler) => {
    for (const type of types) {
      const inside = (event) => root()?.contains(event.target) && handler(event.target);
      document.addEventListener(type, inside, { capture: true, signal: stop.signal });
    }
  };

  // The window hears a key before JupyterLab does.
  const hearKey = (event) => root()?.contains(event.target) && letSave(event);
  window.addEventListener("keydown", hearKey, { capture: true, signal: stop.signal });

  // ipywidgets marks a view when its kernel restarts, but not when it is shut down or replaced.
  const kernelChanged = model.widget_manager?.context?.sessionContext?.kernelChanged;
  const disconnect = () => root()?.classList.add(DISCONNECTED);
  kernelChanged?.connect(disconnect);

  // The kernel takes messages in order. So until it has answered a ping that was sent after an
  // action, it has not dealt with the action, whether it is working on that or on a cell.
  let awaited = null;
  let timer;
  const ping = () => {
    const id = (awaited = Math.random());
    root().toggleAttribute("data-waiting", true);
    setTimeout(() => model.send({ kind: "ping", id })); // after the control's own message
  };
  const pauseSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => model.send({ kind: "pause" }), PAUSE);
  };
  const hear = (message, buffers) => {
    // The kernel tells every view of the exhibit, and only the one that asked saves the file.
    if (message.kind === "download" && awaited) download(message.name, buffers[0]);
    if (message.kind !== "pong" || message.id !== awaited) return;
    awaited = null;
    root()?.toggleAttribute("data-waiting", false);
    pauseSoon();
  };
  model.on("msg:custom", hear);
  listen(["pointerdown"], () => clearTimeout(timer));
  listen(["pointerup", "keyup"], pauseSoon);
  listen(["input", "change", "click"], (target) => {
    if (!target.closest(CONTROLS) || target.closest(`.wb-enlarge, .${DISCONNECTED}`)) return;
    clearTimeout(timer);
    ping();
  });

  listen(["click"], (target) => {
    if (target.matches("img.wb-picture")) openPicture(target);
    if (!target.closest(".wb-enlarge")) return;
    if (document.fullscreenElement) document.exitFullscreen();
    else root().requestFullscreen();
  });

  return () => {
    stop.abort();
    kernelChanged?.disconnect(disconnect);
    clearTimeout(timer);
    model.off("msg:custom", hear);
  };
}

export default { render };
