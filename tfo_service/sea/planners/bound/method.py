"""The lower bound at sea, as a study's configuration."""

from typing import ClassVar

from pydantic import Field

from tfo_service.core.settings import Real, Whole
from tfo_service.line.planners.protocol import Method, Patrol


class SeaBound(Method):
    """Not a planner: it computes a value of `groundings` that no planner at sea can beat."""

    name: ClassVar[str] = "sea-bound"
    version: ClassVar[int] = 1

    cell_km: Real = Field(default=2, ge=0.1, le=1000)
    """The side of the squares that the sea is cut into. Smaller ones give a tighter bound."""
    rounds: Whole = Field(default=40, ge=1, le=10_000)
    """The most rounds in which it shares the threats out among the tugs. More tighten it too."""
    relaxed: bool = True
    """With False, it scores real tracks that `sea-dp` plans from the very members that score.

    That is not a bound, but it shows how far below the best possible score the bound may lie.
    """

    def plan_seconds(self, patrol: Patrol) -> float:
        rounds = self.rounds if patrol.tugs > 1 else 1
        each = 4e-4 / max(self.cell_km, 0.5) ** 3 + 1e-5 * patrol.tankers
        return patrol.tugs * (rounds * each if self.relaxed else 1e-3)
