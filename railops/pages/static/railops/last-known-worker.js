// When the server is gone, answers a visit to a station's page with the page of the last known state.
// It stores nothing itself, and leaves alone every POST and every fetch that a live page makes.
const FALLBACK = "/last-known/";
const STATION_PAGE = /^\/(stations\/.+\/)?$/; // and the start page, which leads to one
const GONE = [502, 503, 504];
const PATIENCE_MS = 3000;

const stored = (address) => caches.match(address, { cacheName: "last-known", ignoreVary: true });
const pause = () => new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));

// A slow page is no outage. Wait for it as long as the server answers a small question.
async function unlessTheServerHangs(answer) {
  for (;;) {
    const response = await Promise.race([answer, pause()]);
    if (response) return response;
    const probe = fetch("/healthz", { signal: AbortSignal.timeout(PATIENCE_MS) });
    const first = await Promise.race([answer, probe.then(({ status }) => (GONE.includes(status) ? Promise.reject() : null))]);
    if (first) return first;
  }
}

async function liveOrLastKnown(request) {
  const answer = fetch(request);
  const response = await unlessTheServerHangs(answer).catch(() => null);
  if (response && !GONE.includes(response.status)) return response;
  return (await stored(FALLBACK)) ?? answer;
}

addEventListener("install", () => skipWaiting());

addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && STATION_PAGE.test(pathname)) {
    event.respondWith(liveOrLastKnown(request));
  } else if (pathname.startsWith(FALLBACK) && request.destination) {
    // A request with no destination is keeping.js fetching these files afresh.
    event.respondWith(stored(pathname).then((response) => response ?? fetch(request)));
  }
});
