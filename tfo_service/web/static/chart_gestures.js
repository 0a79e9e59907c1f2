// Dragging, the wheel, pinching and the keys. Bokeh's own tools have no keys, and its pinch does not
// keep the chart under the fingers.
const TAP_PX = 6;
const KEY_PX = 80;
const WHEEL_PX = [1, 32, 400]; // for each of the wheel's units: pixels, lines and pages
const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS = { "+": 2, "=": 2, "-": 0.5 };

/** `point` is called with the pixel that is hovered over or tapped, or with null when none is. */
export function steer(surface, view, point) {
  const pressed = new Map();
  let travelPx = 0;

  function pixelOf({ clientX, clientY }) {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  function zoomAt(factor, [x, y]) {
    view().zoom(factor, x - surface.clientWidth / 2, y - surface.clientHeight / 2);
  }

  function grip() {
    const [[x, y], [otherX, otherY] = [x, y]] = pressed.values();
    return { middle: [(x + otherX) / 2, (y + otherY) / 2], span: Math.hypot(x - otherX, y - otherY) };
  }

  surface.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    travelPx = pressed.size > 1 ? Infinity : 0;
  });

  surface.addEventListener("pointermove", (event) => {
    if (!pressed.has(event.pointerId)) return point(pixelOf(event));
    const before = grip();
    pressed.set(event.pointerId, pixelOf(event));
    const { middle, span } = grip();
    const moved = [middle[0] - before.middle[0], middle[1] - before.middle[1]];
    travelPx += Math.hypot(...moved);
    if (travelPx > TAP_PX) point(null);
    view().pan(...moved);
    if (span && before.span) zoomAt(span / before.span, middle);
  });

  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelPx <= TAP_PX) point(pixelOf(event));
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", (event) => event.pointerType === "touch" || point(null));
  surface.addEventListener("dblclick", (event) => zoomAt(2, pixelOf(event)));

  const turn = (event) => {
    event.preventDefault();
    zoomAt(2 ** ((-event.deltaY * WHEEL_PX[event.deltaMode]) / 300), pixelOf(event));
  };
  surface.addEventListener("wheel", turn, { passive: false });

  surface.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in PANS) view().pan(...PANS[event.key].map((sign) => sign * KEY_PX));
    else if (event.key in ZOOMS) view().zoom(ZOOMS[event.key]);
    else if (event.key === "Escape") point(null);
    else return;
    event.preventDefault();
  });
}
