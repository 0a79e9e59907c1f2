"""What the simulation asks of a planner."""

from abc import abstractmethod
from collections.abc import Callable
from typing import ClassVar

from tfo_service.model.arrays import Floats
from tfo_service.model.cross_points import CrossPoints
from tfo_service.model.parameters import Model, Settings

Plan = Callable[[Floats, CrossPoints], Floats]
"""Called once an hour with the tugs' positions, (tug,), and a forecast from now to the horizon.

It returns the planned positions as (hour, tug), from an hour ahead. The tugs sail to the first.
"""


class Planner(Settings):
    """A planner with its settings, which is what a study calls a configuration."""

    name: ClassVar[str]
    version: ClassVar[int]
    """Part of every run's identity. Raise it with any change that alters results."""

    @abstractmethod
    def start(self, model: Model, tugs: int, tankers: int, seed: bytes) -> Plan:
        """Begin a run, whose random numbers must derive from `seed` alone."""

    @abstractmethod
    def plan_seconds(self, model: Model, tugs: int, tankers: int) -> float:
        """Roughly how long one plan takes. It only sizes batches."""
