// Keeps the chart and the tab's title with the advice that live.js shows.
import { Chart } from "./chart.js";

const RETRY_MS = 2000;
const wanted = () => document.querySelector(".state-of-watch").dataset;
const drawn = {};
let chart = null;
let isBusy = false;

async function fetched(address) {
  const response = await fetch(address, { signal: AbortSignal.timeout(60_000) });
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

async function draw() {
  const element = document.getElementById("chart");
  while (wanted().chart !== drawn.chart) {
    const { chart: address, coast } = wanted();
    if (drawn.coast && drawn.coast !== coast) return location.reload();
    if (!drawn.coast) chart = await Chart.create(element, await fetched(coast));
    drawn.coast = coast;
    chart?.show(await fetched(address));
    element.dataset.source = drawn.chart = address;
  }
}

async function update() {
  document.title = `${wanted().tab} · tfo`;
  if (isBusy || !wanted().chart) return;
  isBusy = true;
  const isDrawn = await draw().then(() => true, () => false);
  document.getElementById("chart-trouble").hidden = isDrawn;
  isBusy = false;
  if (!isDrawn) setTimeout(update, RETRY_MS);
}

document.addEventListener("live", update);
document.addEventListener("click", ({ target }) => {
  const place = target.closest(".find")?.dataset;
  if (!place || !chart) return;
  chart.focus(Number(place.lat), Number(place.lon));
  document.getElementById("chart").scrollIntoView({ block: "nearest" });
});
await update();
