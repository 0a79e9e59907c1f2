"""What the simulation at sea asks of a planner. Loading this loads no kernel."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.core.tugs import Tug
from tfo_service.line.planners.protocol import Method

if TYPE_CHECKING:
    from tfo_service.sea.planners.soundings import Soundings


@dataclass(slots=True, eq=False)
class SeaForecast:
    """What a planner at sea plans from: the threats of each hour from now to the horizon.

    A threat is a member of a forecast ensemble that would ground, if its tanker lost power. A tug
    saves it if, at the threat's hour, it is in service and within `reach_km` of the threat's place
    by water. The first seven arrays have a row for each threat, and there may be none.
    """

    hour: Longs
    """In how many hours from now its alarm would come. The threats are in this order."""
    tanker: Longs
    """Its tanker's column in `tanker_lat`."""
    lat: Floats
    """Its last-chance point: where the quickest hook-up in the fleet must begin at the latest."""
    lon: Floats
    """The longitude of that point, from -180 to 180 like all here."""
    hours_left: Floats
    """The hours from the alarm until it grounds."""
    weight: Floats
    """What it adds to its tanker's chance of grounding at that hour, if no tug saves it."""
    reach_km: Floats
    """How far each tug can sail in time, waves and delays included, as (threat, tug).

    It is negative where the tug would be too late from anywhere.
    """
    tanker_lat: Floats
    """Where each tanker that is known would lose power, as (hour, tanker). NaN if it is absent."""
    tanker_lon: Floats
    """The longitudes of those places."""
    cargo_tonnes: Floats
    """Each of those tankers' cargo, as (tanker,)."""
    in_service: Bools
    """Whether each tug can answer an alarm and sail in the hour that follows, as (hour, tug)."""
    move_km: Floats
    """How far each tug can sail in the coming hour, in the waves where it is, as (tug,)."""


@dataclass(frozen=True, eq=False)
class SeaPatrol:
    """What a planner at sea knows before the first hour: its tugs, and the water.

    The methods take degrees, as numbers or as arrays that NumPy can broadcast together.
    """

    fleet: tuple[Tug, ...]
    """A `Tug` for each tug, with its speeds filled in."""
    horizon_hours: int
    """How many hours ahead the forecasts reach."""
    _soundings: "Soundings"

    def is_land(self, lat: ArrayLike, lon: ArrayLike) -> Bools:
        """Whether a place is on land, within two metres of it, or in a small lake."""
        return self._soundings.is_land(lat, lon)

    def reaches(
        self, lat: ArrayLike, lon: ArrayLike, to_lat: ArrayLike, to_lon: ArrayLike, km: ArrayLike
    ) -> Bools:
        """Whether a way by water is at most so many km.

        It is far quicker than `distance_km`. True is always right, but it overlooks ways through
        narrow sounds, and those that are only just short enough and go round land.
        """
        return self._soundings.reaches(lat, lon, to_lat, to_lon, km)

    def distance_km(
        self, lat: ArrayLike, lon: ArrayLike, to_lat: ArrayLike, to_lon: ArrayLike
    ) -> Floats:
        """The length of the shortest way by water, or infinity if there is none."""
        return self._soundings.distance_km(lat, lon, to_lat, to_lon)

    def toward(
        self, lat: ArrayLike, lon: ArrayLike, to_lat: ArrayLike, to_lon: ArrayLike, km: ArrayLike
    ) -> tuple[Floats, Floats]:
        """The latitudes and longitudes that are reached after at most so many km of that way.

        An aim on land stands for the nearest water. A tug with no way there stays where it is.
        """
        return self._soundings.toward(lat, lon, to_lat, to_lon, km)


SeaPlan = Callable[[Floats, Floats, SeaForecast], tuple[ArrayLike, ArrayLike]]


class SeaPlanner(Method):
    """The base class of planners that steer in two dimensions, in studies with `[sea]`.

    As with `Planner`, a subclass sets `name` and defines `start`, and its fields are its settings.
    """

    @abstractmethod
    def start(self, patrol: SeaPatrol, seed: int) -> SeaPlan:
        """Begin a run, and give the function that makes each hour's plan.

        That function is called as `plan(lat, lon, forecast)`, with the tugs' present places as
        (tug,) and a `SeaForecast`. It returns their latitudes and longitudes an hour from now, as
        (tug,), or as (hour, tug) for a longer plan of which the first row is sailed. A tug takes
        the shortest way by water. If that is longer than its `move_km`, the run fails.

        All random numbers must derive from `seed`, so that the run can be repeated.
        """
