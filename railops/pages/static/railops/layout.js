// The layout is checked and drawn again a moment after each change. Nothing is put in force by this.
const form = document.getElementById("editor");
let timer;
let latest = 0;

async function check() {
  const turn = ++latest;
  const answer = await fetch(location.href, { method: "POST", body: new FormData(form) });
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  const outcome = page.getElementById("outcome");
  if (outcome && turn === latest) document.getElementById("outcome").replaceWith(outcome);
}

form.addEventListener("input", () => {
  document.querySelector("button[name=mark]")?.setAttribute("disabled", "");
  latest++;
  clearTimeout(timer);
  timer = setTimeout(check, 700);
});

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
});
