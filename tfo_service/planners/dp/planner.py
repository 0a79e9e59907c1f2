"""Dynamic programming as a planner."""

from typing import ClassVar, Literal

from pydantic import Field

from tfo_service.model.parameters import Real, Whole
from tfo_service.planners.protocol import Patrol, Plan, Planner


class Dp(Planner):
    """Minimises the heuristic itself over the horizon, by one tug's best track after another."""

    name: ClassVar[str] = "dp"
    version: ClassVar[int] = 1

    heuristic: Literal["h1", "h2"] = "h1"
    fuel_weight: Real = Field(default=0, ge=0, le=1e9)
    steps_per_hour: Whole = Field(default=4, ge=1, le=100)
    restarts: Whole = Field(default=8, ge=0, le=10_000)

    def start(self, patrol: Patrol, seed: int) -> Plan:
        from tfo_service.planners.dp.search import start  # loads the compiler

        return start(self, patrol)

    def plan_seconds(self, patrol: Patrol) -> float:
        tracks = 3 * patrol.tugs + 6 * self.restarts * (patrol.tugs > 1)
        cells = self.steps_per_hour * patrol.horizon_hours**2
        return tracks * cells * (patrol.tankers + self.steps_per_hour) * 2e-10
