"""What is known of each vessel at the moment of the advice, and whether it seems adrift."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tfo_service.core.route import Route, course_and_km, travel
from tfo_service.readers.ais.codes import AT_ANCHOR, AT_REST, MOORED, NOT_UNDER_COMMAND
from tfo_service.readers.ais.tracks import Track
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.traffic.passages import (
    SWINGING_KNOTS,
    Indices,
    Lookout,
    reckoned,
    velocity,
)

LOST_HOURS = 24
"""For how long after its last report a ship that is not under command is taken to drift on."""
DRIFT_KNOTS = 5
"""No gale drives a tanker faster, so a ship above this still has way on."""
_ADRIFT_KM = 300  # a ship that seems adrift this near the route is put first, whatever else counts
STILL_KNOTS = 0.3  # a ship at a quay reports up to this, from the noise in its position
_MOORED_KNOTS = 1  # no ship at a quay reports this much
_SWING_KM = 1.5  # across the circle of the longest tanker on all its chain
_SWING_HOURS = 3


@dataclass(frozen=True, eq=False)
class Sighting:
    """A vessel by its last reports. All numbers are NaN if it has given no position."""

    track: Track
    status: int
    age_hours: float = math.nan
    speed_knots: float = math.nan
    """As reported, or else as made good. Like the course, it is NaN if neither is known."""
    course_deg: float = math.nan
    lat: float = math.nan
    """Where it is reckoned to be. One that is long unheard stays put, unless it seems adrift."""
    lon: float = math.nan
    reported: tuple[float, float] = math.nan, math.nan
    """Its last position that is believed."""
    away_km: float = math.nan
    """The distance to the route, or 0 if there is none."""
    is_left: bool = False
    """Whether it is on the left of the route."""
    dragged_km: float = 0
    """How far it moved in the hours before its last report, while it said that it was at rest."""
    sign_of_drift: str = ""
    """Why it seems adrift, as the end of a sentence that starts with "It", or else nothing."""

    @property
    def label(self) -> str:
        name, mmsi = self.track.name, f"MMSI {self.track.mmsi}"
        return f"{name} ({mmsi})" if name else mmsi

    @property
    def is_placed(self) -> bool:
        return not math.isnan(self.lat)

    @property
    def is_secured(self) -> bool:
        """Whether it says that it is moored or at anchor, and nothing speaks against that."""
        least_knots = _MOORED_KNOTS if self.status == MOORED else SWINGING_KNOTS
        is_moving = self.speed_knots >= least_knots or self.dragged_km > _SWING_KM
        return self.status in (AT_ANCHOR, MOORED) and not is_moving

    @property
    def drift_kmh(self) -> float:
        """How fast it drifts along its course, or 0 if the reports do not show that."""
        is_drift = self.speed_knots <= DRIFT_KNOTS and not math.isnan(self.course_deg)
        return self.speed_knots * KMH_A_KNOT if is_drift else 0.0


def last_call(unplaced: Sequence[Track]) -> float:
    """When a ship with no position last said that it was not under command, or else 0."""
    return max(
        (t.seconds[t.status == NOT_UNDER_COMMAND].max(initial=0) for t in unplaced), default=0
    )


def sightings_of(
    tracks: Sequence[Track],
    unplaced: Sequence[Track],
    route: Route | None,
    now: float,
    lookout: Lookout,
    other_sign: Callable[[Sighting], str],
) -> Iterator[Sighting]:
    """A sighting of each vessel that has been heard by `now`, in seconds since 1970.

    `unplaced` has the rows with no position. A ship that has lost power may send only such.
    `other_sign` is asked about a ship whose reports alone give no sign of drift.
    """
    placed, others = (
        {t.mmsi: t for t in some if t.seconds[0] <= now} for some in (tracks, unplaced)
    )
    for mmsi, track in sorted((others | placed).items()):
        status = _last_status(placed.get(mmsi), others.get(mmsi), now)
        if mmsi in placed:
            yield _sighting(track, status, route, now, lookout, other_sign)
        else:
            yield Sighting(track, status, sign_of_drift=_stated_sign(status))


def _last_status(placed: Track | None, unplaced: Track | None, now: float) -> int:
    said = []
    if placed:
        said += np.c_[placed.seconds, placed.status][placed.seconds <= now][-1:].tolist()
    if unplaced:  # most of these give a vessel's details, and so no status
        has_status = (unplaced.seconds <= now) & (unplaced.status >= 0)
        said += np.c_[unplaced.seconds, unplaced.status][has_status][-1:].tolist()
    status = int(max(said, default=(0, -1))[1])
    return NOT_UNDER_COMMAND if status < 0 and placed and _stays_disabled(placed, now) else status


def _stays_disabled(track: Track, now: float) -> bool:
    """Rows with no status do not put a ship back under command, unless it has way on again."""
    is_recent = (track.seconds <= now) & (track.seconds >= now - 3600 * LOST_HOURS)
    tells = (track.status >= 0) | (track.speed_knots > DRIFT_KNOTS)
    return NOT_UNDER_COMMAND in track.status[is_recent & tells][-1:]


def _sighting(
    track: Track,
    status: int,
    route: Route | None,
    now: float,
    lookout: Lookout,
    other_sign: Callable[[Sighting], str],
) -> Sighting:
    believed = np.flatnonzero(~track.doubted & (track.seconds <= now))
    last = believed[-1:]
    speed_kmh, course_deg = velocity(track, believed, last, lookout)
    age_hours, place = (now - track.seconds[last]) / 3600, (track.lat[last], track.lon[last])
    seen = Sighting(
        track, status, age_hours.item(), speed_kmh.item() / KMH_A_KNOT, course_deg.item()
    )
    reported = place[0].item(), place[1].item()
    seen = replace(seen, reported=reported, dragged_km=_dragged_km(seen, believed))
    sign = _sign_of_drift(seen, lookout) or other_sign(seen)
    if seen.age_hours <= lookout.max_gap_hours:
        place = reckoned(track, np.array([now]), lookout)[:2]
    if sign and seen.drift_kmh:
        place = travel(track.lat[last], track.lon[last], course_deg, seen.drift_kmh * age_hours)
    seen = replace(seen, lat=place[0].item(), lon=place[1].item(), away_km=0, sign_of_drift=sign)
    if route is None:
        return seen
    km, offshore_km, _ = route.project(*place)
    away_km = route.distance_km(*place, km).item()
    return replace(seen, away_km=away_km, is_left=offshore_km.item() >= 0)


def suspects_among(
    ships: Sequence[Sighting], untyped: Sequence[Sighting], lookout: Lookout
) -> list[Sighting]:
    """Those that seem adrift near the route. One with no position may be anywhere."""
    # Most untyped vessels are small craft, which are often slow, so one must say that it drifts.
    every = [*ships, *(seen for seen in untyped if seen.status == NOT_UNDER_COMMAND)]
    reach_km = max(lookout.within_km, _ADRIFT_KM)
    return [seen for seen in every if seen.sign_of_drift and not seen.away_km > reach_km]


def untyped_near(
    untyped: Sequence[Sighting], adrift: Sequence[Sighting], lookout: Lookout
) -> list[Sighting]:
    """Those that were lately heard near the route, and are neither at rest nor among `adrift`."""
    return [
        seen
        for seen in untyped
        if seen.away_km <= lookout.within_km and seen.age_hours <= lookout.max_gap_hours
        if not (seen.is_secured or seen in adrift)
    ]


def _stated_sign(status: int) -> str:
    return "reports that it is not under command" if status == NOT_UNDER_COMMAND else ""


def _sign_of_drift(seen: Sighting, lookout: Lookout) -> str:
    if stated := _stated_sign(seen.status):
        return stated if seen.age_hours <= max(LOST_HOURS, lookout.max_gap_hours) else ""
    # Many ships are last heard as they creep up to a quay.
    if seen.age_hours > lookout.max_gap_hours or not seen.speed_knots < SWINGING_KNOTS:
        return ""
    if seen.status not in AT_REST:
        is_moving = seen.speed_knots >= STILL_KNOTS
        return "is slow, and does not report that it is moored or at anchor" if is_moving else ""
    if seen.dragged_km > _SWING_KM:
        return f"reports that it lies at rest, but has moved {seen.dragged_km:.1f} km"
    return ""


def _dragged_km(seen: Sighting, believed: Indices) -> float:
    track = seen.track
    recent = believed[track.seconds[believed] >= track.seconds[believed[-1]] - 3600 * _SWING_HOURS]
    # A ship that lies still now may have come in with its status left as it was.
    sailing_knots = SWINGING_KNOTS if seen.speed_knots < STILL_KNOTS else DRIFT_KNOTS
    sailed = ~np.isin(track.status[recent], AT_REST) | (track.speed_knots[recent] >= sailing_knots)
    since = recent[np.flatnonzero(sailed).max(initial=-1) + 1 :]
    first, last = since[:1], since[-1:]
    km = course_and_km(track.lat[first], track.lon[first], track.lat[last], track.lon[last])[1]
    return float(km.sum())  # 0 if there is no such report
