"""The data that the dynamic programme works on.

A tug's positions are whole steps from where it is now, and an hour at full speed is a whole number
of them. A plan is an array (tug, hour) of such steps, zero at hour 0.

One number ranks plans by h1, then by h2, then by distance sailed: `miss` is more than h2 can add
up to, and a step's cost is too small to matter beside h2, unless fuel has a weight.
"""

from typing import Any, NamedTuple

from numpy.typing import NDArray

LANES = 8  # cells that are worked on at once
Array = NDArray[Any]

# A tug's row in `Scene.tugs`, and in `Scene.moves`.
SOUTH_KMH, NORTH_KMH, MIN_KMH, DELAY_HOURS, STEP_KM, STEP_COST = range(6)
SOUTH, NORTH = range(2)
# A tanker's in `Scene.others`: what the other tugs in service give it, in one hour.
SHORT_KM, MISSED = range(2)


class Rules(NamedTuple):
    """The numbers that stay the same through a run."""

    hours: int
    end_km: float
    miss: float  # the cost of a tanker out of reach for an hour
    alike: bool


class Scene(NamedTuple):
    """What one plan is made from, and the memory for making it."""

    tug_km: Array  # (tug,)
    alarm_km: Array  # (hour, tanker)
    remaining_hours: Array  # (hour, tanker)
    in_service: Array  # (hour, tug)
    tugs: Array  # (tug, field)
    moves: Array  # (tug, direction): the most steps in an hour
    steps: Array  # (tug, hour): the plan
    present: Array  # (tug,): whether it has a track
    others: Array  # (field, tanker)
    values: Array  # (hour, cell): the least cost from there on; the middle cell is step 0
