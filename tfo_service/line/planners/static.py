"""The static strategy."""

from typing import ClassVar

from tfo_service.line.planners.protocol import Patrol, Plan, Planner


class Static(Planner):
    """The paper's static strategy, in which every tug stays at its base. It has no settings."""

    name: ClassVar[str] = "static"
    version: ClassVar[int] = 1

    def start(self, patrol: Patrol, seed: int) -> Plan:
        return lambda tug_km, forecast: tug_km[None]

    def plan_seconds(self, patrol: Patrol) -> float:
        return 0.0
