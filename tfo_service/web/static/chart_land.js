// A coast may have 250,000 points. Only those that show in the view are handed to the canvas.
import { boxOf } from "./chart_view.js";

const STEP_PX = 0.9;
const MARGIN_PX = 4;

export class Land {
  #rings;

  /** The rings are lists of [x, y], both outlines and holes. */
  constructor(rings) {
    this.#rings = rings.map((ring) => ({ box: boxOf(ring), points: Float64Array.from(ring.flat()) }));
  }

  /** The rings that show, as `xs` and `ys`, to be filled by the even-odd rule. */
  within({ box, unitsAPx }) {
    const [step, margin] = [STEP_PX * unitsAPx, MARGIN_PX * unitsAPx];
    const edges = box.map((edge, side) => edge + (side < 2 ? -margin : margin));
    const shown = this.#rings
      .filter(({ box: [west, south, east, north] }) => {
        const isInView = west < edges[2] && east > edges[0] && south < edges[3] && north > edges[1];
        return isInView && Math.max(east - west, north - south) > step;
      })
      .map(({ points }) => thinned(points, edges, step))
      .filter(([xs]) => xs.length > 1);
    return { xs: shown.map(([xs]) => xs), ys: shown.map(([, ys]) => ys) };
  }
}

/** Leaves out a point that is within a step of the last, or beyond the same edges as its neighbours. */
function thinned(points, [west, south, east, north], step) {
  const beyond = (i) =>
    (points[i] < west) | ((points[i + 1] < south) << 1) | ((points[i] > east) << 2) | ((points[i + 1] > north) << 3);
  const [xs, ys] = [[], []];
  let [lastX, lastY, before, own] = [Infinity, Infinity, 0, beyond(0)];
  for (let i = 0; i < points.length; i += 2) {
    const after = beyond(i + 2);
    const isHidden = own && own === before && own === after;
    if (!isHidden && Math.abs(points[i] - lastX) + Math.abs(points[i + 1] - lastY) > step) {
      xs.push((lastX = points[i]));
      ys.push((lastY = points[i + 1]));
    }
    before = own;
    own = after;
  }
  return [xs, ys];
}
