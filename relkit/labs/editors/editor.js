// The browser's half of Keys (tools.py).
function onKey(event) {
  // Otherwise Enter, Space and the arrows would edit a cell or turn a slide.
  if (!event.key.startsWith("Page")) event.stopPropagation();
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
  if (event.target.matches("input")) return; // a name that is still being typed
  event.preventDefault();
  const action = key === "y" || event.shiftKey ? "redo" : "undo";
  event.currentTarget.querySelector(`.relkit-editor-${action}`).click();
}

function render({ el }) {
  el.classList.add("relkit-editor-keys");
  // The element is not on the page yet. It gets a size once it is.
  const size = new ResizeObserver(() => {
    const editor = el.closest(".relkit-editor");
    if (!editor) return;
    editor.dataset.lmSuppressShortcuts = "true";
    Object.assign(editor, { spellcheck: false, onkeydown: onKey });
    size.disconnect();
  });
  size.observe(el);
  return () => size.disconnect();
}

export default { render };
