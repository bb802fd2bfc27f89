// Function keys press the buttons that bear their names.
const READING_MS = 500; // a step that has only just appeared cannot be the one that was meant
const shown = new Map(); // key -> the step that it stands for, and since when

const emptyBox = (form) =>
  [...form.elements].find((box) => box.type === "text" && !box.value && !box.closest("details"));

export function noteKeys() {
  for (const form of document.querySelectorAll("form[data-key]")) {
    const step = `${form.getAttribute("id")} ${form.querySelector(".usual")?.value}`;
    if (shown.get(form.dataset.key)?.step !== step) shown.set(form.dataset.key, { step, since: performance.now() });
    const wait = shown.get(form.dataset.key).since + READING_MS - performance.now();
    form.classList.toggle("ready", wait <= 0);
    if (wait > 0) setTimeout(noteKeys, wait + 1);
  }
}

// Only ever into a box, and only when nothing else is being typed: focus on a button would arm a stray Enter.
export function offerBox() {
  if (document.activeElement.matches("input, select, textarea")) return;
  const next = document.querySelector(".checklist .unmet");
  const boxes = (next ?? document).querySelectorAll(next ? "input:not([type])" : "[data-key] input[name=pn]");
  const empty = [...boxes].filter((box) => !box.value && !box.closest("details"));
  if (next || empty.length === 1) empty[0]?.focus();
}

addEventListener("keydown", (event) => {
  if (event.key === "Escape" && document.activeElement.matches("input")) return document.activeElement.blur();
  const form = /^F\d$/.test(event.key) && document.querySelector(`form[data-key=${event.key}]`);
  if (!form || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (event.repeat || !form.classList.contains("ready")) return;
  const button = form.querySelector(".usual");
  const box = emptyBox(form);
  if (box && box !== document.activeElement) box.focus();
  else if (button) button.click();
  else form.querySelector("button:enabled").focus();
});
