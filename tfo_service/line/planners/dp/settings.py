"""The settings of dynamic programming."""

from typing import Literal

from pydantic import Field

from tfo_service.core.settings import Real, Settings, Whole


class DpSettings(Settings):
    """The settings of `Dp`."""

    heuristic: Literal["h1", "h2"] = "h1"
    """The score to minimise. With "h1", h2 decides between plans that have the same h1."""
    fuel_weight: Real = Field(default=0, ge=0, le=1e9)
    """A penalty for each km sailed, in the unit of that score.

    With "h1" and 0.01, a tug sails 100 km only if that keeps a tanker within reach for one more
    hour.
    """
    steps_per_hour: Whole = Field(default=4, ge=1, le=100)
    """The number of steps in an hour at full speed. At 20 km/h, 4 steps are 5 km each."""
    restarts: Whole = Field(default=8, ge=0, le=10_000)
    """How many times, for each plan, it tries planning two or three neighbouring tugs afresh."""
