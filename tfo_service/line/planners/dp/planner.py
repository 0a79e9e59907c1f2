"""Dynamic programming as a planner."""

from typing import ClassVar

from tfo_service.line.planners.dp.settings import DpSettings
from tfo_service.line.planners.protocol import Patrol, Plan, Planner

_MAX_CELLS = 10**7  # of 16 bytes each, or up to 48 for tugs that differ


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

    def refusal(self, patrol: Patrol) -> str | None:
        if self.steps_per_hour * patrol.horizon_hours**2 > _MAX_CELLS:
            return f"steps_per_hour × horizon_hours² may be at most {_MAX_CELLS:,}. Lower either"
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        # There are 2 orders of each two neighbours to restart with, and 6 of each three.
        groups = 2 * (patrol.tugs - 1) + 6 * max(patrol.tugs - 2, 0)
        tracks = 3 * patrol.tugs + 6 * min(self.restarts, groups)
        across_hours = min(patrol.horizon_hours, patrol.zone_km / patrol.tug_max_speed_kmh)
        cells = self.steps_per_hour * patrol.horizon_hours * across_hours
        return tracks * cells * (patrol.tankers + self.steps_per_hour) * 2e-10
