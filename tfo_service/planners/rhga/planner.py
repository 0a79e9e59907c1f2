"""The RHGA as a planner."""

from typing import ClassVar

from tfo_service.model.parameters import Model
from tfo_service.planners.protocol import Plan, Planner
from tfo_service.planners.rhga.settings import RhgaSettings


class Rhga(RhgaSettings, Planner):
    """The receding horizon genetic algorithm of Bye and Schaathun (2015)."""

    name: ClassVar[str] = "rhga"
    version: ClassVar[int] = 1

    def start(self, model: Model, tugs: int, tankers: int, seed: bytes) -> Plan:
        from tfo_service.planners.rhga.kernel import start  # loads the compiler

        return start(self, model, tugs, tankers, seed)

    def plan_seconds(self, model: Model, tugs: int, tankers: int) -> float:
        genes = max(self.population, 50) * tugs * model.horizon_hours
        return (self.iterations + 1) * (genes * (tankers + 8) + 5 * self.population**2) * 1.2e-11
