// Runs on the line, in space and time. reporting/figures/line/playback.py gives what is played.
import { html, svg } from "./elements.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [52, 12, 10, 36];
const MOST_MARKED_HOURS = 60;
const POINTS_IN_FULL_INK = 1500;
const NAME_PX = 14;
const NAME_LETTERS = 18;
const SQUARE = "m-5-5h10v10h-10Z";
const CIRCLE = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
const CROSS = "m-2.5-2.5l5 5m-5 0l5-5";
const BOLD_CROSS = "m0-3l4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4-4-4 3-3Z";

const path = (look, d, ...children) => svg("path", { class: look, d }, ...children);
const text = (words, x, y, more) => svg("text", { x, y, "text-anchor": "middle", ...more }, words);
const inKm = (km) => km.toLocaleString("en").replace("-", "−");
const shortened = (name) => ([...name].length > NAME_LETTERS ? `${[...name].slice(0, NAME_LETTERS).join("")}…` : name);

function ticks(from, to, most) {
  const power = 10 ** Math.floor(Math.log10(Math.max((to - from) / most, 1)));
  const step = [1, 2, 5, 10].map((own) => own * power).find((own) => (to - from) / own <= most);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, place) => (first + place) * step);
}

class Diagram {
  #now = svg("g", {});
  #place = 0;

  constructor(element, playback, run) {
    Object.assign(this, { element, playback, run });
    this.#layOut();
    new ResizeObserver(() => {
      this.#layOut();
      this.show(this.#place);
    }).observe(element);
  }

  show(place) {
    this.#place = place;
    const x = this.#x(place);
    this.#now.replaceChildren(
      path("future", `M${x} ${TOP + 1}H${this.right - 1}V${this.bottom - 1}H${x}Z`),
      path("cursor", `M${x} ${TOP}V${this.bottom}`),
      ...this.run.tugs.flatMap((name, tug) => this.#tug(name, tug, place)),
      ...this.#tankers(place),
    );
  }

  #x(place) {
    return LEFT + ((this.right - LEFT) * place) / Math.max(this.run.hours.length - 1, 1);
  }

  #y(km) {
    return TOP + (this.bottom - TOP) * Math.min(Math.max(0.5 - km / this.playback.zone_km, 0), 1);
  }

  #at(place, km) {
    return `${this.#x(place).toFixed(1)} ${this.#y(km).toFixed(1)}`;
  }

  #layOut() {
    [this.right, this.bottom] = [this.element.clientWidth - RIGHT, this.element.clientHeight - BOTTOM];
    const bands = this.playback.reach.map((reach) => this.#band(reach));
    this.element.replaceChildren(svg("svg", {}, ...this.#axes(), ...bands, ...this.#crossPoints(), ...this.#tracks(), this.#now));
  }

  #axes() {
    const { first_hour: first, zone_km: zoneKm, time_label: timeLabel } = this.playback;
    const hours = ticks(first, first + this.run.hours.length - 1, 6);
    return [
      path("frame", `M${LEFT} ${TOP}H${this.right}V${this.bottom}H${LEFT}Z`),
      ...hours.map((hour) => text(hour, this.#x(hour - first), this.bottom + 15)),
      ...ticks(-zoneKm / 2, zoneKm / 2, 8).map((km) => text(inKm(km), LEFT - 8, this.#y(km) + 4, { "text-anchor": "end" })),
      text(timeLabel, (LEFT + this.right) / 2, this.bottom + 31),
      text("Position (km)", -(TOP + this.bottom) / 2, 10, { transform: "rotate(-90)" }),
    ];
  }

  /** One shape for all tugs, so that it is no darker where two reaches overlap. */
  #band({ south_km, north_km }) {
    const edge = (tug, km) => this.run.hours.map((own, place) => this.#at(place, own.tug_km[tug] + km * own.in_service[tug]));
    const outline = (_, tug) => `M${[...edge(tug, north_km[tug]), ...edge(tug, -south_km[tug]).reverse()].join("L")}Z`;
    return path("band", this.run.tugs.map(outline).join(""));
  }

  /** A tanker that wraps round the zone has no line from the one end to the other. */
  #crossPoints() {
    const { tankers, zone_km: zoneKm } = this.playback;
    const stride = Math.ceil(tankers.length / MOST_MARKED_HOURS);
    const [lines, crosses] = [[], []];
    tankers.forEach((present, place) => {
      const before = new Map(tankers[place - 1]?.map(({ name, km }) => [name, km]));
      present.forEach(({ name, km }, number) => {
        const isJoined = Math.abs(km - before.get(name)) < zoneKm / 2;
        lines.push(`M${this.#at(place, km)}${isJoined ? `L${this.#at(place - 1, before.get(name))}` : "h0"}`);
        if (this.run.hours[place].missed[number] && place % stride === 0) crosses.push(`M${this.#at(place, km)}${CROSS}`);
      });
    });
    const opacity = Math.min(Math.sqrt(POINTS_IN_FULL_INK / lines.length), 1);
    return [svg("g", { opacity }, path("cross-points", lines.join("")), path("missed", crosses.join("")))];
  }

  #tracks() {
    const { hours } = this.run;
    const legs = (state) =>
      hours.slice(0, -1).flatMap(({ tug_km, in_service }, place) =>
        tug_km.map((km, tug) => (in_service[tug] === state ? `M${this.#at(place, km)}L${this.#at(place + 1, hours[place + 1].tug_km[tug])}` : "")),
      );
    return [path("tug-track", legs(true).join("")), path("tug-track idle", legs(false).join(""))];
  }

  #tug(name, tug, place) {
    const [km, isReady] = [this.run.hours[place].tug_km[tug], this.run.hours[place].in_service[tug]];
    const bar = ({ south_km, north_km }) => path("reach-now", `M${this.#at(place, km - south_km[tug])}V${this.#y(km + north_km[tug])}`);
    const title = svg("title", {}, `Tug ${name} at ${inKm(km)} km${isReady ? "" : ", out of service"}`);
    return [...(isReady ? this.playback.reach.map(bar) : []), path(isReady ? "tug-now" : "tug-now idle", `M${this.#at(place, km)}${SQUARE}`, title)];
  }

  /** Those out of reach lie on top, and are named as far as there is room. */
  #tankers(place) {
    const [x, taken] = [this.#x(place), []];
    const [gap, anchor] = x > (LEFT + this.right) / 2 ? [-11, "end"] : [11, "start"];
    const tankers = this.playback.tankers[place].map((own, number) => ({ ...own, isMissed: this.run.hours[place].missed[number] }));
    return tankers.sort((a, b) => a.isMissed - b.isMissed).flatMap(({ name, km, hours_left, isMissed }) => {
      const y = this.#y(km);
      const title = svg("title", {}, `${name} crosses at ${inKm(km)} km in ${hours_left} h${isMissed ? ", out of reach" : ""}`);
      const mark = path(isMissed ? "missed-now" : "reached-now", `M${x} ${y}${isMissed ? BOLD_CROSS : CIRCLE}`, title);
      if (!isMissed || taken.some((other) => Math.abs(other - y) < NAME_PX)) return [mark];
      taken.push(y);
      return [mark, text(shortened(name), x + gap, y + 4, { class: "name", "text-anchor": anchor })];
    });
  }
}

function showLegend({ reach, runs }) {
  const entry = (label, ...shapes) => html("li", "", svg("svg", { viewBox: "-12 -11 24 22", "aria-hidden": true }, ...shapes), label);
  const band = () => path("band", "M-10-7h20V7h-20Z");
  const isEverIdle = runs[0].hours.some(({ in_service }) => in_service.includes(false));
  document.querySelector("#replay .legend ul").replaceChildren(
    entry("Tanker out of reach", path("missed-now", `M0 0${BOLD_CROSS}`)),
    entry("Within reach", path("reached-now", `M0 0${CIRCLE}`)),
    entry("Cross point", path("cross-points", "M-11 4 11-4")),
    entry("Tug", path("tug-track", "M-11 0h22"), path("tug-now", `M0 0${SQUARE}`)),
    ...(isEverIdle ? [entry("Out of service", path("tug-track idle", "M-11 0h22"), path("tug-now idle", `M0 0${SQUARE}`))] : []),
    // The shorter reach lies on the longer one, so its key has a band for each.
    ...reach.map(({ hours }, place) => entry(`Reach in ${hours} h`, ...reach.slice(place).map(band))),
  );
}

/** Gives what draws the hour at a place among the hours. */
export function lineDiagrams(panels, playback) {
  const diagrams = panels.map((panel, run) => new Diagram(panel.lastElementChild, playback, playback.runs[run]));
  showLegend(playback);
  return (place) => diagrams.forEach((diagram) => diagram.show(place));
}
