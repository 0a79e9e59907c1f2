"""What advice at sea adds to a frame of the chart: drifts, reach and meeting points."""

import math
from collections.abc import Iterator

import numpy as np

from tfo_service.advice.sea.prospect import Risk, SeaProspect
from tfo_service.advice.sea.rescues import Call
from tfo_service.advice.sightings import Sighting
from tfo_service.core.rows import Record
from tfo_service.reporting.advice.frames import frame_of
from tfo_service.reporting.charts.risk import REACH_HOURS
from tfo_service.reporting.charts.shapes import drifts_of, groundings_of, line_of, reach_of
from tfo_service.reporting.wording import percent
from tfo_service.sea.land.corners import way_through
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.rescue import Fates, fates_of

_MOST_DRIFTS, _A_TANKER, _A_CASUALTY = 240, 6, 24


def sea_frame(advice: SeaProspect) -> Record:
    patrol, (under_way, adrift) = advice.patrol, advice.ensembles
    fleet, alarm = patrol.fleet, patrol.drifts.alarm
    each = min(max(_MOST_DRIFTS // max(len(advice.tankers), 1), 2), _A_TANKER)
    drifts = {
        ships[number]: lines
        for (ships, ensembles), count in ((under_way, each), (adrift, _A_CASUALTY))
        for number, lines in drifts_of(ensembles, alarm, count).items()
    }
    risks: dict[Sighting, tuple[float | None, list[str]]] = {
        **{risk.seen: (risk.groundings, _risk_lines(risk)) for risk in advice.tankers},
        **{c.seen: (c.unaided, _call_lines(c)) for c in advice.adrift if c.unaided >= 0},
    }
    frame = frame_of(advice, risks, drifts)
    for tug, in_service in zip(frame["tugs"], fleet.line.in_service(1)[0].tolist(), strict=False):
        tug["in_service"] = in_service
    shares = fleet.speed_share(patrol.drifts.waves_m(0, fleet.bases))
    guarding = patrol.guards.line.in_service(1)[0]
    return frame | {
        "groundings": _groundings(advice),
        "reach": reach_of(fleet, fleet.bases, shares, guarding, REACH_HOURS),
        "rescues": list(_rescues(advice)),
    }


def _risk_lines(risk: Risk) -> list[str]:
    if not risk.groundings_unaided:
        return ["If it lost power now, none of its drifts would ground"]
    return [
        f"If it lost power now, it could ground in {risk.hours_p5:.1f} hours. The chance is:",
        f"{percent(risk.groundings_unaided, 0)} with no tug",
        f"{percent(risk.groundings, 0)} if the tugs stay",
        f"{percent(risk.groundings_moving, 0)} if they follow the plan",
    ]


def _call_lines(call: Call) -> list[str]:
    lines = [f"Chance of grounding with no tug: {percent(call.unaided, 0)}"]
    lines += [f"With its tug: {percent(call.groundings, 0)}"] * (call.tug is not None)
    soonest = call.soonest_hours
    return lines + [f"It could ground in {soonest:.1f} hours"] * (soonest < math.inf)


def _groundings(advice: SeaProspect) -> list[list[float]]:
    """Of the tankers under way, if the tugs stay."""
    guards, tracks, none = advice.patrol.guards, advice.patrol.staying, np.zeros(0, bool)
    tugs, parts = Spots.of(tracks.reshape(-1, 2)), [(np.zeros((0, 2), np.int32), none, none)]
    for threats in advice.ensembles[0][1].threats():
        if len(threats.hour):
            parts.append((threats.ends.places, *fates_of(threats, guards, tracks, tugs)))
    ticks, *fates = map(np.concatenate, zip(*parts, strict=True))
    return groundings_of(ticks, Fates(*fates))


def _rescues(advice: SeaProspect) -> Iterator[Record]:
    fleet = advice.patrol.fleet
    for tug, call in advice.patrol.sent.items():
        assert call.meeting
        ends = np.array([fleet.bases[tug], call.meeting.ticks])
        way = line_of(way_through(fleet.waters.coastal.pilot, ends)[0])
        who = f"{advice.voyages[tug].name} meets {call.seen.label}"
        details = [f"{who} in {call.meeting.hours:.1f} hours"]
        yield {
            "name": "Meeting point",
            "lon": way[-1][0],
            "lat": way[-1][1],
            "way": way,
            "details": details,
        }
