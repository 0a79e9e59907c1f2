"""The water as a planner asks about it: in degrees, and with places that may be anywhere."""

import math

import numpy as np
from numpy.typing import ArrayLike

from tfo_service.core.arrays import Bools, Floats, Longs, Words
from tfo_service.sea.earth import degrees_of, ticks_at
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.land.lattice import Lattice
from tfo_service.sea.land.pilot import Effort
from tfo_service.sea.waters import Coastal


class Soundings:
    """`SeaPatrol` describes its methods."""

    def __init__(self, coastal: Coastal) -> None:
        self._coastal = coastal

    def is_land(self, lat: ArrayLike, lon: ArrayLike) -> Bools:
        return ~self._coastal.shoreline.is_afloat(*_checked(lat, lon))

    def reaches(self, *places_and_km: ArrayLike) -> Bools:
        return np.isfinite(self._km(*places_and_km, effort=Effort.GLANCE))

    def distance_km(self, *places: ArrayLike) -> Floats:
        return self._km(*places, math.inf, effort=Effort.SHORTEST)

    def toward(self, *places_and_km: ArrayLike) -> tuple[Floats, Floats]:
        given = np.broadcast_arrays(*(np.asarray(own, np.float64) for own in places_and_km))
        lat, lon, to_lat, to_lon, km = (own.ravel() for own in given)
        aims = ticks_at(*self._coastal.shoreline.afloat(*_checked(to_lat, to_lon)))
        reached, _ = self._coastal.pilot.sail(ticks_at(*_checked(lat, lon)), aims, km)
        return degrees_of(reached.reshape(*given[0].shape, 2))

    def lattice(self, cell_km: float, offshore_km: float) -> Lattice:
        return self._coastal.lattice(cell_km, offshore_km)

    def steer(
        self, lat: Floats, lon: Floats, cells: Words, aims: Words, km: Floats
    ) -> tuple[Floats, Floats]:
        """As `toward`, for aims that are numbers of these cells. With -1, a tug stays."""
        if aims.max() < 0:
            return lat, lon
        to = cells[aims]
        return degrees_of(self._coastal.pilot.sail(ticks_at(lat, lon), to, km * (aims >= 0))[0])

    def _km(self, *given: ArrayLike, effort: Effort) -> Floats:
        (starts, i), (ends, j) = self._spots(*given[:2]), self._spots(*given[2:4])
        i, j, most_km = np.broadcast_arrays(i, j, np.asarray(given[4], np.float64))
        km, is_afloat = np.full(i.shape, math.inf), (i >= 0) & (j >= 0)
        pairs = starts, i[is_afloat], ends, j[is_afloat]
        km[is_afloat] = self._coastal.pilot.km(*pairs, most_km[is_afloat], effort)
        return km

    def _spots(self, lat: ArrayLike, lon: ArrayLike) -> tuple[Spots, Longs]:
        """With each place's number among them, or -1 if it is on land."""
        lats, lons = _checked(lat, lon)
        numbers = np.arange(lats.size).reshape(lats.shape)
        spots = Spots.of(ticks_at(lats.ravel(), lons.ravel()))
        return spots, np.where(self._coastal.chart.is_land(lats, lons), -1, numbers)


def _checked(lat: ArrayLike, lon: ArrayLike) -> tuple[Floats, Floats]:
    lats, lons = np.broadcast_arrays(np.asarray(lat, np.float64), np.asarray(lon, np.float64))
    if (is_wrong := ~((np.abs(lats) <= 90) & np.isfinite(lons))).any():
        raise ValueError(
            f"{lats[is_wrong][0]:g},{lons[is_wrong][0]:g} is no latitude and longitude"
        )
    return lats, lons
