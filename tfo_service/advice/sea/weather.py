"""The weather from now on, and where it falls short. What is missing is never taken for a calm."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from tfo_service.advice.gaps import duration
from tfo_service.advice.sightings import DRIFT_KNOTS, Sighting
from tfo_service.core.arrays import Bools, Floats
from tfo_service.errors import InputError
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.sea.area import Area
from tfo_service.sea.drift.forcing import Forcing
from tfo_service.sea.weather.excerpts import Excerpt, excerpts_of, sample
from tfo_service.sea.weather.fields import QUANTITIES, Quantity
from tfo_service.sea.weather.layers import HOUR, Layer, time_text, toward
from tfo_service.traffic.passages import SWINGING_KNOTS

_MOST_LEEWAY = 0.07  # of the wind, for a tanker in ballast
_LEAST_LEEWAY = 0.015
_OFF_WIND_DEG = 45
_CHECKS_AN_HOUR = 4


@dataclass(frozen=True, eq=False)
class Weather:
    """It is in memory, and needs its files no more."""

    excerpts: Sequence[Excerpt]

    @classmethod
    def read(cls, layers: Sequence[Layer], area: Area, start: int, end: int) -> Self:
        """A quantity that has nothing in the period gets its nearest times."""
        found: list[Excerpt] = []
        for quantity in QUANTITIES:
            own = [layer for layer in layers if layer.quantity == quantity]
            if own and not any(layer.window_for(area) for layer in own):
                raise InputError(
                    f"The {quantity} of {own[0].source} lies wholly outside the area {area}."
                )
            found += _nearest(own, area, start, end) if own else []
        return cls(found)

    def of(self, quantity: Quantity) -> list[Excerpt]:
        return [own for own in self.excerpts if own.layer.quantity == quantity]

    @property
    def quantities(self) -> list[Quantity]:
        return [own for own in QUANTITIES if self.of(own)]

    def source(self, quantity: Quantity) -> str:
        return " with ".join(dict.fromkeys(own.layer.source for own in self.of(quantity)))

    def forcing(self, seconds: Floats) -> Forcing:
        """Where a quantity has no values, it stays as it last was."""
        quantities = self.quantities
        whole = Forcing.of(
            self.excerpts, np.concatenate([self._held(own, seconds) for own in quantities])
        )
        rows = np.arange(len(self.excerpts))[:, None]
        turn = np.array([[quantities.index(own.layer.quantity)] for own in self.excerpts])
        moments = turn * len(seconds) + np.arange(len(seconds))
        return whole._replace(
            frames=whole.frames[rows, moments], weights=whole.weights[rows, moments]
        )

    def at(self, quantity: Quantity, now: float, lat: Floats, lon: Floats) -> tuple[Floats, Floats]:
        """As `sample`."""
        seconds = self._held(quantity, np.array([now])).item() if self.of(quantity) else now
        return sample(self.excerpts, quantity, seconds, lat, lon)

    def sign_of_drift(self, seen: Sighting, now: float) -> str:
        """A storm drives a ship too fast for its speed alone to give it away."""
        if not SWINGING_KNOTS <= seen.speed_knots <= DRIFT_KNOTS or math.isnan(seen.course_deg):
            return ""
        place = np.array([seen.reported]).T
        wind, current = (complex(*self.at(own, now, *place)[0][0]) for own in QUANTITIES[:2])
        velocity = complex(*toward(seen.speed_knots * KMH_A_KNOT / 3.6, seen.course_deg))
        leeway = (velocity - current) / wind if wind else 0j
        is_downwind = abs(np.angle(leeway, deg=True)) <= _OFF_WIND_DEG
        is_driven = is_downwind and _LEAST_LEEWAY <= abs(leeway) <= _MOST_LEEWAY
        return "moves as the wind would drive a ship that has no power" * bool(is_driven)

    def lack(self, now: float) -> str:
        """The end of a sentence on what has no values at this time, or else nothing."""
        for quantity in self.quantities:
            if not self._covers(quantity, np.array([now])).item():
                layers = [own.layer for own in self.of(quantity)]
                first, last = min(own.first for own in layers), max(own.last for own in layers)
                period = f"runs from {time_text(first)} to {time_text(last)} UTC"
                fault = "has a gap there" if first < now < last else period
                return f"the {quantity} of {self.source(quantity)} {fault}"
        return ""

    def gaps(self, now: float, hours: int) -> Iterator[str]:
        """A warning for each source that does not last for so many hours from now."""
        seconds = now + np.arange(hours * _CHECKS_AN_HOUR + 1) * (HOUR / _CHECKS_AN_HOUR)
        faults: dict[tuple[str, float], list[Quantity]] = {}
        for quantity in self.quantities:
            if not (is_covered := self._covers(quantity, seconds)).all():
                last = self._held(quantity, seconds)[is_covered.argmin()]
                faults.setdefault((self.source(quantity), last), []).append(quantity)
        for (source, last), quantities in faults.items():
            apart, time = duration(abs(last - now) / 60), f"{time_text(last)} UTC"
            if last < now:
                fault = f"ended at {time}, {apart} ago. The last values are used"
            elif not self._covers(quantities[0], seconds[:1]).item():
                fault = f"does not cover this time. The values of {time} are used"
            else:
                minutes = (last - now) // 60
                apart = duration(minutes if minutes < 120 else minutes // 60 * 60)
                fault = (
                    f"ends in {apart}, at {time}, and a drift takes {hours} hours. "
                    "The last values are used after that"
                )
            yield f"STALE WEATHER: {source} ({', '.join(quantities)}) {fault}."

    def _covers(self, quantity: Quantity, seconds: Floats) -> Bools:
        return np.asarray(np.any([own.blend(seconds).earlier >= 0 for own in self.of(quantity)], 0))

    def _held(self, quantity: Quantity, seconds: Floats) -> Floats:
        times = np.unique(np.concatenate([own.seconds for own in self.of(quantity)]))
        before = times[np.maximum(np.searchsorted(times, seconds, "right") - 1, 0)]
        return np.where(self._covers(quantity, seconds), seconds, before)


def _nearest(layers: Sequence[Layer], area: Area, start: int, end: int) -> list[Excerpt]:
    first, last = min(own.first for own in layers), max(own.last for own in layers)
    start, end, back = min(start, last), max(end, first), HOUR
    while not (found := excerpts_of(layers, area, start, end)):
        if start <= first:
            raise InputError(f"The {layers[0].quantity} of {layers[0].source} has no values here.")
        start, back = start - back, 2 * back
    return found
