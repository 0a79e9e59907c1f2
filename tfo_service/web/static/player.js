// The slider, the button that plays, their keys, and the hour in the page's address and links.
import { html, svg } from "./elements.js";

const HOUR_MS = 450;
const QUICKEST_HOUR_MS = 80;
const WHOLE_RUN_MS = 30_000;
const ADDRESS_MS = 350; // Safari refuses more than 100 changes of the address in 30 seconds
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

const slider = document.getElementById("hour");
const button = document.getElementById("play");
const [first, last] = [Number(slider.min), Number(slider.max)];
let playing = null;
let addressing = null;

function withHour(address) {
  const url = new URL(address);
  url.searchParams.set("hour", slider.value);
  return url;
}

function tellHour() {
  for (const field of document.querySelectorAll("#replay output, input[name=hour]")) field.value = slider.value;
  for (const link of document.querySelectorAll("#replay a[download]")) link.href = withHour(link.href);
  addressing ??= setTimeout(() => {
    addressing = null;
    history.replaceState(null, "", withHour(location.href));
  }, ADDRESS_MS);
}

function pause() {
  clearInterval(playing);
  playing = null;
  button.textContent = "Play";
}

/** A row of bars for each run, over the slider. All have one scale. */
export function showScores(labels, scores) {
  const most = Math.max(...scores.flat()) || 1;
  const rows = scores.flatMap((own, run) => {
    const bars = own.map((score, place) => `M${place - 0.45} 1h.9v${-score / most}h-.9Z`).join("");
    const size = { viewBox: `0 0 ${Math.max(last - first, 1)} 1`, preserveAspectRatio: "none" };
    return [html("span", "", labels[run]), svg("svg", size, svg("path", { d: bars }))];
  });
  document.getElementById("scores").replaceChildren(...rows);
}

/** `show` is called with the hour's place among those of the slider, now and whenever that changes. */
export function startPlayer(show) {
  function go(hour) {
    slider.value = hour;
    show(slider.valueAsNumber - first);
    tellHour();
  }

  function play() {
    if (slider.valueAsNumber === last) go(first);
    button.textContent = "Pause";
    const hourMs = Math.max(Math.min(HOUR_MS, WHOLE_RUN_MS / (last - first)), QUICKEST_HOUR_MS);
    playing = setInterval(() => {
      go(slider.valueAsNumber + 1);
      if (slider.valueAsNumber === last) pause();
    }, hourMs);
  }

  const toggle = () => (playing ? pause() : play());
  const scrub = (hours) => {
    pause();
    go(slider.valueAsNumber + hours);
  };
  button.addEventListener("click", toggle);
  slider.addEventListener("input", () => scrub(0));
  document.addEventListener("keydown", (event) => {
    const isTaken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
    if (isTaken || event.target.closest(".choices, .scroll")) return;
    if (event.key in STEPS) scrub(STEPS[event.key]);
    else if (event.key === " " && !event.target.closest("button")) toggle();
    else return;
    event.preventDefault();
  });
  button.disabled = false;
  go(slider.valueAsNumber);
}
