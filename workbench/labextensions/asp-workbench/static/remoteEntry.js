// What `workbench lab` adds to JupyterLab: the start notebook's explorer comes up live, and saved
// pictures follow the theme even in a notebook that is not trusted yet.
//
// This is the container that JupyterLab's builder would make, written by hand. It imports nothing.
(() => {
  const START = "00-start.ipynb";
  // The only code that is ever run unasked. A cell that differs by one character is left alone.
  const OPENING =
    "import workbench as wb\n\n" +
    "wb.explore()  # Set Right to HA, and the DCT-2 becomes the DCT-4. A map of the notebooks is below.";
  const WIDGET = "application/vnd.jupyter.widget-view+json";
  const LAST_KERNEL = "asp-workbench:kernel";
  const styles = new URL("outputs.css", document.currentScript.src);

  const source = (cell) => cell.model.sharedModel.getSource();

  async function idle(session) {
    await session.ready;
    // A request that is sent while the kernel is still connecting can be lost.
    await session.session?.kernel?.info;
    return session.session?.kernel;
  }

  function hasWidget(cell) {
    return cell.model.outputs.toJSON().some((output) => output.data?.[WIDGET]);
  }

  async function bringToLife({ context, content, sessionContext }) {
    await context.ready;
    const text = () => JSON.stringify(content.widgets.map(source));
    const saved = context.model.dirty ? null : text();
    const kernel = await idle(sessionContext);
    const cell = content.widgets.find((c) => c.model.type === "code" && source(c) === OPENING);
    if (!cell || kernel?.name !== "python3") return;
    // After a reload of the page, the explorer is still there, as the reader left it.
    if (hasWidget(cell) && localStorage.getItem(LAST_KERNEL) === kernel.id) return;
    localStorage.setItem(LAST_KERNEL, kernel.id);
    await cell.constructor.execute(cell, sessionContext, { deletedCells: [] });
    // Looking at a notebook is no reason to be asked to save it.
    if (text() === saved) context.model.dirty = false;
  }

  function activate(app) {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: styles });
    document.head.append(link);
    const seen = new WeakSet();
    const look = () => {
      const panel = app.shell.currentWidget;
      if (panel?.context?.path === START && panel.sessionContext && !seen.has(panel)) {
        seen.add(panel);
        bringToLife(panel).catch(console.error);
      }
    };
    app.shell.currentChanged?.connect(look);
    app.restored.then(look);
  }

  const plugin = { id: "asp-workbench:start", autoStart: true, activate };
  (window._JUPYTERLAB ??= {})["asp-workbench"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
