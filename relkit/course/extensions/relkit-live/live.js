// Brings relkit's notebooks to life in JupyterLab. It imports nothing, so it needs no build step.
// What may run comes from the server (autorun.py), and never from a notebook's metadata.
(() => {
  const config = JSON.parse(document.getElementById("jupyter-config-data").textContent).relkit;
  const SETTLING = 2000; // ms for widgets and formulas to be drawn after their cell has run
  const JUMP = 200; // px in one frame: a scroll that long was aimed at the page as it is now

  const sourceOf = (cell) => cell.model.sharedModel.getSource();
  const textOf = (panel) => JSON.stringify(panel.content.widgets.map(sourceOf));
  const isNotebook = (widget) => Boolean(widget?.sessionContext && widget.content?.scrollToCell);

  /** The cells that read as relkit wrote them, less those that depend on one that does not. */
  function ownCells(panel) {
    const unused = panel.content.widgets.filter((cell) => cell.model.type === "code");
    const found = [];
    for (const { source, needs } of config.notebooks[panel.context.path] ?? []) {
      const place = unused.findIndex((cell) => sourceOf(cell) === source);
      const [cell] = place < 0 ? [] : unused.splice(place, 1);
      found.push(needs.every((earlier) => found[earlier]) ? cell : undefined);
    }
    return found.filter(Boolean);
  }

  /** Keeps the cell at the top of the view in its place while those above it change height. */
  const keepers = new WeakMap();
  function holdPlace(panel) {
    if (keepers.has(panel)) return keepers.get(panel)();
    const view = panel.content.outerNode;
    const topOf = (node) => node.getBoundingClientRect().top - view.getBoundingClientRect().top;
    const nodes = () => panel.content.widgets.map((cell) => cell.node);
    let last;
    function keep() {
      if (panel.isDisposed) return sizes.disconnect();
      if (last?.node.offsetParent && Math.abs(view.scrollTop - last.scroll) < JUMP) {
        const shift = topOf(last.node) + view.scrollTop - (last.top + last.scroll);
        if (Math.abs(shift) >= 1) view.scrollTop += shift;
      }
      const node = nodes().find((each) => topOf(each) + each.offsetHeight > 0);
      last = node && { node, top: topOf(node), scroll: view.scrollTop };
    }
    const sizes = new ResizeObserver(keep);
    for (const node of [panel.content.viewportNode, ...nodes()]) sizes.observe(node);
    view.addEventListener("scroll", keep, { passive: true });
    view.style.overflowAnchor = "none"; // or some browsers would correct it a second time
    keepers.set(panel, keep);
    keep();
  }

  /** Unlike JupyterLab's own command, this leaves the still copy until the cell's turn comes. */
  async function run(cell, kernel) {
    const request = { code: sourceOf(cell), stop_on_error: false, allow_stdin: false };
    const [future, earlier] = [kernel.requestExecute(request, false), cell.outputArea.future];
    future.onIOPub = ({ header, content }) => {
      const isTaken = cell.isDisposed || cell.outputArea.future !== earlier; // the reader ran it
      if (header.msg_type !== "execute_input" || isTaken) return;
      cell.node.style.minHeight = `${cell.node.offsetHeight}px`;
      cell.outputArea.future = future;
      cell.model.trusted = true;
      cell.model.executionCount = content.execution_count;
    };
    await future.done.catch(() => {}); // a restart or the reader's own run cancels it
    setTimeout(() => (cell.node.style.minHeight = ""), SETTLING);
  }

  /** All are sent at once, so that nothing that the reader runs can come between them. */
  function runTogether(cells, kernel) {
    const quietly = (code) =>
      kernel.requestExecute({ code, silent: true, store_history: false, stop_on_error: false }).done;
    return Promise.allSettled([
      quietly(config.before),
      ...cells.map((cell) => run(cell, kernel)),
      quietly(config.after),
    ]);
  }

  const turns = new WeakMap();
  async function wake(panel, isSaved = !panel.context.model.dirty) {
    const kernel = panel.sessionContext.session?.kernel;
    const cells = kernel?.name === "python3" ? ownCells(panel) : [];
    const text = textOf(panel);
    const work = cells.length ? runTogether(cells, kernel) : Promise.resolve();
    turns.set(panel, work);
    panel.node.dataset.relkit = "waking";
    if (cells.length) holdPlace(panel);
    await work;
    if (panel.isDisposed || turns.get(panel) !== work) return;
    // A file that was only read is not saved, so a later release may still renew it.
    if (cells.length && isSaved && text === textOf(panel)) panel.context.model.dirty = false;
    panel.node.dataset.relkit = "awake";
  }

  async function adopt(panel) {
    const session = panel.sessionContext;
    panel.node.dataset.relkit = "waking";
    await panel.context.ready;
    const opened = textOf(panel);
    await session.ready;
    await session.session?.kernel?.info;
    if (panel.isDisposed) return;
    let isRestarting = false;
    session.statusChanged.connect((_, status) => {
      // If it died while waking, our cells may be the cause, and would kill it again.
      const mayLoop = status === "autorestarting" && panel.node.dataset.relkit === "waking";
      if (!status.endsWith("restarting") || mayLoop) return;
      isRestarting = true;
      turns.delete(panel);
      panel.node.dataset.relkit = "waking";
    });
    session.connectionStatusChanged.connect((_, status) => {
      if (status !== "connected" || !isRestarting) return;
      isRestarting = false;
      session.session.kernel.requestKernelInfo().then(() => wake(panel));
    });
    session.kernelChanged.connect((_, { newValue }) => newValue?.info.then(() => wake(panel)));
    wake(panel, opened === textOf(panel));
  }

  function onShown(panel) {
    if (!isNotebook(panel) || !(panel.context.path in config.notebooks)) return;
    const state = panel.node.dataset.relkit;
    if (!state) adopt(panel);
    else if (state === "awake" && panel.context.path === config.home) wake(panel);
  }

  /** Where a link leads, if that is a notebook. JupyterLab leaves a widget's links as they are. */
  function targetOf(link, from) {
    if (link.dataset.commandlinkerArgs) {
      const { path, id } = JSON.parse(link.dataset.commandlinkerArgs);
      return { path: path ?? "", anchor: decodeURIComponent(id ?? "").replace(/^#/, "") };
    }
    const here = `file:///${from.split("/").map(encodeURIComponent).join("/")}`;
    const url = new URL(link.getAttribute("href"), here);
    const isRelative = !/^([a-z][a-z\d+.-]*:|[/#])/i.test(link.getAttribute("href"));
    const [path, anchor] = [url.pathname, url.hash].map((x) => decodeURIComponent(x.slice(1)));
    return { path: isRelative ? path : "", anchor };
  }

  /** "Exercise-1" also finds "Exercise 1 (warm-up)". */
  function hasHeading(cell, anchor) {
    const headings = cell.model.type === "markdown" ? sourceOf(cell).match(/^#+ .+/gm) : null;
    const anchors = (headings ?? []).map((line) => line.replace(/^#+ /, "").replaceAll(" ", "-"));
    return anchors.some((each) => each === anchor || each.startsWith(`${anchor}-(`));
  }

  async function follow(app, event) {
    const [link, from] = [event.target.closest?.(".jp-OutputArea a[href]"), app.shell.currentWidget];
    if (!link || !isNotebook(from)) return;
    const { path, anchor } = targetOf(link, from.context.path);
    if (!path.endsWith(".ipynb")) return;
    event.preventDefault();
    event.stopPropagation();
    const panel = await app.commands.execute("docmanager:open", { path });
    if (!isNotebook(panel)) return;
    await Promise.all([panel.context.ready, panel.revealed]);
    await new Promise(requestAnimationFrame);
    const place = panel.content.widgets.findIndex((cell) => hasHeading(cell, anchor));
    if (place < 0) return;
    panel.content.activeCellIndex = place;
    panel.content.widgets[place].node.scrollIntoView({ block: "start" });
    holdPlace(panel);
  }

  const plugin = {
    id: "relkit-live:plugin",
    autoStart: true,
    activate(app) {
      app.shell.currentChanged.connect(() => onShown(app.shell.currentWidget));
      onShown(app.shell.currentWidget);
      document.addEventListener("click", (event) => follow(app, event), true);
    },
  };
  (window._JUPYTERLAB ??= {})["relkit-live"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
