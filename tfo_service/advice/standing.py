"""What a watch has advised so far, which keeps its next advice from flapping."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from tfo_service.advice.sightings import DRIFT_KNOTS, LOST_HOURS, Sighting
from tfo_service.advice.voyages import Voyage
from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.route import course_and_km

_LINGERING = "seemed adrift a short while ago, and has not shown that it is under way again"
_LINGER_SECONDS = 1800
_REMEMBER_SECONDS = 3 * 3600  # how long a tug must lie still until any course is a fresh start
_LEAST_MOVE_KM = 0.1

Tracks = NDArray[Any]
"""Over (hour, tug, ...), in a problem's own terms."""


class Order(BaseModel):
    """The last advice to one tug."""

    hours: list[float]
    lat: list[float]
    lon: list[float]
    bearing_deg: float | None
    """Toward the place that it was last told to be at in an hour."""
    bearing_seconds: float
    """When it was told so."""
    sent_to: int | None

    def places(self, hours: Floats) -> Floats:
        """Over (lat and lon, hour), so many hours after the advice."""
        lon = np.interp(hours, self.hours, np.unwrap(self.lon, period=360))
        return np.array([np.interp(hours, self.hours, self.lat), (lon + 180) % 360 - 180])


class Standing(BaseModel):
    """Times are in seconds since 1970. It is stored, so a new field needs a default."""

    seconds: float = 0
    orders: dict[str, Order] = {}
    adrift: dict[int, float] = {}
    """The tankers that seemed adrift, each with the time of the last report that showed it."""

    def lingering_sign(self, seen: Sighting, now: float) -> str:
        """So that an alarm does not come and go with the last digit of a speed, or with silence."""
        since = self.adrift.get(seen.track.mmsi)
        if since is None or seen.is_secured or seen.speed_knots > DRIFT_KNOTS:
            return ""
        is_lately = now - 3600 * seen.age_hours - since < _LINGER_SECONDS
        return _LINGERING if is_lately and seen.age_hours <= LOST_HOURS else ""

    def after(self, now: float, voyages: Iterable[Voyage], adrift: Iterable[Sighting]) -> Self:
        heard = {
            seen.track.mmsi: self.adrift[seen.track.mmsi]
            if seen.sign_of_drift == _LINGERING
            else now - 3600 * float(np.nan_to_num(seen.age_hours))
            for seen in adrift
        }
        orders = {voyage.name: self._order(now, voyage) for voyage in voyages}
        return self.model_copy(update={"seconds": now, "orders": orders, "adrift": heard})

    def _order(self, now: float, voyage: Voyage) -> Order:
        bearing_deg, since = _bearings(voyage.lat[:, None], voyage.lon[:, None]).item(), now
        if np.isnan(bearing_deg) and (old := self.orders.get(voyage.name)):
            bearing_deg, since = self.bearing_of(voyage.name, now), old.bearing_seconds
        return Order(
            **{key: own.round(6).tolist() for key, own in voyage.way._asdict().items()},
            bearing_deg=None if np.isnan(bearing_deg) else bearing_deg,
            bearing_seconds=since,
            sent_to=voyage.sent_to,
        )

    def places_at(self, now: float) -> dict[str, tuple[float, float]]:
        """Where the tugs are if they have done as they were told."""
        hours = np.array([(now - self.seconds) / 3600])
        places = {name: order.places(hours)[:, 0] for name, order in self.orders.items()}
        return {name: (float(lat), float(lon)) for name, (lat, lon) in places.items()}

    def bearing_of(self, tug: str, now: float) -> float:
        """That of its patrol, or NaN if it is free to take any."""
        order = self.orders.get(tug)
        if not order or order.sent_to or order.bearing_deg is None:
            return np.nan
        return order.bearing_deg if now - order.bearing_seconds < _REMEMBER_SECONDS else np.nan


def _bearings(lat: Floats, lon: Floats) -> Floats:
    """Of each tug's first hour, from (hour, tug). It is NaN for one that stays."""
    bearing_deg, km = course_and_km(lat[0], lon[0], lat[1], lon[1])
    return np.where(km >= _LEAST_MOVE_KM, bearing_deg, np.nan)


@dataclass(frozen=True)
class Steadiness:
    """A tug is turned round, by more than a right angle, only for more than `least_gain`."""

    standing: Standing
    now: float
    least_gain: float

    def steadied(
        self,
        names: Sequence[str],
        planned: Tracks,
        places_of: Callable[[Tracks], Sequence[Floats]],
        follow: Callable[[Floats], Tracks],
        cost: Callable[[Tracks], float],
    ) -> tuple[Tracks, Bools]:
        """The tracks to advise, and which tugs are held to their last advice.

        `follow` gives the tracks that keep nearest to some places, over (lat and lon, hour, tug).
        """
        last_deg = np.array([self.standing.bearing_of(name, self.now) for name in names])

        def turns(tracks: Tracks) -> Bools:
            change_deg = (_bearings(*places_of(tracks)) - last_deg + 180) % 360 - 180
            return np.asarray(np.abs(change_deg) > 90)

        is_held, turning = np.zeros(len(names), bool), np.flatnonzero(turns(planned))
        if not len(turning):
            return planned, is_held
        aims = np.array(places_of(planned))
        hours = (self.now - self.standing.seconds) / 3600 + np.arange(1.0, len(planned))
        for tug in turning.tolist():
            aims[:, 1:, tug] = self.standing.orders[names[tug]].places(hours)
        held = follow(aims)
        stopping = turns(held)  # its last plan would turn it round too, so it lies still
        held[:, stopping] = planned[:1, stopping]
        most, tracks = cost(planned) + self.least_gain, planned
        # All at once first: two tugs that would swap their work both gain little by it.
        for tugs in [turning, *turning[:, None]] if len(turning) > 1 else [turning]:
            trial = tracks.copy()
            trial[:, tugs] = held[:, tugs]
            if not is_held[tugs].all() and cost(trial) <= most:
                tracks, is_held[tugs] = trial, True
        return tracks, is_held
