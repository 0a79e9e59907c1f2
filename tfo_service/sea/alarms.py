"""What a user's own heuristic is given at sea. Loading this loads no kernel."""

from dataclasses import dataclass

from tfo_service.core.arrays import Floats
from tfo_service.line.alarms import Alarms


@dataclass(slots=True, eq=False)
class SeaAlarms(Alarms):
    """The `Alarms` that a `Heuristic` is given in a study at sea.

    The fields of the line describe a tanker's middle member, by its time, of those that would
    ground, and are NaN if none would. `distance_km` goes by water to its last-chance point.
    `cross_km` and `tug_km` are the nearest places on the route, and NaN if there is no route.
    """

    groundings: Floats
    """The chance that the tanker grounds, as (hour, tanker)."""
    groundings_unaided: Floats
    """The same with no tug."""
    groundings_hopeless: Floats
    """The part that no place of any tug could prevent."""
    lat: Floats
    """Where the middle member would ground, as (hour, tanker)."""
    lon: Floats
    """The longitudes of those places."""
    tug_lat: Floats
    """The tugs' places, as (hour, tug)."""
    tug_lon: Floats
    """The longitudes of those places."""
    cargo_tonnes: Floats
    """Each tanker's cargo, as (tanker,)."""
