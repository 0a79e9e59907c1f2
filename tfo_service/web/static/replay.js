// A run's page. All its hours are fetched once, and are then played in the browser.
import { html } from "./elements.js";
import { showScores, startPlayer } from "./player.js";
import { lineDiagrams } from "./replay_line.js";
import { seaCharts } from "./replay_sea.js";

const root = document.getElementById("replay");
const panels = [...root.querySelectorAll(".panel")];

async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.statusText}`);
  return response.json();
}

function showTable({ title, rows }) {
  const holder = document.getElementById("alarms");
  const headings = holder.querySelectorAll("th");
  const cell = ([text, isMarked], place) => html("td", headings[place].className, isMarked ? html("mark", "", text) : text);
  holder.querySelector("h3").textContent = title;
  holder.querySelector("tbody").replaceChildren(...rows.map((row) => html("tr", "", ...row.map(cell))));
  holder.hidden = !rows.length;
  document.getElementById("no-tanker").hidden = rows.length > 0;
}

try {
  const { source, coast: coastSource } = root.dataset;
  const [playback, coast] = await Promise.all([fetched(source), coastSource && fetched(coastSource)]);
  const draw = coast ? await seaCharts(panels, playback, coast) : lineDiagrams(panels, playback);
  showScores(playback.labels, playback.runs.map(({ hours }) => hours.map(({ score }) => score)));
  startPlayer((place) => {
    panels.forEach((panel, run) => {
      panel.querySelector(".headline").textContent = playback.runs[run].hours[place].headline;
    });
    showTable(playback.tables[place]);
    draw(place);
  });
} catch (error) {
  document.getElementById("trouble").hidden = false;
  throw error;
} finally {
  root.setAttribute("aria-busy", false);
}
