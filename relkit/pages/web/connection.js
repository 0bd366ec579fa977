// Says so when a live deck loses its server or its kernel, since a slider would still move.
(() => {
  const words = document.currentScript.dataset;
  const notice = Object.assign(document.createElement("p"), { className: "deck-gone", role: "alert" });
  notice.style.cssText = "position:fixed;inset:auto 0 0;z-index:50;margin:0;padding:0.4em 1em;" +
    "font-size:max(20px,2.8vh);text-align:center;color:white;background:#8f2d00";
  let isKernelLost = false; // a new kernel knows none of the widgets, so this never mends

  function say(textContent) {
    document.body.append(Object.assign(notice, { textContent }));
    document.querySelectorAll(".live").forEach((part) => (part.style.opacity = 0.45));
  }

  function onOpen() {
    if (isKernelLost) return;
    notice.remove();
    document.querySelectorAll(".live").forEach((part) => (part.style.opacity = ""));
  }

  function onMessage({ data }) {
    if (data.byteLength > 4096) return; // a picture, not a status
    const text = typeof data === "string" ? data : new TextDecoder().decode(data);
    if (!/"execution_state": ?"(restarting|dead)"/.test(text)) return;
    isKernelLost = true;
    say(words.kernel);
  }

  // Voilà keeps its connection to itself, so listen to the socket that it opens.
  window.WebSocket = class extends WebSocket {
    constructor(url, ...rest) {
      super(url, ...rest);
      if (!String(url).includes("/api/kernels/")) return;
      this.addEventListener("open", onOpen);
      this.addEventListener("message", onMessage);
      this.addEventListener("close", () => setTimeout(() => latest.readyState === 1 || say(words.server), 1000));
      latest = this;
    }
  };
  let latest;
})();
