// Meridians and parallels with their degrees, and the scale bar.
import { asLines } from "./chart_layers.js";
import { latOf, unwrapped, yOf } from "./chart_view.js";
import { html, placed } from "./elements.js";

const STEPS_MINUTES = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600];
const LEAST_GAP_PX = 70;
const MOST_BAR_PX = 110;

/** The round numbers of minutes between two degrees. */
function minutesBetween(from, to, px) {
  const step = STEPS_MINUTES.find((own) => (own / 60 / (to - from)) * px >= LEAST_GAP_PX) ?? STEPS_MINUTES.at(-1);
  const [first, last] = [Math.ceil((from * 60) / step), Math.floor((to * 60) / step)];
  return Array.from({ length: last - first + 1 }, (_, place) => (first + place) * step);
}

function inWords(minutes, [positive, negative]) {
  const size = Math.abs(Math.round(minutes));
  const side = size % (180 * 60) === 0 ? "" : minutes > 0 ? positive : negative;
  return `${Math.floor(size / 60)}°${size % 60 ? `${String(size % 60).padStart(2, "0")}′` : ""}${side}`;
}

/** Writes the degrees along the edges, and gives the columns of the lines. */
export function showGraticule(holder, { box: [west, south, east, north], width, height, pixelOf }) {
  const meridians = minutesBetween(west, east, width).map((minutes) => minutes / 60);
  const parallels = minutesBetween(latOf(south), latOf(north), height).map((minutes) => minutes / 60);
  holder.replaceChildren(
    ...meridians.map((lon) => placed(html("span", "lon", inWords(unwrapped(lon, 0) * 60, "EW")), pixelOf([lon, 0])[0], 0)),
    ...parallels
      .map((lat) => [lat, pixelOf([0, yOf(lat)])[1]])
      .filter(([, y]) => y > 16 && y < height - 20)
      .map(([lat, y]) => placed(html("span", "lat", inWords(lat * 60, "NS")), 0, y)),
  );
  return asLines([
    ...meridians.map((lon) => [[lon, south], [lon, north]]),
    ...parallels.map((lat) => [[west, yOf(lat)], [east, yOf(lat)]]),
  ]);
}

/** It is true at the middle of the chart. */
export function showScale(bar, { kmAPx }) {
  const mostKm = MOST_BAR_PX * kmAPx;
  const power = 10 ** Math.floor(Math.log10(mostKm));
  const km = [5, 2, 1].map((own) => own * power).find((own) => own <= mostKm) ?? power;
  bar.textContent = km < 1 ? `${Math.round(km * 1000)} m` : `${km.toLocaleString("en")} km`;
  bar.style.width = `${km / kmAPx}px`;
}
