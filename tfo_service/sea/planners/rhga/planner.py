"""The RHGA as a planner at sea."""

from typing import ClassVar

from tfo_service.line.planners.protocol import Patrol
from tfo_service.line.planners.rhga.settings import Evolution
from tfo_service.sea.planners.protocol import SeaPatrol, SeaPlan, SeaPlanner
from tfo_service.sea.planners.settings import SeaCosts

_MAX_GENES = 60_000  # a gene's number has 16 bits


class SeaRhga(Evolution, SeaCosts, SeaPlanner):
    """The paper's genetic algorithm in two dimensions, with a course and a speed for each hour.

    It minimises the same cost as `SeaDp`, so the two differ only in how they search.
    """

    name: ClassVar[str] = "sea-rhga"
    version: ClassVar[int] = 1

    def start(self, patrol: SeaPatrol, seed: int) -> SeaPlan:
        from tfo_service.sea.planners.rhga.kernel import Search  # loads the compiler

        return Search(self, self, patrol, seed).plan

    def refusal(self, patrol: Patrol) -> str | None:
        if 2 * patrol.tugs * patrol.horizon_hours > _MAX_GENES:
            return f"tugs × horizon_hours may be at most {_MAX_GENES // 2:,}"
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        moves = max(self.population, 50) * patrol.tugs * patrol.horizon_hours
        return (self.iterations + 1) * moves * (patrol.tankers + 6) * 1e-9
