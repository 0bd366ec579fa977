// The browser's half of LivePicture (picture.py).
const REST = 300; // ms without a new frame, after which a sharper one is worth its cost
const DECIMAL = /^[-−]?\d+\.\d+(e[-+]?\d+)?$/;

function make(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// ipywidgets ties a label to nothing that a slider's handle can be named by.
function nameSliders(lab) {
  for (const handle of lab.querySelectorAll(".noUi-handle, .ui-slider-handle")) {
    const slider = handle.closest(".widget-slider");
    const words = { "aria-label": ".widget-label", "aria-valuetext": ".widget-readout" };
    for (const [attribute, part] of Object.entries(words)) {
      const text = slider?.querySelector(part)?.textContent;
      if (text && handle.getAttribute(attribute) !== text) handle.setAttribute(attribute, text);
    }
  }
}

// ipywidgets writes and reads the number beside a slider only with a decimal point.
function useCommas(lab, signal) {
  let typing; // the readout that is being edited, which is left alone
  function showCommas() {
    for (const readout of lab.querySelectorAll(".widget-slider:not(.relkit-stops) .widget-readout")) {
      const text = readout.textContent;
      if (readout !== typing && DECIMAL.test(text)) readout.textContent = text.replace(".", ",");
    }
  }
  function handOver({ type, key, target }) {
    if (!target.matches(".widget-readout") || (type === "keydown" && key !== "Enter")) return;
    typing = undefined;
    target.textContent = target.textContent.replace(",", ".").replace(/\s/g, "");
    changes.takeRecords(); // or the comma would be back before the slider has read the point
    setTimeout(showCommas);
  }
  const changes = new MutationObserver(showCommas);
  changes.observe(lab, { subtree: true, childList: true });
  signal.addEventListener("abort", () => changes.disconnect());
  const first = { capture: true, signal };
  lab.addEventListener("beforeinput", ({ target }) => (typing = target), first);
  for (const type of ["keydown", "blur"]) lab.addEventListener(type, handOver, first);
  showCommas();
}

// The number beside a slider with stops can be edited, but ipywidgets never reads it. The kernel
// does, and the old number stays unless the kernel moves the slider.
function takeTyping(lab, model, signal) {
  let old;
  function follow(event) {
    const { type, key, target } = event, slider = target.closest?.(".relkit-stops");
    if (!slider || !target.matches(".widget-readout")) return;
    if (type === "beforeinput") old ??= target.textContent;
    else if (type === "blur" || key === "Enter") {
      event.preventDefault();
      event.stopImmediatePropagation();
      if (old === undefined) return;
      const label = slider.querySelector(".widget-label").textContent;
      model.send({ event: "typed", label, text: target.textContent });
      [target.textContent, old] = [old, undefined];
    }
  }
  for (const type of ["beforeinput", "keydown", "blur"]) lab.addEventListener(type, follow, { capture: true, signal });
}

function render({ model, el }) {
  el.classList.add("relkit-picture");
  const frame = make("div", el, { className: "relkit-frame" });
  const img = make("img", frame, { draggable: false });
  const layer = make("div", frame, { className: "relkit-spots" });
  const readout = make("div", el, { role: "status" });
  const id = Math.random(); // one model may have several views
  const buttons = new Map(), closing = new AbortController();
  let count = 0, scale = 1, timer;

  function show(bytes) {
    const old = img.src;
    img.src = URL.createObjectURL(new Blob([bytes], { type: "image/png" }));
    URL.revokeObjectURL(old);
  }

  function showFrame() {
    const bytes = model.get("value");
    count += 1;
    scale = 1;
    clearTimeout(timer);
    if (bytes?.byteLength) show(bytes);
  }

  // The picture may be letterboxed, as on a slide, and the buttons must follow it.
  function fit() {
    if (!img.naturalWidth) return;
    const [width, height] = [img.naturalWidth / scale, img.naturalHeight / scale];
    img.width = width;
    const zoom = Math.min(img.clientWidth / width, img.clientHeight / height);
    Object.assign(layer.style, { width: `${zoom * width}px`, height: `${zoom * height}px` });
    const wanted = Math.min(3, Math.ceil(zoom * devicePixelRatio - 0.15));
    const request = { event: "sharpen", scale: wanted, id, count };
    clearTimeout(timer);
    if (wanted > scale) timer = setTimeout(() => model.send(request), REST);
  }

  function showSharper(reply, buffers) {
    if (reply.id !== id || reply.count !== count) return;
    scale = reply.scale;
    show(buffers[0]);
  }

  // Buttons are kept from frame to frame, and so is the focus.
  function showSpots() {
    const stale = new Set(buttons.keys()), seen = new Map();
    const hadFocus = layer.contains(document.activeElement) && document.activeElement;
    model.get("spots").forEach(({ name, label, box, pressed }, i) => {
      seen.set(name, (seen.get(name) ?? 0) + 1); // a shared unit is drawn more than once
      const key = `${seen.get(name)} ${name}`;
      const onclick = () => model.send({ event: "press", name });
      if (!stale.delete(key)) buttons.set(key, make("button", layer, { type: "button", onclick }));
      const button = buttons.get(key);
      if (layer.children[i] !== button) layer.insertBefore(button, layer.children[i]);
      Object.assign(button, { title: label, ariaLabel: label, ariaPressed: String(!!pressed) });
      button.dataset.name = name;
      ["left", "top", "width", "height"].forEach((side, j) => (button.style[side] = `${100 * box[j]}%`));
    });
    for (const key of stale) {
      buttons.get(key).remove();
      buttons.delete(key);
    }
    if (hadFocus) (hadFocus.isConnected ? hadFocus : layer.firstChild)?.focus({ preventScroll: true });
  }

  function showReadout() {
    readout.replaceChildren();
    for (const [name, text] of model.get("readout")) {
      make("b", make("div", readout, { textContent: name }), { textContent: text });
    }
  }

  // The element is not on the page yet. Once it is, it takes over from a lab's plain copy.
  const labels = new MutationObserver(() => nameSliders(el.closest(".relkit-lab") ?? el));
  const size = new ResizeObserver(() => {
    if (el.isConnected && !img.className) {
      el.closest(".relkit-view")?.querySelectorAll(".relkit-plain").forEach((copy) => copy.remove());
      img.className = "widget-image";
      readout.className = "relkit-numbers";
      const lab = el.closest(".relkit-lab") ?? el;
      takeTyping(lab, model, closing.signal);
      if (model.get("has_commas")) useCommas(lab, closing.signal);
      labels.observe(lab, { subtree: true, childList: true, attributeFilter: ["aria-valuetext"] });
      nameSliders(lab);
      model.send({ event: "shown" });
    }
    readout.classList.toggle("relkit-results", !!img.className && readout.hasChildNodes());
    fit();
  });
  size.observe(frame);
  img.onload = fit;
  // JupyterLab would take Enter as "edit this cell".
  layer.dataset.lmSuppressShortcuts = "true";
  layer.addEventListener("keydown", (event) => {
    if (["Enter", " "].includes(event.key)) event.stopPropagation();
  });

  const showAlt = () => (img.alt = model.get("alt"));
  const views = { value: showFrame, alt: showAlt, spots: showSpots, readout: showReadout };
  for (const [trait, update] of Object.entries(views)) {
    model.on(`change:${trait}`, update);
    update();
  }
  model.on("msg:custom", showSharper);
  return () => {
    clearTimeout(timer);
    size.disconnect();
    labels.disconnect();
    closing.abort();
    URL.revokeObjectURL(img.src);
  };
}

export default { render };
