"""Dynamic programming as a planner."""

from typing import ClassVar

from tfo_service.line.planners.dp.settings import DpSettings
from tfo_service.line.planners.protocol import Patrol, Plan, Planner


class Dp(DpSettings, Planner):
    """A planner that minimises h1 or h2 itself, summed over the horizon.

    It finds one tug's best track at a time by dynamic programming, with the other tracks held
    fixed. It uses no random numbers.
    """

    name: ClassVar[str] = "dp"
    version: ClassVar[int] = 1

    def start(self, patrol: Patrol, seed: int) -> Plan:
        from tfo_service.line.planners.dp.search import start  # loads the compiler

        return start(self, patrol)

    def plan_seconds(self, patrol: Patrol) -> float:
        tracks = 3 * patrol.tugs + 6 * self.restarts * (patrol.tugs > 1)
        cells = self.steps_per_hour * patrol.horizon_hours**2
        return tracks * cells * (patrol.tankers + self.steps_per_hour) * 2e-10
