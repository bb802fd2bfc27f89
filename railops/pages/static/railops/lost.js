// After a lost connection, asks whether trains were worked on paper. The question outlives a restart of the browser.
import { forgetLost, noteLost, stationIn, wasLost } from "./copies.js";

const offline = document.getElementById("offline");
const station = stationIn(location.pathname);

function review() {
  if (!offline.hidden) noteLost(station);
  else if (document.getElementById("catching-up")) forgetLost(station);
  document.documentElement.classList.toggle("was-lost", offline.hidden && wasLost(station));
}

addEventListener("click", ({ target }) => {
  if (target.id === "no-paper") forgetLost(station);
  review();
});
addEventListener("storage", review);
const watch = new MutationObserver(review);
watch.observe(offline, { attributeFilter: ["hidden"] });
watch.observe(document.getElementById("outage"), { childList: true });
review();
