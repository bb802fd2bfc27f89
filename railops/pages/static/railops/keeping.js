// On every page: keeps the last known state fresh in this browser, and removes it when its reader signs out.
import { copyOf, drop, forgetAll, isLeaving, keep, keepFor, newestCopy, signOut, stationIn } from "./copies.js";

const FALLBACK = "/last-known/";
// railops/outage/fallback.py lists the same files.
const FILES = ["railops/railops.css", "railops/outage.css", "railops/last-known.js", "railops/copies.js"];
const [PATIENCE_MS, OLD_MS, AN_HOUR_MS] = [10_000, 40_000, 3_600_000];

const { reader, link } = document.getElementById("keeping").dataset;
const signOutForm = document.querySelector("form[action='/logout/']");
const ownStation = document.getElementById("live") ? stationIn(location.pathname) : undefined;
const root = document.documentElement;

// The fonts that this page has needed, for its language and for what people have typed. The copy needs the same.
function fontsInUse() {
  const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
  const families = new Set(loaded.flatMap((address) => address.match(/fonts\/\w+(?=-\w+\.ttf$)/) ?? []));
  return [...families].sort().flatMap((family) => [`${family}-Regular.ttf`, `${family}-Bold.ttf`]);
}

// Again each hour, so that a new release reaches it, and whenever the language or the theme changes.
async function keepFallbackPage() {
  await document.fonts.ready;
  const fonts = fontsInUse();
  const edition = `${root.lang} ${root.classList.contains("night")} ${fonts} ${Math.floor(Date.now() / AN_HOUR_MS)}`;
  if (localStorage.getItem("railops.fallback") === edition) return;
  const addresses = ["", ...FILES, ...fonts].map((name) => FALLBACK + name);
  const requests = addresses.map((address) => new Request(address, { cache: "no-cache" }));
  if (navigator.serviceWorker) {
    await (await caches.open("last-known")).addAll(requests);
    await navigator.serviceWorker.register("/last-known-worker.js");
  } else {
    // Plain HTTP allows no service worker. Reading each file to its end puts it in the browser's own cache.
    for (const request of requests) {
      const response = await fetch(request);
      if (!response.ok) return;
      await response.blob();
    }
  }
  localStorage.setItem("railops.fallback", edition);
}

async function fetchCopy(station) {
  const address = `/stations/${station}/outage/last-known/?seen=${copyOf(station)?.seen ?? ""}`;
  const response = await fetch(address, { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) });
  if (response.type === "opaqueredirect") forgetAll(); // to the sign-in page: the session has ended
  else if (response.status === 403 || response.status === 404) drop(station);
  else if (response.status === 200) keep(station, await response.json());
}

// One at a time, so that an older answer never overwrites a newer. After a failure the copy stays as it was.
let queue = Promise.resolve();
let queued = false;
function refresh(station) {
  if (queued) return;
  queued = true;
  queue = queue
    .then(() => {
      queued = false;
      return fetchCopy(station).then(keepFallbackPage);
    })
    .catch(() => {});
}

// The desk fetches its own page when its pulse changes, and posts to an action's address. Either means news.
function followTheDesk() {
  const isNews = ({ initiatorType, name }) => {
    const { pathname } = new URL(name);
    return initiatorType === "fetch" && (pathname === location.pathname || pathname.includes("/actions/"));
  };
  new PerformanceObserver((seen) => seen.getEntries().some(isNews) && refresh(ownStation)).observe({ type: "resource" });
  refresh(ownStation);
}

// For someone who has left the desk for another page, and after a fetch that failed.
function refreshIfOld() {
  const copy = ownStation ? copyOf(ownStation) : newestCopy();
  const station = ownStation ?? copy?.station;
  if (station && Date.now() - (copy?.keptAt ?? 0) > OLD_MS) refresh(station);
}

// With no service worker a reload would show only the browser's error, so the "no connection" strip leads the way.
function offerLink() {
  const anchor = Object.assign(document.createElement("a"), { href: FALLBACK, textContent: link });
  anchor.style.color = "inherit";
  document.getElementById("offline")?.append(" ", anchor);
}

if (signOutForm && isLeaving(reader)) {
  document.body.hidden = true;
  signOutForm.submit(); // Sign out was pressed while the server was gone
} else {
  keepFor(reader);
  signOutForm?.addEventListener("submit", signOut);
  if (reader) setInterval(refreshIfOld, OLD_MS / 4);
  if (ownStation) followTheDesk();
  if (ownStation && !navigator.serviceWorker) offerLink();
}
