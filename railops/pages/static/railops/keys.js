// Function keys press the buttons that bear their names, and the cursor goes to the box that is wanted next.
const READING_MS = 500; // a step that has only just appeared cannot be the one that was meant
const shown = new Map(); // key -> the step that it stands for, and since when
let knownBoxes = new Set();
let ledTo; // the box that a finished PN has just led on to
let offered; // the box that the page chose, not the station master

const isEmpty = (control) => !control.value && !control.closest("details");
const isEmptyBox = (box) => box.type === "text" && isEmpty(box);

function inView(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
}

// Marks each form as ready for its key, once it has been in view for long enough to be read.
export function noteKeys() {
  for (const form of document.querySelectorAll("form[data-key]")) {
    const step = `${form.getAttribute("id")} ${form.querySelector(".usual")?.value}`;
    if (shown.get(form.dataset.key)?.step !== step) shown.set(form.dataset.key, { step, since: performance.now() });
    const wait = shown.get(form.dataset.key).since + READING_MS - performance.now();
    form.classList.toggle("ready", wait <= 0);
    if (wait > 0) setTimeout(noteKeys, wait + 1);
  }
}

// The first empty box of each step that is urged. A PN comes first, since somebody is speaking it.
function wantedBoxes() {
  const urged = [...document.querySelectorAll("#live form:has(.primary)")];
  const boxes = urged.map((form) => [...form.elements].find((box) => box.required && isEmpty(box)));
  const numbers = [...document.querySelectorAll("form:not(.stacked, :has(.obstacles)) input[name=pn]:required")];
  return [...new Set([...numbers.filter(isEmptyBox), ...boxes.filter(Boolean)])];
}

// Moves the cursor, but never away from typing, and never on to a button, which a stray Enter would then press.
export function offerBox({ ownDoing }) {
  const [boxes, focused] = [wantedBoxes(), document.activeElement];
  const idle = ownDoing || focused === document.body;
  // The page scrolls only for a PN that is newly wanted.
  const fresh = boxes.find((box) => !knownBoxes.has(box.id) && (box.name === "pn" || (idle && inView(box))));
  const waiting = boxes.find((box) => ownDoing && box.form.dataset.key && inView(box));
  knownBoxes = new Set(boxes.map((box) => box.id));
  const inUse = focused.matches("input, select, textarea") && !(isEmpty(focused) && (ownDoing || focused === offered));
  if (inUse) return;
  const next = document.querySelector(".checklist .unmet");
  if (ownDoing) next?.scrollIntoView({ block: "nearest" });
  const box = next ? [...next.querySelectorAll("input")].find(isEmptyBox) : (fresh ?? waiting);
  if (box) (offered = box).focus();
}

// A PN has two figures, so the second leads on to a box that is still needed, such as the gateman's name.
addEventListener("input", ({ target }) => {
  if (target.name !== "pn" || !/^\p{Nd}{2}$/u.test(target.value)) return;
  ledTo = [...target.form.elements].find((box) => box.required && isEmptyBox(box));
  ledTo?.focus();
});

addEventListener("keydown", (event) => {
  const focused = document.activeElement;
  const tabFromHabit = event.key === "Tab" && !event.shiftKey && focused === ledTo;
  ledTo = null;
  if (tabFromHabit) return event.preventDefault();
  if (event.key === "Escape" && focused.matches("input")) return focused.blur();
  const form = /^F\d$/.test(event.key) && document.querySelector(`form[data-key=${event.key}]`);
  if (!form || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const button = form.querySelector(".usual");
  const typingElsewhere = focused.type === "text" && focused.value && focused.form !== form && focused.form?.method === "post";
  if (event.repeat || !button || typingElsewhere || !form.classList.contains("ready")) return;
  const box = [...form.elements].find(isEmptyBox);
  if (box?.required && box !== focused) box.focus();
  else if (box?.name === "token" && box !== focused) box.focus();
  else if (inView(button)) button.click();
  else button.scrollIntoView({ block: "center" });
});
