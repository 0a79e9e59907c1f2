"""What a tug is advised to do."""

from dataclasses import dataclass
from typing import NamedTuple

from tfo_service.core.arrays import Floats


class Way(NamedTuple):
    """A line with its corners, over (point,)."""

    hours: Floats
    """From now."""
    lat: Floats
    lon: Floats


@dataclass(frozen=True, eq=False)
class Voyage:
    """A tug's plan, as arrays over (hour,) from now."""

    name: str
    lat: Floats
    lon: Floats
    speed_kmh: float
    """The speed in the first hour."""
    course_deg: float | None
    """The compass course on which it sets out, or None if the tug stays where it is."""
    way: Way
    is_held: bool
    """Whether the planner would have turned it round, for too small a gain."""
    km: Floats | None = None
    """On the line, its places along the route."""
    sent_to: int | None = None
    """The MMSI of the tanker adrift that it is to meet."""
