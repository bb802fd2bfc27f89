// The Catch up page. It moves the cursor from box to box, so that a paper register can be copied on the number keys.
const [station, result] = ["station", "result"].map((id) => document.getElementById(id));
const boxesOf = (form) => [...form.elements].filter((each) => each.matches("input:not([type=hidden])"));
let saving = null; // the row that is on its way, and the keys that were typed ahead of its answer

function focusOn(box) {
  box?.focus();
  box?.select();
}

function moveOn(box) {
  const boxes = boxesOf(box.form);
  focusOn(boxes[boxes.indexOf(box) + 1]);
}

// A full box passes the cursor on.
addEventListener("input", ({ target, inputType }) => {
  const full = target.dataset.full && new RegExp(target.dataset.full).test(target.value);
  if (full && inputType === "insertText") moveOn(target);
});

function beginSaving(event) {
  const form = event.target;
  if (!form.closest(".sheet")) return;
  if (boxesOf(form).some((box) => box.value.trim())) {
    saving = { id: form.getAttribute("id"), sheet: form.closest(".sheet").id, ahead: [] };
  } else {
    event.preventDefault(); // one Enter too many
    event.stopPropagation();
  }
}

function holdKey(event) {
  if (saving && station.hasAttribute("aria-busy") && !event.ctrlKey && /^(.|Tab|Enter)$/.test(event.key)) {
    event.preventDefault();
    saving.ahead.push(event.key);
  }
}

// Replays the keys that were held back, but stops at an Enter: no row is saved before it has been seen.
function typeAgain(keys) {
  for (const key of keys.slice(0, [...keys, "Enter"].indexOf("Enter"))) {
    if (key === "Tab") moveOn(document.activeElement);
    else document.execCommand("insertText", false, key);
  }
}

function afterTheAnswer({ id, sheet, ahead }) {
  const form = document.getElementById(id);
  if (result.querySelector(".notice.accepted, .notice.flagged")) {
    const isBlank = id.startsWith("new-");
    focusOn(isBlank ? boxesOf(form)[0] : document.querySelector(`#${sheet} td > input`));
    if (isBlank) typeAgain(ahead);
  } else if (result.querySelector("form")) {
    result.tabIndex = -1; // a question, whose answers are a Tab away
    result.focus();
  } else if (form) {
    const faulty = result.querySelector("[data-fields]")?.dataset.fields.split(" ") ?? [];
    focusOn(boxesOf(form).find((box) => faulty.includes(box.name)));
  }
}

new MutationObserver(() => {
  if (!saving || station.hasAttribute("aria-busy")) return;
  const saved = saving;
  saving = null;
  afterTheAnswer(saved);
}).observe(station, { attributeFilter: ["aria-busy"] });
addEventListener("submit", beginSaving, true);
addEventListener("keydown", holdKey, true);
focusOn(document.querySelector("[id^=row-change] td > input") ?? document.querySelector(".sheet td > input"));
