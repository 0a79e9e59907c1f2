// The names beside the ships, and the details of the one that is pointed at.
import { worthNaming } from "./chart_scene.js";
import { clamped } from "./chart_view.js";
import { html, placed } from "./elements.js";

const PX2_A_LABEL = 40_000;
const NEAR_PX = 14;
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

const squareRound = ([x, y], half) => [x - half, y - half, x + half, y + half];
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

function inView(subjects, { pixelOf, width, height }) {
  return subjects
    .map((subject) => ({ ...subject, pixel: pixelOf(subject.point) }))
    .filter(({ pixel: [x, y] }) => x >= 0 && x <= width && y >= 0 && y <= height);
}

/** The boxes in which a label of this size could lie, the best first. */
function boxesBeside({ pixel: [x, y], radiusPx }, width, height) {
  return SIDES.map(([right, down]) => {
    const gap = (radiusPx + 2) / Math.hypot(right, down);
    const [left, top] = [x + right * gap + ((right - 1) * width) / 2, y + down * gap + ((down - 1) * height) / 2];
    return [left, top, left + width, top + height];
  });
}

function boxesOf(elements, holder) {
  const origin = holder.getBoundingClientRect();
  return elements
    .map((element) => element.getBoundingClientRect())
    .map(({ left, top, right, bottom }) => [left - origin.x, top - origin.y, right - origin.x, bottom - origin.y]);
}

/** The labels keep off the `covered` elements. One that finds no room is left out, unless it is urgent. */
export function showLabels(holder, { subjects, losses }, screen, covered) {
  const mostAtRisk = Math.max((screen.width * screen.height) / PX2_A_LABEL, 4);
  const named = worthNaming(inView(subjects, screen), mostAtRisk);
  const labels = named.map(({ kind, isGrave, label: [name, state] }) =>
    html("span", `chart-label ${kind}${isGrave ? " grave" : ""}`, html("bdi", "", name), ...(state ? [" ", html("b", "", state)] : [])),
  );
  holder.replaceChildren(...labels);
  const sizes = labels.map((label) => [label.offsetWidth, label.offsetHeight]);
  const taken = boxesOf(covered, holder);
  const ships = named.map(({ pixel, radiusPx }) => squareRound(pixel, 0.7 * radiusPx));
  const marks = losses.map((point) => squareRound(screen.pixelOf(point), 3));
  const isInside = (box) => box[0] >= 0 && box[1] >= 0 && box[2] <= screen.width && box[3] <= screen.height;
  const missing = (others) => (box) => !others.some((other) => overlap(box, other));
  named.forEach((subject, place) => {
    const boxes = boxesBeside(subject, ...sizes[place]);
    const free = boxes.filter(isInside).filter(missing(taken));
    const clear = free.filter(missing(ships.toSpliced(place, 1)));
    const lastResort = subject.isUrgent && (free[0] ?? (subject.kind === "adrift" && (boxes.find(isInside) ?? boxes[0])));
    const box = clear.find(missing(marks)) ?? clear[0] ?? lastResort;
    if (!box) return labels[place].remove();
    taken.push(box);
    placed(labels[place], box[0], box[1]);
  });
}

/** The subject that is nearest to this pixel, if any is near. */
export function subjectAt(subjects, screen, [x, y]) {
  const apart = ({ pixel }) => Math.hypot(pixel[0] - x, pixel[1] - y);
  const near = inView(subjects, screen).filter((own) => apart(own) <= own.radiusPx + NEAR_PX);
  return near.sort((a, b) => apart(a) - apart(b))[0];
}

export function showDetails(box, subject, { width, height }) {
  box.hidden = !subject;
  if (!subject) return;
  const { name, details = [], pixel: [x, y], radiusPx } = subject;
  box.replaceChildren(html("strong", "", name), ...details.map((line) => html("div", "", line)));
  const [across, down, gap] = [box.offsetWidth, box.offsetHeight, radiusPx + 6];
  const top = y + gap + down <= height ? y + gap : y - gap - down;
  placed(box, clamped(x - across / 2, 4, width - across - 4), Math.max(top, 4));
}
