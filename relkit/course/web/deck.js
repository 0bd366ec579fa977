// Moving through a deck. The slides are the page's <section class="slide"> elements.
(() => {
  const SMALLEST_TYPE = 0.76;
  document.querySelector(".deck-loading")?.remove();
  const slides = [...document.querySelectorAll(".slide")].filter((slide) => {
    if (!slide.children.length) slide.remove();
    return slide.isConnected;
  });
  let current = 0;

  function make(tag, parent, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function addContents() {
    const contents = Object.assign(document.createElement("section"), { className: "slide contents" });
    slides[0].after(contents);
    slides.splice(1, 0, contents);
    make("h2", contents, { textContent: "Contents" });
    const list = make("ol", contents);
    slides.forEach((slide, i) => {
      const heading = slide.querySelector("h1, h2, h3");
      if (i < 2 || !heading) return;
      make("a", make("li", list, { value: i + 1 }), { href: `#${i + 1}`, textContent: heading.textContent });
    });
  }

  function overflows(slide) {
    const box = slide.getBoundingClientRect();
    const bottom = box.bottom - parseFloat(getComputedStyle(slide).paddingBottom);
    const parts = [...slide.querySelectorAll(".cell, .text > *, ol, math > *, table")];
    return parts.map((part) => part.getBoundingClientRect()).filter((part) => part.width)
      .some((part) => part.bottom > bottom + 1 || part.right > box.right - 8 || part.left < box.left);
  }

  // Fonts differ between computers, so a full slide may need slightly smaller type.
  function fit(slide) {
    for (let size = 1; size >= SMALLEST_TYPE - 0.001; size -= 0.04) {
      slide.style.setProperty("--fit", size);
      if (!overflows(slide)) return;
    }
  }

  function show(index, revealed = false) {
    current = Math.max(0, Math.min(index, slides.length - 1));
    document.activeElement?.blur(); // a slider that is out of sight must not keep the arrow keys
    slides.forEach((slide, i) => slide.classList.toggle("current", i === current));
    slides[current].querySelectorAll(".fragment").forEach((part) => part.classList.toggle("shown", revealed));
    fit(slides[current]);
    count.textContent = `${current + 1} / ${slides.length}`;
    history.replaceState(null, "", `#${current + 1}`);
  }

  function next() {
    const hidden = slides[current].querySelector(".fragment:not(.shown)");
    if (!hidden) return current < slides.length - 1 && show(current + 1);
    slides[current].querySelectorAll(`[data-step="${hidden.dataset.step}"]`).forEach((part) => part.classList.add("shown"));
  }

  const back = () => show(current - 1, current > 0);
  const fullScreen = () => document.documentElement.requestFullscreen?.().catch(() => {});
  const CLICKER = { PageDown: next, PageUp: back, F5: fullScreen };
  const KEYS = {
    ArrowRight: next, ArrowDown: next, " ": next, ArrowLeft: back, ArrowUp: back,
    Home: () => show(0), End: () => show(slides.length - 1), c: () => show(1), f: fullScreen,
  };

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const inControl = event.target.closest?.(".noUi-handle, input, select, textarea, .live button, [contenteditable]");
    if (event.key === "Escape") return inControl?.blur();
    const action = CLICKER[event.key] ?? (inControl ? undefined : KEYS[event.key]);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation(); // a slider would otherwise jump on Page Down
    action();
  }

  if (!slides.length) return void make("p", document.body, { textContent: "This notebook has no slides." });
  addContents();
  const bar = make("nav", document.body, { className: "deck-bar" });
  for (const [textContent, onclick] of [["Full screen", fullScreen], ["Contents", KEYS.c], ["Back", back], ["Next", next]]) {
    make("button", bar, { textContent, onclick, tabIndex: -1 });
  }
  const count = make("span", bar, { className: "deck-count" });
  const showHash = () => show((parseInt(location.hash.slice(1)) || 1) - 1);
  addEventListener("keydown", onKey, true);
  addEventListener("hashchange", showHash);
  // A browser allows full screen only after a key press, so a live deck takes the first one.
  if (document.body.dataset.voila) addEventListener("keyup", fullScreen, { once: true });
  document.fonts.ready.then(() => slides.forEach(fit));
  showHash();
})();
