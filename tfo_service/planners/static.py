"""The static strategy."""

from typing import ClassVar

from tfo_service.model.parameters import Model
from tfo_service.planners.protocol import Plan, Planner


class Static(Planner):
    """Every tug stays at its base."""

    name: ClassVar[str] = "static"
    version: ClassVar[int] = 1

    def start(self, model: Model, tugs: int, tankers: int, seed: bytes) -> Plan:
        return lambda tug_km, forecast: tug_km[None]

    def plan_seconds(self, model: Model, tugs: int, tankers: int) -> float:
        return 0.0
