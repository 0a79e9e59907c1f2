"""One vessel's reports, and the choice of vessels."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats
from tfo_service.readers.ais.codes import TANKERS


@dataclass(frozen=True, eq=False)
class Track:
    """One vessel's reports, as arrays over (report,) in strictly ascending time."""

    mmsi: int
    name: str
    ship_type: int | None
    length_m: float | None
    seconds: Floats
    """The time in seconds since 1970, in UTC."""
    lat: Floats
    lon: Floats
    speed_knots: Floats
    """The reported speed. Like the course, it is NaN where it is not available."""
    course_deg: Floats
    status: NDArray[np.int64]
    """The navigational status as AIS codes it, or -1."""
    wild: Bools
    """Whether the position is false, judged in hindsight."""
    doubted: Bools
    """Whether the position seemed false when it came, judged by it and the earlier ones alone."""
    beam_m: float | None
    draughts: Floats
    """Each time that it reported another draught, as (seconds and metres, change)."""


def draught_at(draughts: Floats, seconds: Floats) -> Floats:
    """The last of a track's draughts up to each time, or else its first, or else NaN."""
    since, metres = draughts
    if not len(since):
        return np.full(len(seconds), np.nan)
    return np.asarray(metres[np.maximum(np.searchsorted(since, seconds, side="right") - 1, 0)])


@dataclass(frozen=True)
class Selection:
    """Which vessels to keep.

    Every criterion that is not None must hold. An unknown type or length meets no criterion on it.
    """

    types: frozenset[int] | None = TANKERS
    min_length_m: float | None = None
    max_length_m: float | None = None
    mmsis: frozenset[int] | None = None

    def admits(self, mmsi: int, ship_type: int | None, length_m: float | None) -> bool:
        least, most = self.min_length_m, self.max_length_m
        return (
            (self.types is None or ship_type in self.types)
            and (self.mmsis is None or mmsi in self.mmsis)
            and (least is None or (length_m is not None and length_m >= least))
            and (most is None or (length_m is not None and length_m <= most))
        )
