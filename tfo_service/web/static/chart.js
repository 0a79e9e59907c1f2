// The chart of the sea. Its element comes from templates/chart.html, and the parts of its coast and
// its frames from reporting/charts/shapes.py. A key that a frame lacks counts as empty.
//
// coast: {area: [west, south, east, north] or null, land: polygons, route: line}
// frame: {tankers: [{name, lat, lon, course_deg, chance, adrift, details: texts, drifts: lines}],
//         groundings: [[lon, lat, fate]],
//         tugs: [{name, lat, lon, in_service, details, track: line, plan: line}],
//         reach: [{hours, polygons}],
//         rescues: [{name, lat, lon, way: line, details}]}
import { steer } from "./chart_gestures.js";
import { showGraticule, showScale } from "./chart_graticule.js";
import { showDetails, showLabels, subjectAt } from "./chart_labels.js";
import { Land } from "./chart_land.js";
import { Layers, asAreas, asLines } from "./chart_layers.js";
import { Scene } from "./chart_scene.js";
import { View, boxOf, latOf, unwrapped, yOf } from "./chart_view.js";

const FOCUS_KM = 200;

const cornersOf = ([west, south, east, north]) => [[west, south], [east, south], [east, north], [west, north]];

export class Chart {
  #element;
  #layers;
  #coast;
  #land;
  #middleLon = null;
  #view = new View();
  #scene = null;
  #home = null;
  #isFitted = false;
  #pointer = null;
  #drawnBox = "";
  #isDue = false;

  /** Gives null if the server has no BokehJS, in which case the element says what to install. */
  static async create(element, coast) {
    const canvas = element.querySelector(".chart-canvas");
    return canvas && new Chart(element, await Layers.create(canvas), coast);
  }

  constructor(element, layers, coast) {
    this.#element = element;
    this.#layers = layers;
    this.#coast = { area: null, land: [], route: [], ...coast };
    this.#view.addEventListener("change", this.#redraw);
    new ResizeObserver(this.#redraw).observe(element);
    steer(this.#part("surface"), () => this.#view, (pixel) => this.#point(pixel));
    this.#part("in").addEventListener("click", () => this.#view.zoom(2));
    this.#part("out").addEventListener("click", () => this.#view.zoom(0.5));
    this.#part("reset").addEventListener("click", () => this.reset());
  }

  /** The first frame that has ships fits the view to them. Later ones leave the view as it is. */
  show(frame) {
    const ships = [...(frame.tankers ?? []), ...(frame.tugs ?? [])];
    this.#centreOn(ships.map(({ lon }) => lon));
    const isToBeFitted = !this.#isFitted && (ships.length || !this.#scene);
    this.#scene = new Scene(frame, this.#project, JSON.parse(this.#element.dataset.riskClasses));
    this.#layers.set(this.#scene.layers);
    if (isToBeFitted) this.reset();
    this.#draw();
  }

  /** Fit the view to these [lon, lat], now and at each reset, rather than to the frame's ships. */
  fit(places) {
    this.#centreOn(places.map(([lon]) => lon));
    this.#home = places.flatMap((place) => this.#project([place]));
    this.reset();
  }

  reset() {
    const { area, route } = this.#coast;
    const ships = this.#home ?? this.#scene?.points ?? [];
    const points = ships.length ? ships : area ? this.#corners() : this.#project(route);
    this.#isFitted = ships.length > 0;
    if (points.length) this.#view.fit(boxOf(points), ...this.#size());
  }

  /** Put this place in the middle, and zoom in if the view is wide. */
  focus(lat, lon) {
    const view = this.#view;
    view.set(...this.#project([[lon, lat]])[0]);
    view.zoom(Math.max((view.kmAPx * Math.min(...this.#size())) / FOCUS_KM, 1));
  }

  /** From now on, share the view of another chart of the same coast. */
  link(other) {
    this.#view.removeEventListener("change", this.#redraw);
    this.#view = other.#view;
    this.#view.addEventListener("change", this.#redraw);
    this.#redraw();
  }

  #part(name) {
    return this.#element.querySelector(`.chart-${name}`);
  }

  #size() {
    return [this.#element.clientWidth, this.#element.clientHeight];
  }

  #corners() {
    return cornersOf(this.#coast.area).map(([lon, lat]) => [lon, yOf(lat)]);
  }

  /** Each point takes the turn of longitude that is nearest to the point before it. */
  #project = (line) => {
    let x = this.#middleLon ?? 0;
    return line.map(([lon, lat]) => [(x = unwrapped(lon, x)), yOf(lat)]);
  };

  /** Choose the turn of longitude once, by the coast or else by these, and lay the coast in it. */
  #centreOn(lons) {
    const { area, land, route } = this.#coast;
    const known = lons.length ? lons : route.map(([lon]) => lon);
    if (this.#middleLon !== null || !(area || known.length)) return;
    const sum = (part) => known.reduce((total, lon) => total + part((lon * Math.PI) / 180), 0);
    this.#middleLon = area ? (area[0] + area[2]) / 2 : (Math.atan2(sum(Math.sin), sum(Math.cos)) * 180) / Math.PI;
    const inArea = (ring) => ring.map(([lon, lat]) => [lon, yOf(lat)]);
    this.#land = new Land(land.flat().map(area ? inArea : this.#project));
    this.#layers.set({ route: asLines(route.length ? [this.#project(route)] : []) });
  }

  #point(pixel) {
    this.#pointer = pixel;
    const screen = this.#view.on(...this.#size());
    const subject = pixel && this.#scene && subjectAt(this.#scene.subjects, screen, pixel);
    showDetails(this.#part("details"), subject, screen);
  }

  #redraw = () => {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#draw();
    });
  };

  #draw() {
    const screen = this.#view.on(...this.#size());
    if (!this.#scene || !screen.width || !screen.height) return;
    if (this.#drawnBox !== String(screen.box)) this.#drawCoast(screen);
    this.#layers.set(this.#scene.hulls(screen.unitsAPx));
    const covered = [...this.#element.querySelectorAll(".chart-buttons, .chart-scale, .chart-degrees span")];
    showLabels(this.#part("labels"), this.#scene, screen, covered);
    this.#point(this.#pointer);
  }

  #drawCoast(screen) {
    this.#drawnBox = String(screen.box);
    const charted = this.#coast.area ? [this.#corners()] : [];
    const all = cornersOf(boxOf([...cornersOf(screen.box), ...charted.flat()]));
    this.#layers.frame(screen.box);
    this.#layers.set({
      land: asAreas(this.#land ? [this.#land.within(screen)] : []),
      beyond: asAreas([asLines([all, ...charted])]),
      graticule: showGraticule(this.#part("degrees"), screen),
    });
    showScale(this.#part("scale"), screen);
    const { x, y, kmAPx } = this.#view;
    Object.assign(this.#element.dataset, { lat: latOf(y), lon: unwrapped(x, 0), widthKm: kmAPx * screen.width });
  }
}
