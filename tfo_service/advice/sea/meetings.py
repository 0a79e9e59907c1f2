"""Where and when a tug meets a ship that is adrift, by water."""

import math
from typing import NamedTuple, Self

import numpy as np

from tfo_service.advice.sea.drifts import Drifts
from tfo_service.advice.sightings import Sighting
from tfo_service.core.arrays import Floats, Words
from tfo_service.core.route import travel
from tfo_service.sea.drift.launch import Ends
from tfo_service.sea.earth import degree_km, degrees_of, ticks_at
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.hubs import Spots

_STEPS_AN_HOUR, _STRIDE = 60, 15


class Path(NamedTuple):
    """One drift, minute by minute for as long as it is afloat."""

    hours: Floats
    ticks: Words
    waves_m: Floats
    is_grounded: bool

    @classmethod
    def middle_of(cls, ends: Ends) -> Self:
        """The member that keeps nearest to the ensemble's median."""
        hours = np.arange(ends.tracks.shape[1], dtype=np.float64)
        is_afloat = hours < ends.hours[:, None]
        lat, lon = degrees_of(np.where(is_afloat[..., None], ends.tracks, ends.places[:, None]))
        km = np.array([lon, lat]) * np.array(degree_km(lat[0, 0]))[:, None, None]
        member = np.square(km - np.median(km, axis=1, keepdims=True)).sum(axis=(0, 2)).argmin()
        last = min(float(ends.hours[member]), hours[-1])
        steps = _minutes_until(last)
        places = (np.interp(steps, hours.clip(max=last), own[member]) for own in (lat, lon))
        whole = steps.astype(np.int64).clip(max=max(math.ceil(last) - 1, 0))
        waves_m = ends.waves_m[member, whole].astype(np.float64)
        return cls(steps, ticks_at(*places), waves_m, bool(np.isfinite(ends.hours[member])))

    @classmethod
    def reported_by(cls, seen: Sighting, hours: float, drifts: Drifts) -> Self:
        """At the speed and course that it reports, until it touches land after so many hours."""
        steps = _minutes_until(hours)
        start = np.array([seen.lat, seen.lon, np.nan_to_num(seen.course_deg)])
        lat, lon, course_deg = start[:, None].repeat(len(steps), axis=1)
        lat, lon = travel(lat, lon, course_deg, seen.drift_kmh * steps)
        ticks = ticks_at(lat, drifts.waters.chart.unwrapped(lon))
        hourly = enumerate(np.ascontiguousarray(ticks[::_STEPS_AN_HOUR]))
        waves_m = np.concatenate([drifts.waves_m(hour, place[None]) for hour, place in hourly])
        return cls(steps, ticks, waves_m[np.arange(len(steps)) // _STEPS_AN_HOUR], True)


def _minutes_until(hours: float) -> Floats:
    return np.append(np.arange(0, hours, 1 / _STEPS_AN_HOUR), hours)


class Meeting(NamedTuple):
    """Times are in hours from now, and infinite if the tug never gets there."""

    ticks: Words
    hours: float
    tow_hours: float
    """When the hook-up is done."""


def meeting_of(tug: SeaFleet, path: Path) -> Meeting:
    """The first place on the path that a fleet of one tug gets to in time, or else its end.

    As in a study, the tug is slowed by the waves that the drifting ship meets.
    """
    (response,), pilot, start = tug.responses, tug.waters.coastal.pilot, Spots.of(tug.bases)
    shares, leaving = tug.speed_share(path.waves_m), response.leaving_hours
    calm_hours = np.append(0, (np.diff(path.hours.clip(leaving)) * shares[:-1]).cumsum())
    speed_kmh = tug.speed_kmh(0, tug.bases, path.ticks)
    reach_km, spots = (
        np.where(path.hours >= leaving, speed_kmh * calm_hours, -1),
        Spots.of(path.ticks),
    )

    def first_among(steps: range) -> int | None:
        own = np.array(steps, np.int64)
        is_met = pilot.reaches(start, 0 * own, spots, own, reach_km[own])
        return int(own[is_met.argmax()]) if is_met.any() else None

    last = len(path.hours) - 1
    if (coarse := first_among(range(last % _STRIDE, last + 1, _STRIDE))) is not None:
        step = first_among(range(max(coarse - _STRIDE, 0), coarse + 1)) or 0
        hours, ticks = float(path.hours[step]), path.ticks[step]
    else:
        lat, lon = degrees_of(path.ticks[last:])
        step, ticks = last, ticks_at(*tug.waters.coastal.shoreline.afloat(lat, lon))[0]
        one = np.zeros(1, np.int64)
        left_km = pilot.km(start, one, Spots.of(ticks[None]), one).item() - max(reach_km[last], 0)
        kmh = float(speed_kmh[last] * shares[last])
        is_there = path.is_grounded and kmh > 0
        hours = max(path.hours[last], leaving) + max(left_km, 0) / kmh if is_there else math.inf
    hook_up_hours = response.hook_up_hours + response.hook_up_hours_per_m * path.waves_m[step]
    return Meeting(ticks, float(hours), float(hours + hook_up_hours))
