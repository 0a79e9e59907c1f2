// A frame, projected: the layers that it fills, and the ships and places that have names.
import { FAINT_INK, INK, asAreas, asLines, asMarks } from "./chart_layers.js";

const HULL = [[0, 0.56], [0.25, 0.12], [0.25, -0.44], [-0.25, -0.44], [-0.25, 0.12]];
const DIAMOND = [[0, 0.44], [0.44, 0], [0, -0.44], [-0.44, 0]];
const [TUG_RADIUS_PX, ALARM_RADIUS_PX] = [9, 23];
const [FIRST_NAMES, MOST_SAFE_NAMES] = [3, 8];

/** It never rounds a chance to 0% or to 100%. */
export function percent(chance) {
  const whole = Math.round(100 * chance);
  return chance > 0 && whole === 0 ? "<1%" : chance < 1 && whole === 100 ? ">99%" : `${whole}%`;
}

export class Scene {
  #tankers;

  /** `project` turns a line of [lon, lat] into one of [x, y]. */
  constructor(frame, project, riskClasses) {
    const { tankers = [], groundings = [], tugs = [], reach = [], rescues = [] } = frame;
    const placed = (own) => ({ ...own, point: project([[own.lon, own.lat]])[0] });
    const lines = (all) => asLines(all.filter((line) => line?.length > 1).map(project));
    const marks = (all) => asMarks(all.map(({ point }) => point));
    const ending = (fate) => asMarks(groundings.filter((own) => own[2] === fate).map((own) => project([own])[0]));
    const classed = (own) => {
      const risk = own.chance == null ? null : (riskClasses.find(([top]) => own.chance <= top) ?? riskClasses.at(-1));
      const [, , colour, lengthPx] = risk ?? riskClasses[0];
      const urgency = 3 * Boolean(own.adrift) + (own.chance ?? -1);
      const isGrave = risk === riskClasses.at(-1);
      return { ...placed(own), colour, lengthPx: own.adrift ? riskClasses.at(-1)[3] : lengthPx, urgency, isGrave };
    };
    this.#tankers = tankers.map(classed).sort((a, b) => a.urgency - b.urgency);
    const [fleet, meetings] = [tugs.map(placed), rescues.map(placed)];
    const [adrift, sailing] = [true, false].map((state) => this.#tankers.filter((own) => Boolean(own.adrift) === state));
    const drifts = sailing.flatMap(({ drifts = [], chance }) =>
      drifts.filter((line) => line.length > 1).map((line) => ({ line, alpha: chance ? 0.5 : 0.16 })),
    );
    const ways = lines(rescues.map(({ way }) => way));
    this.layers = {
      reach: asAreas(reach.map(({ polygons }) => lines(polygons.flat()))),
      drifts: { ...lines(drifts.map(({ line }) => line)), alpha: drifts.map(({ alpha }) => alpha) },
      adriftDrifts: lines(adrift.flatMap(({ drifts = [] }) => drifts)),
      tracks: lines(tugs.map(({ track }) => track)),
      plans: lines(tugs.map(({ plan }) => plan)),
      wayEdges: { ...ways },
      ways,
      saved: ending(0),
      grounds: ending(1),
      hopeless: ending(2),
      meetings: marks(meetings),
      alarms: marks(adrift),
      idleTugs: marks(fleet.filter(isIdle)),
      tugs: marks(fleet.filter((tug) => !isIdle(tug))),
    };
    /** Points that a label had better not hide. */
    this.losses = groundings.filter((own) => own[2] > 0).map((own) => project([own])[0]);
    /** Each has a kind, a point, a radius, a name, details and a label. Tankers come by urgency. */
    this.subjects = [
      ...this.#tankers.toReversed().map(tankerSubject),
      ...fleet.map(tugSubject),
      ...meetings.map((own) => ({ ...own, kind: "meeting", radiusPx: TUG_RADIUS_PX, label: [own.name] })),
    ];
    /** What a first view should hold. */
    this.points = [...this.subjects.map(({ point }) => point), ...this.losses];
  }

  /** The tankers' layers. A hull keeps its size in pixels, so they depend on the scale. */
  hulls(unitsAPx) {
    const outlines = (all) => asLines(all.map((tanker) => outlineOf(tanker, unitsAPx)));
    const counted = this.#tankers.filter(({ chance }) => chance != null);
    return {
      uncounted: outlines(this.#tankers.filter(({ chance }) => chance == null)),
      tankers: {
        ...outlines(counted),
        colour: counted.map(({ colour }) => colour),
        edge: counted.map(({ urgency }) => (urgency ? INK : FAINT_INK)),
      },
    };
  }
}

/** Those in view that get a label, by their right to one. Tankers at no risk do while they are few. */
export function worthNaming(subjects, mostAtRisk) {
  const all = (kind) => subjects.filter((own) => own.kind === kind);
  const [atRisk, safe] = [all("risk").slice(0, mostAtRisk), all("safe")];
  return [
    ...[...all("adrift"), ...atRisk.slice(0, FIRST_NAMES)].map((own) => ({ ...own, isUrgent: true })),
    ...all("tug"),
    ...all("meeting"),
    ...atRisk.slice(FIRST_NAMES),
    ...(safe.length <= MOST_SAFE_NAMES ? safe : []),
  ];
}

const isIdle = (tug) => tug.in_service === false;
const titled = (kind, name) => (/^\d{1,4}$/.test(name) ? `${kind} ${name}` : name);

function tankerSubject(tanker) {
  const { adrift, chance, lengthPx } = tanker;
  const name = titled("Tanker", tanker.name);
  return {
    ...tanker,
    name,
    kind: adrift ? "adrift" : chance ? "risk" : "safe",
    radiusPx: adrift ? ALARM_RADIUS_PX : lengthPx / 2,
    label: [name, [adrift && "ADRIFT", chance && percent(chance)].filter(Boolean).join(" ")],
  };
}

function tugSubject(tug) {
  const name = titled("Tug", tug.name);
  return { ...tug, name, kind: "tug", radiusPx: TUG_RADIUS_PX, label: [name, isIdle(tug) ? "out of service" : ""] };
}

function outlineOf({ point: [x, y], course_deg, lengthPx }, unitsAPx) {
  const angle = ((course_deg ?? 0) * Math.PI) / 180;
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)].map((own) => own * lengthPx * unitsAPx);
  return (course_deg == null ? DIAMOND : HULL).map(([abeam, ahead]) => [
    x + abeam * cosine + ahead * sine,
    y - abeam * sine + ahead * cosine,
  ]);
}
