// Lets a paper register be copied without leaving the figures: a full box passes the cursor on.
const boxesOf = (form) => [...form.elements].filter((each) => each.matches("input:not([type=hidden])"));

addEventListener("input", ({ target, inputType }) => {
  if (inputType === "insertText" && target.dataset.full && new RegExp(target.dataset.full).test(target.value)) {
    const boxes = boxesOf(target.form);
    const next = boxes[boxes.indexOf(target) + 1];
    next?.focus();
    next?.select();
  }
});

// A row that is saved is emptied, and then the next one begins in the same place.
addEventListener("reset", ({ target }) => {
  const sheet = target.closest(".sheet");
  const again = target.getAttribute("id").startsWith("new-") && `#${target.getAttribute("id")}-train`;
  if (sheet) setTimeout(() => sheet.querySelector(again || "td > input")?.focus());
});
