"""Dynamic programming as a planner at sea."""

from typing import ClassVar

from pydantic import Field

from tfo_service.core.settings import Whole
from tfo_service.line.planners.protocol import Patrol
from tfo_service.sea.planners.protocol import SeaPatrol, SeaPlan, SeaPlanner
from tfo_service.sea.planners.settings import SeaCosts

_MAX_CELLS_AHEAD = 5000  # a stage is 2.45 cells, and holds a value for each of up to 6,000


class SeaDp(SeaCosts, SeaPlanner):
    """A planner at sea that minimises the threats which no tug saves, summed over the horizon.

    It finds one tug's best track at a time by dynamic programming, with the other tracks held
    fixed. It uses no random numbers.
    """

    name: ClassVar[str] = "sea-dp"
    version: ClassVar[int] = 1

    restarts: Whole = Field(default=1, ge=0, le=10_000)
    """How many times, for each plan, it tries planning two neighbouring tugs afresh."""

    def start(self, patrol: SeaPatrol, seed: int) -> SeaPlan:
        from tfo_service.sea.planners.dp.search import Search  # loads the compiler

        return Search(self, self.restarts, patrol).plan

    def refusal(self, patrol: Patrol) -> str | None:
        if patrol.tug_max_speed_kmh * patrol.horizon_hours > _MAX_CELLS_AHEAD * self.cell_km:
            return (
                f"a tug may pass at most {_MAX_CELLS_AHEAD:,} cells within the horizon. "
                "Raise cell_km, or lower horizon_hours"
            )
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        tracks = 2 * patrol.tugs + 3 * min(self.restarts, 2 * patrol.tugs - 2)
        stages = patrol.tug_max_speed_kmh * patrol.horizon_hours / self.cell_km
        return 3e-4 + tracks * (stages * 2e-6 + patrol.horizon_hours * patrol.tankers * 2e-7)
