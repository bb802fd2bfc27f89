// The last known state of each station, as this browser keeps it for the one person who is signed in.
const [READER, LEAVING, COPY, LOST] = ["railops.reader", "railops.leaving", "railops.copy.", "railops.lost."];

const copyKeys = () => Object.keys(localStorage).filter((key) => key.startsWith(COPY));

export const stationIn = (path) => path.match(/^\/stations\/(\w+)\//)?.[1].toUpperCase();
export const copyOf = (station) => JSON.parse(localStorage.getItem(COPY + station));
export const drop = (station) => localStorage.removeItem(COPY + station);

// Whether the station has been without its server, and has yet to say if it worked trains on paper.
export const wasLost = (station) => LOST + station in localStorage;
export const noteLost = (station) => localStorage.setItem(LOST + station, "yes");
export const forgetLost = (station) => localStorage.removeItem(LOST + station);

export function newestCopy() {
  const copies = copyKeys().map((key) => JSON.parse(localStorage.getItem(key)));
  return copies.sort((one, other) => other.keptAt - one.keptAt)[0] ?? null;
}

// An answer that was on its way while its reader signed out is thrown away.
export function keep(station, copy) {
  if (copy.reader !== localStorage.getItem(READER)) return;
  localStorage.setItem(COPY + station, JSON.stringify({ ...copy, station, keptAt: Date.now() }));
}

export function forgetAll() {
  for (const key of [READER, LEAVING, ...copyKeys()]) localStorage.removeItem(key);
}

// `reader` is empty if nobody is signed in.
export function keepFor(reader) {
  if (reader === localStorage.getItem(READER)) return;
  forgetAll();
  if (reader) localStorage.setItem(READER, reader);
}

// The server may not hear of it now, so the wish is kept until a page shows that it has.
export function signOut() {
  const reader = localStorage.getItem(READER) ?? localStorage.getItem(LEAVING);
  forgetAll();
  if (reader) localStorage.setItem(LEAVING, reader);
}

export const isLeaving = (reader) => localStorage.getItem(LEAVING) === reader;
