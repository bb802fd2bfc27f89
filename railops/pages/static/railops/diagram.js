// Zooming and dragging a diagram that is too large to fit. The zoom is kept on the root, which redrawing leaves alone.
let zoom = 0.85;

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-zoom]");
  if (!button) return;
  zoom = Math.min(2.5, Math.max(0.3, zoom * Number(button.dataset.zoom)));
  document.documentElement.style.setProperty("--zoom", zoom);
});

document.addEventListener("pointermove", (event) => {
  if (event.pointerType === "mouse" && event.buttons === 1 && event.target.closest(".panned .diagram")) {
    event.target.closest(".panned").scrollBy(-event.movementX, -event.movementY);
  }
});
