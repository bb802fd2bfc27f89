// A neighbour's request chimes once. An alarm sounds until it is acknowledged.
const TUNES = { request: [880, 1175], alarm: [988, 740, 988, 740] };
const NOTE_SECONDS = 0.2;
const [ALARM_EVERY_MS, OFFLINE_EVERY_MS] = [5000, 60_000];
const audio = new AudioContext();
const muted = document.getElementById("muted");
const ringing = () => [...document.querySelectorAll("[data-ring]")];
let heard = new Set(ringing().map((element) => element.id));
let lastAlarm = -Infinity;

function play(tune) {
  if (audio.state !== "running") return;
  TUNES[tune].forEach((frequency, index) => {
    const start = audio.currentTime + index * NOTE_SECONDS;
    const gain = new GainNode(audio);
    gain.gain.setValueAtTime(0.3, start);
    gain.gain.exponentialRampToValueAtTime(0.01, start + NOTE_SECONDS);
    const note = new OscillatorNode(audio, { frequency, type: "triangle" });
    note.connect(gain).connect(audio.destination);
    note.start(start);
    note.stop(start + NOTE_SECONDS);
  });
}

export function ring({ offline = false } = {}) {
  const all = ringing();
  const fresh = all.filter((element) => !heard.has(element.id));
  const alarms = (elements) => elements.some((element) => element.dataset.ring === "alarm");
  heard = new Set(all.map((element) => element.id));
  muted.hidden = audio.state === "running";
  const repeatIsDue = performance.now() - lastAlarm > (offline ? OFFLINE_EVERY_MS : ALARM_EVERY_MS);
  if (alarms(fresh) || ((alarms(all) || offline) && repeatIsDue)) {
    lastAlarm = performance.now();
    play("alarm");
  } else if (fresh.length) {
    play("request");
  }
}

// A browser allows no sound until the page has been touched.
for (const touch of ["click", "keydown"]) addEventListener(touch, () => audio.resume());
