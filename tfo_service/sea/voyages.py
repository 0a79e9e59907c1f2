"""The way that a made-up tanker follows."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from tfo_service.core.arrays import Floats, Longs
from tfo_service.sea.earth import TICKS, degree_km, ticks_of


@dataclass(frozen=True, eq=False)
class Voyage:
    """Its legs are straight in longitude and latitude, so they should be short."""

    packed: bytes
    """The corners' longitudes and latitudes in turn, in ticks, as little-endian words."""

    @classmethod
    def through(cls, lat: ArrayLike, lon: ArrayLike) -> Self:
        """At least two different places, with longitudes in any turn."""
        ticks = ticks_of(np.stack([np.unwrap(np.asarray(lon), period=360), np.asarray(lat)], -1))
        is_new = np.append(True, np.diff(ticks, axis=0).any(axis=1))
        return cls(ticks[is_new].astype("<i4").tobytes())

    @cached_property
    def corners(self) -> Floats:
        """Over (corner, lon and lat). The longitudes run on without a jump."""
        return np.asarray(np.frombuffer(self.packed, "<i4").reshape(-1, 2) / TICKS)

    @cached_property
    def _legs_km(self) -> Floats:
        """Over (east and north, leg)."""
        middle_lat = (self.corners[:-1, 1] + self.corners[1:, 1]) / 2
        return np.array(degree_km(middle_lat)) * np.diff(self.corners, axis=0).T

    @cached_property
    def _until_km(self) -> Floats:
        east, north = self._legs_km
        return np.append(0, np.sqrt(east * east + north * north).cumsum())

    @property
    def length_km(self) -> float:
        return float(self._until_km[-1])

    def at(self, km: ArrayLike) -> tuple[Floats, Floats]:
        """The latitudes and longitudes after so many km. They are NaN beyond its ends."""
        km, until_km = np.asarray(km, np.float64), self._until_km
        leg = self._leg_at(km)
        share = (km - until_km[leg]) / (until_km[leg + 1] - until_km[leg])
        share = np.where((km >= 0) & (km <= until_km[-1]), share, np.nan)[..., None]
        place = self.corners[leg] + (self.corners[leg + 1] - self.corners[leg]) * share
        return place[..., 1], place[..., 0]

    def course_deg(self, km: float) -> float:
        return float(np.degrees(np.arctan2(*self._legs_km[:, self._leg_at(km)])) % 360)

    def _leg_at(self, km: Floats | float) -> Longs:
        return np.asarray(np.searchsorted(self._until_km[1:-1], km, "right"))


voyage_from = lru_cache(256)(Voyage)
"""From its packed form. Many tankers share one."""
