"""The mixed integer program as a planner."""

from typing import ClassVar

from tfo_service.line.planners.mip.settings import MipSettings
from tfo_service.line.planners.protocol import Patrol, Plan, Planner

_MAX_SIZE = 2 * 10**7  # which takes about 3 GB


class Mip(MipSettings, Planner):
    """A planner that minimises the genetic algorithm's cost with a mixed integer program.

    It uses the solver HiGHS, and is slow. Its purpose is to show how close `Rhga` comes to the
    lowest possible cost. `Run.gap` tells how far from optimal its own plans may be.
    """

    name: ClassVar[str] = "mip"
    version: ClassVar[int] = 1

    def start(self, patrol: Patrol, seed: int) -> Plan:
        from tfo_service.line.planners.mip.program import MipPlan  # loads the solver

        return MipPlan(self, patrol)

    def refusal(self, patrol: Patrol) -> str | None:
        # Each hour, tanker and tug may add rows with an entry for every tug.
        if patrol.horizon_hours * patrol.tankers * patrol.tugs * (patrol.tugs + 20) > _MAX_SIZE:
            return (
                f"horizon_hours × tankers × tugs × (tugs + 20) may be at most {_MAX_SIZE:,}, "
                "or the program would not fit in memory"
            )
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        return 1e-3 * patrol.horizon_hours * patrol.tankers * (patrol.tugs - 0.98)
