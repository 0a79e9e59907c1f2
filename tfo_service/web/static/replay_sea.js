// Runs at sea, on linked charts. reporting/figures/sea/playback.py gives what is played.
import { Chart } from "./chart.js";
import { percent } from "./chart_scene.js";

const HOURS_AHEAD = 6;

function frameOf(tankers, { tugs, hours }, place) {
  const { chances, in_service, speed_shares, groundings, reach } = hours[place];
  return {
    groundings,
    reach,
    tankers: tankers.map((tanker, number) => ({
      ...tanker,
      chance: chances[number],
      details: [`Chance to ground: ${percent(chances[number])}`, ...tanker.details],
    })),
    tugs: tugs.map(({ name, way, at }, number) => ({
      name,
      lon: way[at[place]][0],
      lat: way[at[place]][1],
      in_service: in_service[number],
      details: [in_service[number] ? `The waves allow ${percent(speed_shares[number])} of its speed` : "Out of service"],
      track: way.slice(0, at[place] + 1),
      plan: way.slice(at[place], (at[place + HOURS_AHEAD] ?? way.length) + 1),
    })),
  };
}

/** Gives what draws the hour at a place among the hours. */
export async function seaCharts(panels, { tankers, runs }, coast) {
  const made = await Promise.all(panels.map((panel) => Chart.create(panel.lastElementChild, coast)));
  const charts = made.filter(Boolean);
  const places = [
    ...tankers.flat().map(({ lon, lat }) => [lon, lat]),
    ...runs.flatMap(({ tugs }) => tugs.flatMap(({ way }) => way)),
  ];
  for (const chart of charts) {
    chart.link(charts[0]);
    chart.fit(places);
  }
  return (place) => charts.forEach((chart, run) => chart.show(frameOf(tankers[place], runs[run], place)));
}
