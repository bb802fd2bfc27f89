// A worker, because a browser slows the timers of a page that is behind another window to one a minute.
setInterval(() => postMessage(null), 700);
