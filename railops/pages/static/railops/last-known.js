// Shows the copy that this browser has kept, and goes back to the live page when the server answers again.
import { copyOf, newestCopy, noteLost, signOut, stationIn } from "./copies.js";

const [ASK_EVERY_MS, PATIENCE_MS] = [2000, 4000];
const [kept, nothing, age, leave] = ["kept", "nothing", "age", "leave"].map((id) => document.getElementById(id));
const station = stationIn(location.pathname);
const byBookmark = location.pathname === "/last-known/";
const wanted = () => (station ? copyOf(station) : newestCopy());

function show() {
  const copy = wanted();
  kept.innerHTML = copy?.html ?? ""; // the server's own markup, in which it has escaped what people typed
  nothing.hidden = Boolean(copy);
  leave.hidden = !newestCopy();
  showAge();
}

function showAge() {
  const minutes = Math.floor((Date.now() - wanted()?.keptAt) / 60_000);
  age.hidden = !(minutes >= 1);
  age.querySelector("b").textContent = minutes;
}

async function serverAnswers() {
  try {
    return (await fetch("/healthz", { signal: AbortSignal.timeout(PATIENCE_MS) })).status < 500;
  } catch {
    return false;
  }
}

async function waitForTheServer() {
  showAge();
  if (!(await serverAnswers())) setTimeout(waitForTheServer, ASK_EVERY_MS);
  else if (!byBookmark) location.reload();
  else location.replace(wanted() ? `/stations/${wanted().station}/` : "/");
}

leave.addEventListener("click", () => {
  signOut();
  show();
});
addEventListener("storage", show); // signed out in another tab
addEventListener("pageshow", show); // brought back by the Back button
show();
// Opened while all is well, it stays open so that it can be bookmarked.
if (byBookmark && (await serverAnswers())) document.body.className = "all-well";
else {
  if (station ?? wanted()) noteLost(station ?? wanted().station);
  setTimeout(waitForTheServer, ASK_EVERY_MS);
}
