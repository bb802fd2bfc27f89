// Keeps a station's page current and sends its forms without a reload. The pages work without it.
import { noteKeys, offerBox } from "./keys.js";
import { ring } from "./sound.js";

const PATIENCE_MS = { pulse: 4000, page: 10000 };
const [station, live, result, offline, unanswered] = ["station", "live", "result", "offline", "unanswered"].map((id) =>
  document.getElementById(id),
);
const typedIn = new WeakSet(); // controls that a refresh must leave alone
let seen = live.dataset.seen;
let latest = 0; // an answer to any earlier request is out of date
let sending = false;
let polling = false;

document.documentElement.classList.add("scripted");

async function load(url, options) {
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(PATIENCE_MS.page) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (response.status >= 500 && !page.getElementById("result")) {
    throw new Error(response.statusText, { cause: page.querySelector("[role=alert]") });
  }
  return { response, page, url: new URL(response.url) };
}

// What a neighbour does can move another button under a hand that was about to press.
const FLINCH_MS = 1500;
let pointer = [-1, -1];
addEventListener("pointermove", ({ clientX, clientY }) => (pointer = [clientX, clientY]));
const underPointer = () => document.elementFromPoint(...pointer)?.closest("button");
const meaning = (button) => `${button?.form?.getAttribute("id")} ${button?.value}`;

function show(page, ownDoing = false) {
  const aimedAt = meaning(underPointer());
  const focused = document.activeElement;
  for (const part of document.querySelectorAll("[data-live]")) {
    Idiomorph.morph(part, page.getElementById(part.id).childNodes, {
      morphStyle: "innerHTML",
      callbacks: {
        beforeNodeMorphed: (node) => !typedIn.has(node),
        beforeAttributeUpdated: (name) => name !== "open",
      },
    });
  }
  if (focused.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
  seen = page.getElementById("live").dataset.seen;
  noteKeys();
  offerBox(ownDoing);
  const button = underPointer();
  if (!ownDoing && button && !button.disabled && meaning(button) !== aimedAt) {
    button.disabled = true;
    typedIn.add(button);
    setTimeout(() => typedIn.delete(button) && (button.disabled = false), FLINCH_MS);
  }
  ring(false);
}

function setOffline(lost) {
  offline.hidden = !lost;
  document.body.classList.toggle("stale", lost);
}

async function refresh() {
  if (sending) return;
  const mine = ++latest;
  const { response, page, url } = await load(location.href);
  if (mine !== latest) return;
  if (url.pathname !== location.pathname || !page.getElementById("live")) return location.reload();
  if (response.ok) return show(page);
  seen = page.getElementById("live").dataset.seen;
  result.replaceChildren(...page.getElementById("result").childNodes);
}

async function poll() {
  ring(!offline.hidden);
  if (polling) return;
  polling = true;
  try {
    const response = await fetch(station.dataset.pulse, { signal: AbortSignal.timeout(PATIENCE_MS.pulse) });
    if (response.status >= 500) throw new Error(response.statusText);
    if ((await response.text()) !== seen) await refresh();
    setOffline(false);
  } catch {
    setOffline(true);
  } finally {
    polling = false;
  }
}

async function send(form, button) {
  const body = new URLSearchParams(new FormData(form));
  if (button?.name) body.set(button.name, button.value);
  if (body.has("_next")) body.set("_next", location.pathname + location.search);
  sending = true;
  latest++;
  unanswered.hidden = true;
  result.replaceChildren(); // the last action's "Recorded" and PN must not pass for this one's
  station.setAttribute("aria-busy", "true");
  try {
    const { response, page, url } = await load(form.getAttribute("action"), { method: "POST", body });
    if (response.redirected && url.pathname !== location.pathname) return location.assign(url);
    result.replaceChildren(...(page.getElementById("result") ?? page.querySelector("main")).childNodes);
    if (response.ok) {
      if (!result.querySelector(".refused")) forget(form);
      history.replaceState(null, "", url);
      show(page, true);
    }
  } catch ({ cause }) {
    if (cause instanceof Element) result.replaceChildren(cause);
    unanswered.hidden = false;
  } finally {
    sending = false;
    station.removeAttribute("aria-busy");
  }
}

function forget(form) {
  for (const control of form.elements) typedIn.delete(control);
  form.reset();
  if (form.contains(document.activeElement)) document.activeElement.blur();
}

// The pilot's name, a tick and so on change what the checklist asks for, so they go into its address.
let typingPause;
function reviseChecklist(form) {
  latest++;
  seen = "";
  document.querySelector("#issue button").disabled = true;
  clearTimeout(typingPause);
  history.replaceState(null, "", "?" + new URLSearchParams(new FormData(form)));
  typingPause = setTimeout(poll, 200);
}

// A train in the list goes into the box where it is first wanted.
function fill({ train, box: place }) {
  const box = document.querySelector(`#${CSS.escape(place)} [name=train]`) ?? document.querySelector("#picker [name=train]");
  box.value = train;
  typedIn.add(box);
  box.focus();
}

station.addEventListener("input", ({ target }) => {
  typedIn.add(target);
  if (target.form?.getAttribute("id") === "particulars") reviseChecklist(target.form);
});

station.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.getAttribute("id") === "particulars") {
    event.preventDefault();
  } else if (form.getAttribute("method") === "post" && !form.getAttribute("target")) {
    event.preventDefault();
    if (!sending) send(form, event.submitter);
  }
});

station.addEventListener("click", (event) => {
  // By the second click of a double click, the next step's button may have moved under the pointer.
  if (event.detail > 1 && event.target.closest("button")) event.preventDefault();
  else if (event.target.matches(".fill")) fill(event.target.dataset);
});

addEventListener("offline", () => setOffline(true));
new Worker(new URL("tick.js", import.meta.url)).onmessage = poll;
noteKeys();
offerBox(true);
