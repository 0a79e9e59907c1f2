"""A part of the Earth between two meridians and two parallels."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, Self

from tfo_service.errors import InputError

KM_PER_DEGREE = 110.57
"""Of latitude, at the least."""
MAX_LATITUDE = 88
"""Nearer to a pole, a straight step is no longer straight in longitude and latitude."""


class Area(NamedTuple):
    """In degrees. West lies from -180 up to 180, and east runs on past 180 at the date line."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def checked(cls, edges: Sequence[float], what: str) -> Self:
        """From a user's numbers, among which an east below the west crosses the date line."""
        west, south, east, north = edges
        if not (-90 <= south < north <= 90 and all(-180 <= lon <= 360 for lon in (west, east))):
            raise InputError(
                f"{what} is west, south, east and north in degrees, with the south below the "
                "north and longitudes from -180 to 360, "
                f"not {west:g}, {south:g}, {east:g}, {north:g}."
            )
        if west == east:
            raise InputError(f"{what} has no width, as its west and its east are both {west:g}.")
        return cls.from_west(west, south, (east - west) % 360 or 360, north)

    @classmethod
    def around(cls, lat: float, lon: float, km: float) -> Self:
        """Whole degrees that hold all places within this distance, short of the poles."""
        return cls.holding([lat], [lon], km)

    @classmethod
    def holding(cls, lats: Iterable[float], lons: Iterable[float], km: float) -> Self:
        """As `around`, for several places. It leaves out the widest gap between their meridians."""
        lats, around = sorted(lats), sorted({lon % 360 for lon in lons})
        gap, west = max((b - a, b) for a, b in pairwise([around[-1] - 360, *around]))
        reach = km / KM_PER_DEGREE
        south = max(math.floor(lats[0] - reach), -MAX_LATITUDE)
        north = min(math.ceil(lats[-1] + reach), MAX_LATITUDE)
        reach /= math.cos(math.radians(max(-south, north)))
        if 2 * reach > gap - 2:
            return cls.from_west(round(west - gap / 2), south, 360, north)
        edge = math.floor(west - reach)
        return cls.from_west(edge, south, math.ceil(west + 360 - gap + reach) - edge, north)

    @classmethod
    def from_west(cls, west: float, south: float, width: float, north: float) -> Self:
        west = west if -180 <= west < 180 else (west + 180) % 360 - 180
        return cls(float(west), float(south), float(west + width), float(north))

    def grown(self, lat: float, lon: float, sides: int) -> Self | None:
        """Twice as far from a place on each side that has its bit set, from the west's as 1.

        It stops short of the poles and of a whole turn, and is None if it can grow no more.
        """
        lon -= 360 * round((lon - self.middle_lon) / 360)
        limits = self.east - 360, -MAX_LATITUDE, self.west + 360, MAX_LATITUDE
        edges = list(self)
        for side, (middle, limit) in enumerate(zip((lon, lat) * 2, limits, strict=True)):
            if sides >> side & 1:
                if edges[side] == limit:
                    return None
                edges[side] = (max, min)[side // 2](round(2 * edges[side] - middle), limit)
        west, south, east, north = edges
        return self.from_west(west, south, min(east - west, 360), north)

    def holds(self, lat: Any, lon: Any) -> Any:
        """For numbers or arrays, with longitudes in any turn."""
        is_between = (lon - self.west) % 360 <= self.east - self.west
        return is_between & (self.south <= lat) & (lat <= self.north)

    @property
    def middle_lon(self) -> float:
        return (self.west + self.east) / 2

    def __str__(self) -> str:
        west, south, east, north = self
        west, east = (-180, 180) if east - west > 359.99 else (west, east - 360 * (east > 180))
        return ",".join(f"{round(edge, 2) + 0:g}" for edge in (west, south, east, north))
