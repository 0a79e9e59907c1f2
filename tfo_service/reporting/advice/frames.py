"""Advice as a frame of the dashboard's chart."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from tfo_service.advice.gaps import duration
from tfo_service.advice.plan import Prospect
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.voyages import Voyage
from tfo_service.core.rows import Record
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.reporting.advice.adrift import motion_of

if TYPE_CHECKING:
    from tfo_service.advice.sea.prospect import SeaProspect

_DECIMALS = 4


def frame_of(
    advice: "Prospect | SeaProspect",
    risks: Mapping[Sighting, tuple[float | None, list[str]]],
    drifts: Mapping[Sighting, object],
) -> Record:
    """`risks` has the chance of each tanker that counts, and some lines about it."""
    adrift = [own.seen for own in advice.adrift]
    left_out = {
        seen: (None, [f"Not counted: {why.text(advice.lookout)}"])
        for seen, why in advice.left_out
        if why.is_near
    }
    every = {**dict.fromkeys(adrift, (None, list[str]())), **left_out, **risks}
    tankers = [
        _tanker(seen, chance, lines, seen in adrift) | {"drifts": drifts.get(seen, [])}
        for seen, (chance, lines) in every.items()
        if seen.is_placed
    ]
    return {"tankers": tankers, "tugs": list(map(_tug, advice.voyages))}


def _tanker(seen: Sighting, chance: float | None, lines: list[str], is_adrift: bool) -> Record:
    track, motion = seen.track, motion_of(seen)
    length = f", {track.length_m:.0f} m long" if track.length_m else ""
    return {
        "name": track.name or str(track.mmsi),
        "lat": round(seen.lat, _DECIMALS),
        "lon": round(seen.lon, _DECIMALS),
        "course_deg": None if np.isnan(seen.course_deg) else round(seen.course_deg % 360),
        "chance": chance,
        "adrift": is_adrift,
        "details": [
            f"MMSI {track.mmsi}{length}",
            f"{motion[0].upper()}{motion[1:]}",
            f"Heard {duration(60 * seen.age_hours)} before the advice",
            *lines,
        ],
    }


def _tug(voyage: Voyage) -> Record:
    order = "Stays where it is"
    if voyage.course_deg is not None:
        knots, course_deg = voyage.speed_kmh / KMH_A_KNOT, voyage.course_deg % 360
        order = f"Sets out on {course_deg:03.0f}° at {knots:.1f} knots"
    plan = np.array([voyage.way.lon, voyage.way.lat]).T.round(_DECIMALS).tolist()
    return {
        "name": voyage.name,
        "lat": plan[0][1],
        "lon": plan[0][0],
        "details": [order, *[f"Sent to MMSI {voyage.sent_to}"] * bool(voyage.sent_to)],
        "plan": [] if voyage.sent_to else plan,
    }
