// After a lost connection, asks whether trains were worked on paper. The question outlives a restart of the browser.
const offline = document.getElementById("offline");
const mark = `railops-lost ${location.pathname.split("/")[2].toUpperCase()}`;

function review() {
  if (!offline.hidden) localStorage.setItem(mark, "yes");
  else if (document.getElementById("catching-up")) localStorage.removeItem(mark);
  document.documentElement.classList.toggle("was-lost", offline.hidden && mark in localStorage);
}

addEventListener("click", ({ target }) => {
  if (target.id === "no-paper") localStorage.removeItem(mark);
  review();
});
addEventListener("storage", review);
const watch = new MutationObserver(review);
watch.observe(offline, { attributeFilter: ["hidden"] });
watch.observe(document.getElementById("outage"), { childList: true });
review();
