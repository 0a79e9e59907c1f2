// Mercator's projection, and what a chart shows of it. Both x and y are in degrees of longitude.
const RADIANS = Math.PI / 180;
const KM_A_DEGREE = 111.32;
const MOST_LATITUDE = 88;
const FINEST_KM_A_PX = 0.005;
const COARSEST_DEGREES_A_PX = 0.5;
const FIT_MARGIN_PX = 58;
const LEAST_FIT_KM = 120;

export const clamped = (value, least, most) => Math.min(Math.max(value, least), most);
export const yOf = (lat) => Math.asinh(Math.tan(clamped(lat, -MOST_LATITUDE, MOST_LATITUDE) * RADIANS)) / RADIANS;
export const latOf = (y) => Math.atan(Math.sinh(y * RADIANS)) / RADIANS;
export const unwrapped = (lon, middle) => lon - 360 * Math.round((lon - middle) / 360);
const kmAUnit = (y) => KM_A_DEGREE * Math.cos(latOf(y) * RADIANS);

/** [west, south, east, north] round some [x, y]. */
export function boxOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [box[0], box[1]] = [Math.min(box[0], x), Math.min(box[1], y)];
    [box[2], box[3]] = [Math.max(box[2], x), Math.max(box[3], y)];
  }
  return box;
}

/** A middle and one scale for both axes. Linked charts share a view, which tells them of a "change". */
export class View extends EventTarget {
  x = 0;
  y = 0;
  unitsAPx = COARSEST_DEGREES_A_PX;

  get kmAPx() {
    return this.unitsAPx * kmAUnit(this.y);
  }

  set(x, y, unitsAPx = this.unitsAPx) {
    this.x = x;
    this.y = clamped(y, yOf(-90), yOf(90));
    this.unitsAPx = this.#allowed(unitsAPx);
    this.dispatchEvent(new Event("change"));
  }

  /** Move what is shown so many pixels to the right and down. */
  pan(right, down) {
    this.set(this.x - right * this.unitsAPx, this.y + down * this.unitsAPx);
  }

  /** The place that lies so many pixels from the middle stays still. */
  zoom(factor, right = 0, down = 0) {
    const unitsAPx = this.#allowed(this.unitsAPx / factor);
    const less = this.unitsAPx - unitsAPx;
    this.set(this.x + right * less, this.y - down * less, unitsAPx);
  }

  fit([west, south, east, north], width, height) {
    const y = (south + north) / 2;
    const least = LEAST_FIT_KM / kmAUnit(y);
    const scale = (span, px) => Math.max(span, least) / Math.max(px - 2 * FIT_MARGIN_PX, 50);
    this.set((west + east) / 2, y, Math.max(scale(east - west, width), scale(north - south, height)));
  }

  /** The view as it falls on a chart of this size. */
  on(width, height) {
    const { x, y, unitsAPx, kmAPx } = this;
    const [across, up] = [(width * unitsAPx) / 2, (height * unitsAPx) / 2];
    const box = [x - across, y - up, x + across, y + up];
    const pixelOf = (point) => [(point[0] - box[0]) / unitsAPx, (box[3] - point[1]) / unitsAPx];
    return { width, height, unitsAPx, kmAPx, box, pixelOf };
  }

  #allowed(unitsAPx) {
    return clamped(unitsAPx, FINEST_KM_A_PX / kmAUnit(this.y), COARSEST_DEGREES_A_PX);
  }
}
