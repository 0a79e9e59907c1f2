"""What the simulation asks of a planner."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from tfo_service.core.arrays import Floats
from tfo_service.core.settings import Settings
from tfo_service.core.tugs import Tug, Tugs
from tfo_service.line.cross_points import Forecast
from tfo_service.line.fleet import Fleet, complete_fleet, fleet_of
from tfo_service.line.model import Model

Plan = Callable[[Floats, Forecast], Floats]
"""Called once an hour with the tugs' positions, (tug,), and a forecast from now to the horizon.

It returns the planned positions as (hour, tug), from an hour ahead. The tugs sail to the first.
If it has an attribute `gap`, that is stored with the run.
"""


@dataclass(frozen=True, kw_only=True)
class Patrol:
    """What a planner knows before the first hour. It is not told when the run ends."""

    tugs: int
    tankers: int
    """The number of columns in its forecasts."""
    zone_km: float
    tug_max_speed_kmh: float
    """Of the fastest tug."""
    tug_min_speed_kmh: float
    """Of the slowest."""
    horizon_hours: int
    fleet: tuple[Tug, ...] = ()
    """Each tug with all its values, if they are not alike."""


def patrol_of(model: Model, tugs: Tugs, tankers: int) -> Patrol:
    fleet = fleet_of(model, tugs)
    return Patrol(
        tugs=len(fleet.tugs),
        tankers=tankers,
        zone_km=model.zone_km,
        tug_max_speed_kmh=fleet.fastest_kmh,
        tug_min_speed_kmh=min(fleet.min_kmh.tolist()),
        horizon_hours=model.horizon_hours,
        fleet=() if fleet.alike else fleet.tugs,
    )


def fleet_on(patrol: Patrol) -> Fleet:
    speeds_kmh = patrol.tug_max_speed_kmh, patrol.tug_min_speed_kmh
    return complete_fleet(patrol.fleet or patrol.tugs, patrol.zone_km, *speeds_kmh)


class Method(Settings):
    """What a study's configuration names, with its settings: a planner, or the lower bound."""

    name: ClassVar[str]
    version: ClassVar[int] = 1
    """Part of every run's identity. Raise it with any change that alters results."""

    def refusal(self, patrol: Patrol) -> str | None:
        """Why it cannot do this patrol, if it cannot."""
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        """Roughly how long one plan takes. It only sizes batches."""
        return 1e-3


class Planner(Method):
    """Decides where the tugs sail. Its fields are its settings."""

    @abstractmethod
    def start(self, patrol: Patrol, seed: int) -> Plan:
        """Begin a run, whose random numbers must derive from `seed` alone."""
