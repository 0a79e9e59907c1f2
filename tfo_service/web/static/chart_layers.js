// The canvas, which BokehJS draws. Its legend is in templates/chart.html.
export const INK = "#1d262e";
export const FAINT_INK = "#5d6b78";
const TUG = "#0072b2";
const ALARM = "#b0008e";

const lines = (look) => ["MultiLine", { xs: { field: "xs" }, ys: { field: "ys" }, line_join: "round", ...look }];
const areas = (look) => ["MultiPolygons", { xs: { field: "xs" }, ys: { field: "ys" }, line_color: null, ...look }];
const marks = (marker, size, look) => ["Scatter", { x: { field: "x" }, y: { field: "y" }, marker, size, ...look }];
const hulls = (look) => ["Patches", { xs: { field: "xs" }, ys: { field: "ys" }, line_join: "round", ...look }];

// From the bottom up.
const LAYERS = {
  reach: areas({ fill_color: TUG, fill_alpha: 0.11, line_color: TUG, line_alpha: 0.35 }),
  land: areas({ fill_color: "#e4dfd2", line_color: "#9a9484", line_width: 0.6, line_join: "round" }),
  beyond: areas({ fill_color: "#e3e5e7", hatch_pattern: "/", hatch_color: "#b4bac0", hatch_scale: 10 }),
  graticule: lines({ line_color: INK, line_alpha: 0.09 }),
  route: lines({ line_color: "#6b7680", line_dash: [2, 4] }),
  drifts: lines({ line_color: "#4d4d4d", line_alpha: { field: "alpha" }, line_width: 0.8 }),
  adriftDrifts: lines({ line_color: ALARM, line_alpha: 0.55 }),
  tracks: lines({ line_color: TUG, line_alpha: 0.55, line_width: 1.5 }),
  plans: lines({ line_color: TUG, line_width: 2.5, line_dash: [7, 4] }),
  wayEdges: lines({ line_color: "white", line_width: 6 }),
  ways: lines({ line_color: ALARM, line_width: 3 }),
  saved: marks("circle", 5, { fill_color: "#009e73", line_color: null }),
  hopeless: marks("cross", 8, { line_color: INK, line_width: 1.3 }),
  grounds: marks("x", 9, { line_color: "#d55e00", line_width: 1.8 }),
  meetings: marks("circle_dot", 16, { fill_color: "white", line_color: ALARM, line_width: 2.5 }),
  uncounted: hulls({ fill_color: null, line_color: "#9aa3ab", line_width: 1.2, line_dash: [3, 2] }),
  tankers: hulls({ fill_color: { field: "colour" }, line_color: { field: "edge" }, line_width: 1.2 }),
  alarms: marks("circle", 44, { fill_color: ALARM, fill_alpha: 0.16, line_color: ALARM, line_width: 3.5 }),
  idleTugs: marks("square_x", 12, { fill_color: "white", line_color: TUG, line_width: 1.5 }),
  tugs: marks("square", 14, { fill_color: TUG, line_color: "white", line_width: 1.5 }),
};

/** The columns of a layer of lines or hulls, from lists of [x, y]. */
export const asLines = (all) => ({
  xs: all.map((line) => line.map(([x]) => x)),
  ys: all.map((line) => line.map(([, y]) => y)),
});
export const asMarks = (points) => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) });

/**
 * The columns of a layer of areas, from each area's rings as `asLines` gives them. Bokeh fills by the
 * even-odd rule, but skips an area whose outlines are out of view. So every ring counts as an outline.
 */
export function asAreas(all) {
  const column = (axis) => all.filter(({ xs }) => xs.length).map((area) => area[axis].map((ring) => [ring]));
  return { xs: column("xs"), ys: column("ys") };
}

export class Layers {
  #sources = {};
  #plot;

  static async create(element) {
    Bokeh.logger.set_level("warn");
    const layers = new Layers();
    await Bokeh.Plotting.show(layers.#plot, element);
    return layers;
  }

  constructor() {
    this.#plot = new Bokeh.Plot({
      x_range: new Bokeh.Range1d({ start: 0, end: 1 }),
      y_range: new Bokeh.Range1d({ start: 0, end: 1 }),
      sizing_mode: "stretch_both",
      min_border: 0,
      title: null,
      toolbar_location: null,
      outline_line_color: null,
      background_fill_color: "#f8fbfd",
    });
    for (const [name, [glyph, look]] of Object.entries(LAYERS)) {
      const columns = Object.values(look).flatMap((value) => (value?.field ? [[value.field, []]] : []));
      this.#sources[name] = new Bokeh.ColumnDataSource({ data: Object.fromEntries(columns) });
      this.#plot.add_glyph(new Bokeh[glyph](look), this.#sources[name]);
    }
  }

  /** Replace the columns of some layers, which are given by name. */
  set(layers) {
    for (const [name, columns] of Object.entries(layers)) this.#sources[name].data = columns;
  }

  frame([west, south, east, north]) {
    this.#plot.x_range.setv({ start: west, end: east });
    this.#plot.y_range.setv({ start: south, end: north });
  }
}
