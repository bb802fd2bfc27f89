// Keeps a station's page current and sends its forms without a reload. The pages work without it.
import { noteKeys, offerBox } from "./keys.js";
import { ring } from "./sound.js";

const PATIENCE_MS = { pulse: 4000, page: 10000 };
const PARTS = ["station", "live", "result", "unspoken", "offline", "unanswered"];
const [station, live, result, unspoken, offline, unanswered] = PARTS.map((id) => document.getElementById(id));
const typedIn = new WeakSet(); // controls that a refresh must leave alone
let seen = live.dataset.seen; // the version that the page shows; the server's pulse gives the current one
let latest = 0; // counts requests: an answer to any but the latest is out of date
let sending = false;
let polling = false;
let questioned; // the form that the desk's question is about

document.documentElement.classList.add("scripted");

async function load(url, options) {
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(PATIENCE_MS.page) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (response.status >= 500 && !page.getElementById("result")) {
    throw new Error(response.statusText, { cause: page.querySelector("[role=alert]") });
  }
  return { response, page, url: new URL(response.url) };
}

// A refresh can move another button under a hand that was about to press. That button is disabled for a moment.
const DISABLED_MS = 1500;
let pointer = [-1, -1];
addEventListener("pointermove", ({ clientX, clientY }) => (pointer = [clientX, clientY]));
const underPointer = () => document.elementFromPoint(...pointer)?.closest("button");
const meaning = (button) => `${button?.form?.getAttribute("id")} ${button?.value}`;

// `ownDoing` means that the user's own action has caused the change, and not a neighbour's.
function show(page, { ownDoing = false } = {}) {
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
  offerBox({ ownDoing });
  const button = underPointer();
  if (!ownDoing && button && !button.disabled && meaning(button) !== aimedAt) {
    button.disabled = true;
    typedIn.add(button);
    setTimeout(() => typedIn.delete(button) && (button.disabled = false), DISABLED_MS);
  }
  ring();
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
  ring({ offline: !offline.hidden });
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
  if (!result.contains(form)) questioned = form;
  dropAnswer();
  if (body.has("_next")) body.set("_next", location.pathname + location.search);
  sending = true;
  latest++;
  unanswered.hidden = true;
  station.setAttribute("aria-busy", "true");
  try {
    const { response, page, url } = await load(form.getAttribute("action"), { method: "POST", body });
    if (response.redirected && url.pathname !== location.pathname) return location.assign(url);
    result.replaceChildren(...(page.getElementById("result") ?? page.querySelector("main")).childNodes);
    if (response.ok) {
      if (!result.querySelector(".refused")) forget(questioned ?? form);
      history.replaceState(null, "", url);
      show(page, { ownDoing: true });
    } else if (page.getElementById("unspoken")) {
      unspoken.replaceChildren(...page.getElementById("unspoken").childNodes);
    }
  } catch ({ cause }) {
    seen = ""; // so that the page is read again as soon as it can be
    if (cause instanceof Element) result.replaceChildren(cause);
    unanswered.hidden = false;
  } finally {
    sending = false;
    station.removeAttribute("aria-busy");
  }
}

// The last action's "Recorded" must not pass for this one's. Its PN stays in view, beside the answers.
function dropAnswer() {
  const say = result.querySelector(".say");
  if (say) unspoken.append(say);
  result.replaceChildren();
  const address = new URL(location);
  address.searchParams.delete("said");
  history.replaceState(null, "", address);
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
  const query = new URLSearchParams(new FormData(form));
  const said = new URLSearchParams(location.search).get("said");
  if (said) query.set("said", said);
  history.replaceState(null, "", "?" + query);
  typingPause = setTimeout(poll, 200);
}

// A train in the list goes into the box where it is first wanted.
function fill({ train, formId }) {
  const box = document.querySelector(`#${CSS.escape(formId)} [name=train]`) ?? document.querySelector("#picker [name=train]");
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
offerBox({ ownDoing: true });
