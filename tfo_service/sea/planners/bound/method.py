"""The lower bound at sea, as a study's configuration."""

from typing import ClassVar

from pydantic import Field

from tfo_service.core.settings import Real, Whole
from tfo_service.line.planners.protocol import Method, Patrol
from tfo_service.sea.planners.dp.planner import SeaDp

_SIDE_KM, _LEAST_KM = 2.0, 0.1


class SeaBound(Method):
    """Not a planner: it computes a value of `groundings` that no planner at sea can beat."""

    name: ClassVar[str] = "sea-bound"
    version: ClassVar[int] = 1

    cell_km: Real = Field(default=0, ge=0, le=1000)
    """The size of the cells that the sea is cut into. Smaller ones give a tighter bound.

    With 0 they are 2 km, or those of `sea-dp` if it is not `relaxed`.
    """
    rounds: Whole = Field(default=40, ge=1, le=10_000)
    """The most rounds in which it shares the threats out among the tugs. More tighten it too."""
    relaxed: bool = True
    """With False, it scores real tracks that `sea-dp` plans from the very members that score.

    That is not a bound, but it shows how far below the best possible score the bound may lie.
    """

    @property
    def side_km(self) -> float:
        return max(self.cell_km or _SIDE_KM, _LEAST_KM)

    @property
    def planner(self) -> SeaDp:
        """What plans the real tracks. Finer cells keep nearer to land, or they would be many."""
        cell_km = max(self.cell_km, _LEAST_KM)
        cells = {"cell_km": cell_km, "offshore_km": max(5 * cell_km, 1)} if self.cell_km else {}
        return SeaDp.model_validate({"doubt": 0.03, "restarts": 4, **cells})

    def refusal(self, patrol: Patrol) -> str | None:
        return None if self.relaxed else self.planner.refusal(patrol)

    def plan_seconds(self, patrol: Patrol) -> float:
        if not self.relaxed:
            return self.planner.plan_seconds(patrol)
        rounds = self.rounds / 4 if patrol.tugs > 1 else 1
        return patrol.tugs * rounds * (3e-4 / max(self.side_km, 0.5) ** 3 + 2e-6 * patrol.tankers)
