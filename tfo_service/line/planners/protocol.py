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
    """The number of tugs."""
    tankers: int
    """The number of tanker columns in each forecast. With recorded traffic, some are unused."""
    zone_km: float
    """The length of the patrol zone in km. Its middle is km 0, and north is positive."""
    tug_max_speed_kmh: float
    """The tugs' full speed in km/h. If they differ, it is that of the fastest."""
    tug_min_speed_kmh: float
    """The tugs' speed in bad weather, in km/h. If they differ, it is that of the slowest."""
    horizon_hours: int
    """How many hours ahead the forecasts reach."""
    fleet: tuple[Tug, ...] = ()
    """A `Tug` for each tug, with all its values filled in. It is empty if the tugs are alike."""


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
    """The patrol's tugs as arrays. If they are alike, the names and bases are the default ones."""
    speeds_kmh = patrol.tug_max_speed_kmh, patrol.tug_min_speed_kmh
    return complete_fleet(patrol.fleet or patrol.tugs, patrol.zone_km, *speeds_kmh)


class Method(Settings):
    """What a study's configuration names, with its settings: a planner, or the lower bound."""

    name: ClassVar[str]
    """The name by which a study file chooses this planner."""
    version: ClassVar[int] = 1
    """A number that is part of every run's identity.

    Raise it with any change that alters results.
    """

    def refusal(self, patrol: Patrol) -> str | None:
        """The reason why this planner cannot do the patrol, or None if it can."""
        return None

    def plan_seconds(self, patrol: Patrol) -> float:
        """Roughly how many seconds one plan takes.

        It sizes batches of runs. A plan of over an hour, or a run of over a day, is refused.
        """
        return 1e-3


class Planner(Method):
    """The base class of all planners, which decide where the tugs sail.

    A subclass sets `name` and defines `start`. Its fields are its settings, which a study file can
    set. A planner cannot be changed once it is made.
    """

    @abstractmethod
    def start(self, patrol: Patrol, seed: int) -> Plan:
        """Begin a run, and give the function that makes each hour's plan.

        That function is called as `plan(tug_km, forecast)`, with the tugs' present positions as
        (tug,) and a `Forecast`. It returns the planned positions in km as (hour, tug), starting an
        hour from now. The tugs sail only the first row, which must be in the zone and within an
        hour's sailing.

        All random numbers must derive from `seed`, so that the run can be repeated. If recorded
        traffic outgrows the forecast's columns, `start` is called again in the middle of the run.
        """
