// Keeps the alarms current on a page that is not a station's. desk.js does that for those.
import { ring } from "./sound.js";

const EVERY_MS = 2500;
const PATIENCE_MS = 8000;
const [strip, unwatched] = ["strip", "unwatched"].map((id) => document.getElementById(id));
const contents = (part) => [...part.children].map((child) => child.id).join();
let due = performance.now() + EVERY_MS;

async function refresh() {
  const response = await fetch(strip.dataset.source, { signal: AbortSignal.timeout(PATIENCE_MS) });
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("strip");
  if (!fresh) throw new Error(response.statusText); // the server has failed, or the user is signed out
  for (const back of fresh.querySelectorAll("[name=_next]")) back.value = location.pathname + location.search;
  strip.querySelector(".bar").hidden = fresh.querySelector(".bar").hidden;
  for (const part of strip.querySelectorAll("[data-live]")) {
    const now = fresh.querySelector(`#${part.id}`);
    if (contents(now) !== contents(part)) part.replaceChildren(...now.childNodes);
  }
}

new Worker(new URL("tick.js", import.meta.url)).onmessage = async () => {
  if (performance.now() > due) {
    due = Infinity;
    unwatched.hidden = await refresh().then(
      () => true,
      () => false,
    );
    due = performance.now() + EVERY_MS;
  }
  ring();
};
