"""The mixed integer program as a planner."""

from typing import ClassVar, Literal

from pydantic import Field

from tfo_service.model.parameters import Real, Whole
from tfo_service.planners.protocol import Patrol, Plan, Planner


class Mip(Planner):
    """The RHGA's linear costs (e = 1), minimised by HiGHS. Slow: a yardstick."""

    name: ClassVar[str] = "mip"
    version: ClassVar[int] = 1

    cost: Literal["f1", "f2", "f3"] = "f2"
    safe_km: Real = Field(default=50, ge=0, le=1e9)
    max_nodes: Whole = Field(default=100, ge=1, le=10**9)
    """For each plan. A limit on nodes, unlike one on time, gives the same plan every time."""

    def start(self, patrol: Patrol, seed: int) -> Plan:
        from tfo_service.planners.mip.program import MipPlan  # loads the solver

        return MipPlan(self, patrol)

    def plan_seconds(self, patrol: Patrol) -> float:
        return 1e-3 * patrol.horizon_hours * patrol.tankers * (patrol.tugs - 0.98)
