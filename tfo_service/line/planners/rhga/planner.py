"""The RHGA as a planner."""

from typing import ClassVar

from tfo_service.line.planners.protocol import Patrol, Plan, Planner
from tfo_service.line.planners.rhga.settings import RhgaSettings


class Rhga(RhgaSettings, Planner):
    """The receding horizon genetic algorithm of Bye and Schaathun (2015).

    Each hour it evolves a population of plans, called chromosomes, in which a gene is one tug's
    move in one hour. The defaults are the paper's settings (table 2), with the configuration
    f2-e1-r50.
    """

    name: ClassVar[str] = "rhga"
    version: ClassVar[int] = 1

    def start(self, patrol: Patrol, seed: int) -> Plan:
        from tfo_service.line.planners.rhga import kernel, mixed  # loads the compiler

        return (mixed.start if patrol.fleet else kernel.start)(self, patrol, seed)

    def plan_seconds(self, patrol: Patrol) -> float:
        genes = max(self.population, 50) * patrol.tugs * patrol.horizon_hours
        steps = genes * (patrol.tankers + 8) + 5 * self.population**2
        return (self.iterations + 1) * steps * (6e-11 if patrol.fleet else 2e-11)
