"""From a vessel's reports to its cross points at whole hours: as it was, and as it was known."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.limits import MAX_DRIFT_HOURS, MAX_SPEED_KMH
from tfo_service.core.route import Route, course_and_km, travel
from tfo_service.core.settings import Real, Settings
from tfo_service.line.recording import Hourly
from tfo_service.readers.ais import false_positions
from tfo_service.readers.ais.codes import AT_REST
from tfo_service.readers.ais.tracks import Track
from tfo_service.readers.ais.units import KMH_A_KNOT

SWINGING_KNOTS = 2  # a faster ship that says it is at rest has forgotten to change its status
_BASELINE_SECONDS = 600  # for a velocity from positions, where none is reported
_LEAST_BASELINE_SECONDS = 30
Indices = NDArray[np.int64]


class Lookout(Settings):
    """Which ships count, and how they would drift."""

    within_km: Real = Field(default=150, gt=0, le=1000)
    """A ship counts only if it is at most this far from the route."""
    side: Literal["both", "left", "right"] = "both"
    """The side of the route on which ships count, as seen when facing its positive end."""
    min_speed_knots: Real = Field(default=2, ge=0, le=100)
    max_gap_hours: Real = Field(default=2, gt=0, le=48)
    """The longest silence across which a ship's position is interpolated or reckoned."""
    drift_speed_kmh: Real | None = Field(default=None, ge=0.1, le=MAX_SPEED_KMH)
    """If it is given, a drift time is the distance to the cross point divided by this speed."""
    drift_direction: Real | None = Field(default=None, ge=0, le=360)
    """The compass bearing towards which ships drift. With None, they drift to the nearest place."""


@dataclass(frozen=True, eq=False)
class Passage:
    """A vessel's hours near the line. Without a drift speed, its drift times are NaN."""

    mmsi: int
    hours: Indices
    """The whole hours at which the vessel counts, from 1970 or from the origin that was given."""
    values: Floats
    """The values for those hours, as (field of `Hourly`, or at sea of `Positions`, hour)."""

    def during(self, first: int, count: int) -> Floats:
        """The values for `count` hours from `first` on, which are NaN where it does not count."""
        values = np.full((len(self.values), count), np.nan)
        inside = (first <= self.hours) & (self.hours < first + count)
        values[:, self.hours[inside] - first] = self.values[:, inside]
        return values


class Fixes(NamedTuple):
    """Where a ship is, and how it moves, as arrays over (hour,)."""

    lat: Floats
    lon: Floats
    speed_kmh: Floats
    course_deg: Floats
    counts: Bools
    """Whether it is known, and under way."""
    report: Indices
    """The last report that it rests on."""


def passage_of(track: Track, route: Route, lookout: Lookout, origin_seconds: float = 0) -> Passage:
    """A vessel's true and reckoned cross points, at whole hours after `origin_seconds`."""
    hours = _hours_heard(track, lookout, origin_seconds)
    seconds = origin_seconds + 3600.0 * hours
    # Of the true crossings, only the cross point and the drift time are kept.
    true = _crossings(_interpolated(track, seconds, lookout), route, lookout)[[0, 2]]
    known = _crossings(reckoned(track, seconds, lookout), route, lookout)
    # Rounded, so that a digest does not depend on the last bit of a machine's sine.
    values = np.concatenate([true, known]).round(3)
    assert len(values) == len(Hourly._fields)
    return _where_present(track, hours, values)


def sea_passage_of(track: Track, route: Route, lookout: Lookout) -> Passage:
    """As `passage_of`, with the fields of `Positions`. Its side and its drift play no part."""
    hours = _hours_heard(track, lookout, 0)
    seconds = 3600 * hours.astype(np.float64)
    true, known = _interpolated(track, seconds, lookout), reckoned(track, seconds, lookout)
    motion = np.minimum(known.speed_kmh, MAX_SPEED_KMH).round(3), known.course_deg.round(3) % 360
    reported = track.lat[known.report], track.lon[known.report]
    values = np.array([true.lat, true.lon, known.lat, known.lon, *motion, *reported]).round(6)
    values[:2, ~_is_near(true, route, lookout)] = np.nan
    values[2:, ~_is_near(known, route, lookout)] = np.nan
    return _where_present(track, hours, values)


def _hours_heard(track: Track, lookout: Lookout, origin_seconds: float) -> Indices:
    """The whole hours that may lie within the longest allowed gap after a report."""
    reported = np.unique(np.floor((track.seconds - origin_seconds) / 3600).astype(np.int64))
    return np.unique(reported[:, None] + np.arange(math.ceil(lookout.max_gap_hours) + 1))


def _where_present(track: Track, hours: Indices, values: Floats) -> Passage:
    is_there = ~np.isnan(values).all(axis=0)
    return Passage(track.mmsi, hours[is_there], values[:, is_there])


def _is_near(fixes: Fixes, route: Route, lookout: Lookout) -> Bools:
    lat, lon, counts = fixes.lat[fixes.counts], fixes.lon[fixes.counts], fixes.counts.copy()
    apart_km = route.distance_km(lat, lon, route.project(lat, lon).km)
    counts[fixes.counts] = apart_km <= lookout.within_km
    return counts


def reckoned(track: Track, seconds: Floats, lookout: Lookout) -> Fixes:
    """Dead reckoning from the last report before each of these times, and from no later one."""
    # Not `wild`, which is judged in hindsight and would let later reports reach the planner.
    believed = np.flatnonzero(~track.doubted)
    last, is_fresh = _last_report(track, believed, seconds, lookout)
    speed_kmh, course_deg = velocity(track, believed, last, lookout)
    counts = is_fresh & _is_under_way(speed_kmh, track.status[last], lookout)
    speed_kmh = np.where(np.isnan(speed_kmh + course_deg), 0, speed_kmh)
    course_deg = np.nan_to_num(course_deg)
    sailed_km = speed_kmh * (seconds - track.seconds[last]) / 3600
    lat, lon = travel(track.lat[last], track.lon[last], course_deg, sailed_km * counts)
    return Fixes(lat, lon, speed_kmh, course_deg, counts, last)


def _interpolated(track: Track, seconds: Floats, lookout: Lookout) -> Fixes:
    """Where the ship truly was: between the reports on either side, unless too far apart."""
    usable = np.flatnonzero(~track.wild)
    last, is_fresh = _last_report(track, usable, seconds, lookout)
    # The extra entry is a stand-in for times after the last report, which are never bridged.
    following = np.append(usable, last[:1])[np.searchsorted(track.seconds[usable], seconds)]
    gap_seconds = track.seconds[following] - track.seconds[last]
    is_bridged = (track.seconds[following] >= seconds) & (
        gap_seconds <= 3600 * lookout.max_gap_hours
    )
    ends = track.lat[last], track.lon[last], track.lat[following], track.lon[following]
    course_deg, apart_km = course_and_km(*ends)
    is_bridged &= _could_sail(apart_km, gap_seconds)
    share = is_bridged * (seconds - track.seconds[last]) / np.maximum(gap_seconds, 1e-3)
    speed_kmh = velocity(track, usable, last, lookout)[0]
    if len(usable):  # a first report without a speed takes the next one's
        after = usable[np.minimum(np.searchsorted(usable, last) + 1, len(usable) - 1)]
        later_kmh = velocity(track, usable, after, lookout)[0]
        speed_kmh = np.where(np.isnan(speed_kmh), later_kmh, speed_kmh)
    counts = is_fresh & is_bridged & _is_under_way(speed_kmh, track.status[last], lookout)
    lat, lon = travel(ends[0], ends[1], course_deg, share * apart_km)
    return Fixes(lat, lon, np.nan_to_num(speed_kmh), course_deg, counts, last)


def _last_report(
    track: Track, among: Indices, seconds: Floats, lookout: Lookout
) -> tuple[Indices, Bools]:
    """The index of the last report up to each time, and whether there is one recent enough."""
    count = np.searchsorted(track.seconds[among], seconds, side="right")
    last = np.append(0, among)[count]  # 0 stands in where there is none yet
    return last, (count > 0) & (seconds - track.seconds[last] <= 3600 * lookout.max_gap_hours)


def velocity(track: Track, among: Indices, at: Indices, lookout: Lookout) -> tuple[Floats, Floats]:
    """Speed and course as reported, or else as made good since an earlier report, or else NaN."""
    times, now = track.seconds[among], track.seconds[at]
    # Measure from the last report that is a baseline old, unless it lies beyond the longest gap.
    long_enough = np.searchsorted(times, now - _BASELINE_SECONDS, side="right") - 1
    recent_enough = np.searchsorted(times, now - 3600 * lookout.max_gap_hours)
    since = np.minimum(
        np.append(among, len(track.seconds))[np.maximum(long_enough, recent_enough)], at
    )
    course_deg, km = course_and_km(track.lat[at], track.lon[at], track.lat[since], track.lon[since])
    seconds = now - track.seconds[since]
    seconds[(seconds < _LEAST_BASELINE_SECONDS) | ~_could_sail(km, seconds)] = np.nan
    # The course above points back in time, hence the 180. `0 * seconds` passes a NaN on to it.
    speed_kmh = track.speed_knots[at] * KMH_A_KNOT
    return (
        np.where(np.isnan(speed_kmh), 3600 * km / seconds, speed_kmh),
        np.where(
            np.isnan(track.course_deg[at]), course_deg + 180 + 0 * seconds, track.course_deg[at]
        ),
    )


def _could_sail(km: Floats, seconds: Floats) -> Bools:
    """Whether a ship could sail so far so soon. Even a believed track may hold a lasting leap."""
    return km <= false_positions.SLACK_KM + false_positions.MAX_SPEED_KMH * seconds / 3600


def _is_under_way(speed_kmh: Floats, status: Indices, lookout: Lookout) -> Bools:
    knots = np.nan_to_num(speed_kmh) / KMH_A_KNOT + 1e-9
    at_rest = np.isin(status, AT_REST) & (knots < SWINGING_KNOTS)
    return (knots >= lookout.min_speed_knots) & ~at_rest


def _crossings(fixes: Fixes, route: Route, lookout: Lookout) -> Floats:
    """The reckoned fields of `Hourly`, as (field, hour); NaN where the ship does not count."""
    lat, lon, speed_kmh, course_deg = (field[fixes.counts] for field in fixes[:4])
    km, offshore_km, line_deg = route.project(lat, lon)
    counts = route.distance_km(lat, lon, km) <= lookout.within_km
    least_km = 0 if lookout.side == "left" else -lookout.within_km
    most_km = 0 if lookout.side == "right" else lookout.within_km
    counts &= (least_km <= offshore_km) & (offshore_km <= most_km)
    # The ship counts until it has sailed sideways out of the watched strip along the route.
    leftward_kmh = speed_kmh * _sin(line_deg - course_deg)
    stay_hours = _hours_until(
        np.where(leftward_kmh > 0, most_km, least_km) - offshore_km, leftward_kmh
    )
    drift_deg = line_deg + np.where(offshore_km < 0, -90, 90)
    if lookout.drift_direction is not None:
        km, offshore_km, line_deg = route.cast(lat, lon, lookout.drift_direction)
        drift_deg, counts = np.full(len(km), lookout.drift_direction), counts & ~np.isnan(km)
    # The velocity, split into a part along the line and a part along the drift.
    slant = _sin(drift_deg - line_deg)
    # A drift along the line would otherwise divide by zero.
    slant = np.copysign(np.maximum(np.abs(slant), 1e-3), slant)
    along_kmh = (speed_kmh * _sin(drift_deg - course_deg) / slant).clip(
        -MAX_SPEED_KMH, MAX_SPEED_KMH
    )
    closing_kmh = speed_kmh * _sin(course_deg - line_deg) / slant
    if lookout.drift_direction is not None:  # once past the line, it would drift away from it
        until_line = _hours_until(np.abs(offshore_km), np.maximum(closing_kmh, 0))
        stay_hours = np.minimum(stay_hours, until_line)
    drift_kmh = lookout.drift_speed_kmh or np.nan
    # A `Tanker` needs a drift time above 0, even if it is on the line.
    drift_hours = (np.abs(offshore_km) / drift_kmh).clip(0.001, MAX_DRIFT_HOURS)
    fields = np.array([km, along_kmh, drift_hours, -closing_kmh / drift_kmh, stay_hours])
    everywhere = np.full((len(fields), len(fixes.counts)), np.nan)
    everywhere[:, fixes.counts] = np.where(counts, fields, np.nan)
    return everywhere


def _sin(degrees: Floats) -> Floats:
    return np.sin(np.radians(degrees))


def _hours_until(km: Floats, kmh: Floats) -> Floats:
    hours: Floats = np.divide(km, kmh, out=np.full(len(km), np.inf), where=kmh != 0)
    return hours.clip(0, MAX_DRIFT_HOURS)
