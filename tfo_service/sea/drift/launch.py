"""What the kernel is given, and what it writes. Places are in ticks."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from tfo_service.core.arrays import Longs, Singles, Words
from tfo_service.sea.area import Area
from tfo_service.sea.drift.hull import hull_of
from tfo_service.sea.drift.settings import Drifting, Ship
from tfo_service.sea.earth import ticks_of
from tfo_service.sea.land.contact import LEAST_SHORE_KM
from tfo_service.sea.weather.packing import PERIOD_PER_WIND


class Launch(NamedTuple):
    """What all members share."""

    seed: int
    spread: float
    is_ship: bool
    has_waves: bool
    leeway: float
    """It is 1 for a ship, whose angle is 0: its hull gives both."""
    angle_deg: float
    shore_km: float
    hours: int
    steps_an_hour: int
    bounds: tuple[int, int, int, int]
    """West, south, east and north of where a member may go."""

    @classmethod
    def of(
        cls,
        settings: Drifting,
        seed: int,
        shore_km: float,
        has_waves: bool,
        steps_an_hour: int,
        bounds: Area,
    ) -> Self:
        is_ship = settings.model == "ship"
        return cls(
            seed,
            float(settings.spread),
            is_ship,
            has_waves,
            1.0 if is_ship else float(settings.leeway),
            0.0 if is_ship else float(settings.angle_deg),
            max(float(shore_km), LEAST_SHORE_KM),
            settings.hours,
            steps_an_hour,
            tuple(ticks_of(bounds).tolist()),
        )


class Starts(NamedTuple):
    """Ships that lose power, in the order of time."""

    places: Words
    """Over (start; x, y and the moment of the forcing at which it starts)."""
    hulls: Singles
    """Over (start, factor)."""


def hull_factors(ships: Sequence[Ship]) -> Singles:
    """Over (ship, factor), as the kernel's rows hold them."""
    per_wind = PERIOD_PER_WIND * PERIOD_PER_WIND
    rows = [
        (hull.wind, hull.waves, hull.period, per_wind * hull.period, 0.5 * hull.damping)
        for hull in map(hull_of, ships)
    ]
    return np.array(rows, np.float32).reshape(-1, 5)


class Members(NamedTuple):
    """Both are over (member,), in the order of the starts."""

    numbers: Longs
    """With the seed, a member's number decides all that is random about it."""
    starts: Words

    @classmethod
    def of(cls, numbers: ArrayLike, starts: ArrayLike) -> Self:
        """The two are broadcast together, and flattened."""
        both = np.broadcast_arrays(numbers, starts)
        return cls(both[0].astype(np.int64).ravel(), both[1].astype(np.int32).ravel())


class Ends(NamedTuple):
    """What the kernel writes, for each of its members."""

    places: Words
    """Over (member, x and y): where it grounded, or where it is at the end."""
    hours: Singles
    """When it grounded. It is infinite for one that is afloat."""
    outside: Words
    """A bit for each quantity whose area it has left."""
    tracks: Words
    """Over (member, hour, x and y), for as long as it is afloat. It may have no members."""
    waves_m: Singles
    """Over (member, hour), likewise: the waves that it meets in the hour that follows."""

    @classmethod
    def empty(cls, members: int, hours: int | None = None) -> Self:
        """With room for the tracks if their `hours` are given."""
        shape = (0, 0) if hours is None else (members, hours + 1)
        places, outside = np.empty((members, 2), np.int32), np.empty(members, np.int32)
        tracks, waves_m = np.zeros((*shape, 2), np.int32), np.zeros(shape, np.float32)
        return cls(places, np.empty(members, np.float32), outside, tracks, waves_m)
