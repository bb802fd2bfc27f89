// Keeps a station's page current and sends its forms without a reload. The pages work without it.
"use strict";

const PATIENCE_MS = 10000;
const live = document.getElementById("live");
const result = document.getElementById("result");
const offline = document.getElementById("offline");
const typedIn = new WeakSet(); // controls that a refresh must leave alone
let latest = 0; // an answer to any earlier request is out of date
let sending = false;
let refreshing = 0;

document.documentElement.classList.add("scripted");

async function load(url, options) {
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (response.status >= 500) throw new Error(response.statusText);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return { response, page, url: new URL(response.url) };
}

function show(page) {
  Idiomorph.morph(live, page.getElementById("live").childNodes, {
    morphStyle: "innerHTML",
    callbacks: {
      beforeNodeMorphed: (node) => !typedIn.has(node),
      beforeAttributeUpdated: (name) => name !== "open",
    },
  });
}

function showResult(page) {
  result.replaceChildren(...page.getElementById("result").childNodes);
}

function setOffline(message) {
  offline.hidden = !message;
  offline.textContent = message;
  document.body.classList.toggle("stale", Boolean(message));
}

async function refresh() {
  if (sending) return;
  const mine = ++latest;
  refreshing++;
  try {
    const { response, page, url } = await load(location.href);
    if (mine !== latest) return;
    if (url.pathname !== location.pathname || !page.getElementById("live")) return location.reload();
    setOffline("");
    if (response.ok) show(page);
    else showResult(page);
  } catch {
    if (mine === latest) setOffline("No connection to RailOps. This page is out of date: do not act on it.");
  } finally {
    refreshing--;
  }
}

async function send(form) {
  const body = new URLSearchParams(new FormData(form));
  if (body.has("_next")) body.set("_next", location.pathname + location.search);
  sending = true;
  latest++;
  try {
    const { response, page, url } = await load(form.getAttribute("action"), { method: "POST", body });
    setOffline("");
    if (response.redirected && url.pathname !== location.pathname) return location.assign(url);
    if (!page.getElementById("live")) return result.replaceChildren(...page.querySelector("main").childNodes);
    showResult(page);
    if (response.ok) {
      if (!result.querySelector(".refused")) forget(form);
      history.replaceState(null, "", url);
      show(page);
      // The row, not its button: a second Enter must not confirm the next item unread.
      if (!form.isConnected) live.querySelector(".checklist .unmet")?.focus();
    }
  } catch {
    const warning = document.createElement("p");
    warning.className = "notice flagged";
    warning.textContent = "RailOps did not answer, so this may not have been recorded. Check the register before you act on it.";
    result.replaceChildren(warning);
  } finally {
    sending = false;
  }
}

function forget(form) {
  for (const control of form.elements) typedIn.delete(control);
  form.reset();
}

// The pilot's name, a tick and so on change what the checklist asks for, so they go into its address.
let typingPause;
function reviseChecklist(form) {
  latest++;
  document.querySelector("#issue button").disabled = true;
  clearTimeout(typingPause);
  history.replaceState(null, "", "?" + new URLSearchParams(new FormData(form)));
  typingPause = setTimeout(refresh, 200);
}

live.addEventListener("input", ({ target }) => {
  typedIn.add(target);
  if (target.form?.getAttribute("id") === "particulars") reviseChecklist(target.form);
});

live.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.getAttribute("id") === "particulars") {
    event.preventDefault();
  } else if (form.getAttribute("target")) {
    setTimeout(refresh, 700);
  } else if (form.getAttribute("method") === "post") {
    event.preventDefault();
    if (!sending) send(form);
  }
});

// By the second click of a double click, the next step's button may have moved under the pointer.
live.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("button")) event.preventDefault();
});

setInterval(() => refreshing || refresh(), live.dataset.poll * 1000);
