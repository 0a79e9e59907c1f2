"""Where the tugs should go now, given the latest reports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.route import Route, course_and_km, travel
from tfo_service.core.tugs import Tug
from tfo_service.line.cross_points import Forecast, forecasts
from tfo_service.line.fleet import fleet_of
from tfo_service.line.heuristics import rescue
from tfo_service.line.model import Model
from tfo_service.line.planners.protocol import Planner
from tfo_service.line.recording import Hourly, Period, Recording
from tfo_service.line.simulation import first_plan
from tfo_service.readers.ais.tracks import Track
from tfo_service.traffic.passages import Lookout, Passage, passage_of, reckoned
from tfo_service.traffic.recorded import recording_of


class Placed(NamedTuple):
    """A tug, whose base is its present place on the line, and where it truly is."""

    tug: Tug
    lat: float
    lon: float


@dataclass(frozen=True, eq=False)
class Voyage:
    """A tug's plan, as arrays over (hour,) from now."""

    name: str
    km: Floats
    lat: Floats
    lon: Floats
    speed_kmh: float
    """The speed in the first hour."""
    course_deg: float | None
    """The compass course in the first hour, or None if the tug stays where it is."""


@dataclass(frozen=True, eq=False)
class Outlook:
    """A tanker now, and at which hours from now no tug could reach it."""

    track: Track
    lat: float
    lon: float
    report_age_minutes: float
    staying: Bools
    """Whether the tanker is out of reach at each hour from now, if the tugs stay where they are."""
    moving: Bools
    """The same, if the tugs follow the plan."""


class Prospect(NamedTuple):
    """What the tugs would do, and what that means for each tanker."""

    voyages: list[Voyage]
    tankers: list[Outlook]
    lost: list[Track]
    """The tankers that counted when they were last heard, too long ago to be reckoned on."""


def plan_from_reports(
    tracks: Sequence[Track],
    route: Route,
    tugs: Sequence[Placed],
    planner: Planner,
    *,
    now: datetime,
    model: Model,
    lookout: Lookout,
    drift_hours: float,
) -> Prospect:
    """Make one plan, and work out which tankers are out of reach with it and without it.

    Reports after `now` play no part. Every tanker's drift time is `drift_hours`, unless `lookout`
    has a drift speed.
    """
    # An alarm that comes now is for a drift that began a detection delay ago.
    seconds, history = now.timestamp(), math.ceil(model.detection_delay_hours)
    passages = [(track, passage_of(track, route, lookout, seconds)) for track in tracks]
    present = [(track, own) for track, p in passages if (own := _until_now(p, history))]
    period = Period(now, -history, model.final_hour + 1, route.length_km)
    recording = recording_of([own for _, own in present], 0, period, lambda _: drift_hours)
    fleet = [placed.tug for placed in tugs]
    planned_km = first_plan(recording, planner, tugs=fleet, model=model)
    staying, moving = (
        _out_of_reach(recording, tracks_km, fleet, model)
        for tracks_km in (np.broadcast_to(planned_km[0], planned_km.shape), planned_km)
    )
    return Prospect(
        [_voyage(placed, km, route) for placed, km in zip(tugs, planned_km.T, strict=True)],
        [
            _exposure(track, seconds, lookout, staying[:, number], moving[:, number])
            for number, (track, _) in enumerate(present)
        ],
        [track for track, passage in passages if _is_lost(track, passage, seconds, lookout)],
    )


def report_age_seconds(track: Track, seconds: float) -> float:
    """The age at this time of the last report that is believed, or infinity if there is none."""
    believed = track.seconds[~track.doubted & (track.seconds <= seconds)]
    return float(seconds - believed[-1]) if len(believed) else math.inf


def _until_now(passage: Passage, history: int) -> Passage | None:
    """What is known of a vessel that counts now, with unreported hours reckoned backwards."""
    hours = np.arange(-history, 1)
    values = np.full((len(Hourly._fields), len(hours)), np.nan)
    recent = np.isin(passage.hours, hours)
    values[:, passage.hours[recent] + history] = passage.values[:, recent]
    known = Hourly(*values)
    if np.isnan(known.reckoned_km[-1]):
        return None
    missing = np.isnan(known.reckoned_km)
    values[:, missing] = values[:, -1:]
    known.reckoned_km[missing] += known.reckoned_speed_kmh[-1] * hours[missing]
    backwards = known.reckoned_drift_hours[-1] + known.reckoned_drift_change[-1] * hours[missing]
    known.reckoned_drift_hours[missing] = np.maximum(np.abs(backwards), 0.001)
    known.cross_km[:] = known.drift_hours[:] = np.nan  # these rest on later reports
    return Passage(passage.mmsi, hours, values)


def _is_lost(track: Track, passage: Passage, seconds: float, lookout: Lookout) -> bool:
    age_hours = report_age_seconds(track, seconds) / 3600
    # A ship is reported as lost for a day after it has dropped out of the reckoning.
    if not lookout.max_gap_hours < age_hours <= lookout.max_gap_hours + 24:
        return False
    hours = passage.hours[~np.isnan(Hourly(*passage.values).reckoned_km)]
    return bool(((-age_hours <= hours) & (hours <= 0)).any())


def _out_of_reach(recording: Recording, tracks_km: Floats, tugs: list[Tug], model: Model) -> Bools:
    """Whether each tanker is out of reach by the forecast, as (hour, tanker).

    All were seen from the first hour, so they keep their order.
    """
    alarms = Forecast(*next(forecasts(recording, model)))
    return rescue(alarms, tracks_km, fleet_of(model, tugs), model.zone_km).h1


def _exposure(
    track: Track, seconds: float, lookout: Lookout, staying: Bools, moving: Bools
) -> Outlook:
    fix, age = reckoned(track, np.array([seconds]), lookout), report_age_seconds(track, seconds)
    return Outlook(track, float(fix.lat[0]), float(fix.lon[0]), age / 60, staying, moving)


def _voyage(placed: Placed, km: Floats, route: Route) -> Voyage:
    """A tug that is off the line sails beside it, by the same courses and distances."""
    on_line = route.locate(km)
    courses_deg, legs_km = course_and_km(*(f[:-1] for f in on_line), *(f[1:] for f in on_line))
    places = [(np.array([placed.lat]), np.array([placed.lon]))]
    for course_deg, leg_km in zip(courses_deg[:, None], legs_km[:, None], strict=True):
        places.append(travel(*places[-1], course_deg, leg_km))
    lat, lon = np.concatenate(places, axis=1)
    first_deg = float(courses_deg[0]) if legs_km[0] > 0.001 else None
    return Voyage(placed.tug.name, km, lat, lon, float(legs_km[0]), first_deg)
