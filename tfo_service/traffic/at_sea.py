"""Made-up traffic at sea: tankers on lanes, some of which call at a port.

Loading this loads none of Numba, pyproj and shapely.
"""

import hashlib
import struct
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import accumulate
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, model_validator

from tfo_service.core.settings import Real
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.sea.drift.settings import DriftSettings, Ship
from tfo_service.sea.scenario import SeaScenario, SeaTanker, luck_of
from tfo_service.sea.ships import ballast_draught_m, cargo_of, ship_of
from tfo_service.traffic.random import RandomTraffic

if TYPE_CHECKING:
    from tfo_service.readers.waterways import Waterways
    from tfo_service.sea.land.chart import Chart
    from tfo_service.sea.voyages import Voyage

_Share = Annotated[Real, Field(ge=0, le=1)]
_Length = Annotated[Real, Field(ge=20, le=460)]
_Weight = Annotated[Real, Field(ge=0, le=1e9)]
_DRAWS = struct.Struct("<9Q")


class RandomSeaTraffic(RandomTraffic):
    """The drift hours are only what the line's planners are told."""

    port_call_share: _Share | None = None
    """By default a third, or 0 if there are no ports."""
    ballast_share: _Share = 0.5
    lengths_m: list[_Length] = Field(default=[120, 183, 245, 274], min_length=1, max_length=100)
    """An assumption: a coastal and a medium-range product tanker, an Aframax and a Suezmax."""
    length_shares: list[_Weight] | None = None
    """In proportion. By default they are equal."""
    lanes: Any = None
    """Like `ports`, it is checked by `read_waterways`."""
    ports: Any = None

    @model_validator(mode="after")
    def _check_mix(self) -> Self:
        if (shares := self.length_shares) is not None:
            if len(shares) != len(self.lengths_m):
                raise ValueError(
                    f"length_shares needs one share for each of the {len(self.lengths_m)} "
                    f"lengths_m, but has {len(shares)}"
                )
            if not any(shares):
                raise ValueError("length_shares are all 0")
        return self


def stored_traffic(
    settings: RandomSeaTraffic, waterways: "Waterways", chart: "Chart", notify: Notify
) -> dict[str, Any]:
    """All that scenarios are drawn from, as JSON values that are the same on every machine."""
    from tfo_service.readers.waterways import LANE_OFFSET_KM
    from tfo_service.sea.land.lanes import voyages_on

    if (share := settings.port_call_share) is None:
        share = 1 / 3 if waterways.ports else 0.0
    if share and not waterways.ports:
        raise InputError(
            f"port_call_share in [scenarios] is {share:g}, but there are no ports. "
            "Give some, as in ports = [[70.66, 23.68]]."
        )
    for name, lat, lon in waterways.ports:
        if not chart.area.holds(lat, lon):
            notify(f'The port "{name}" is outside the area {chart.area}, where the sea is open.')
    voyages = voyages_on(chart, *waterways, LANE_OFFSET_KM)
    _report(voyages, notify)
    keys = RandomSeaTraffic.model_fields.keys() - {"lanes", "ports"}
    return settings.model_dump(mode="json", include=keys) | {
        "port_call_share": share,
        "length_shares": list(settings.length_shares or [1.0] * len(settings.lengths_m)),
        "voyages": voyages,
    }


def _report(voyages: Mapping[str, Any], notify: Notify) -> None:
    from tfo_service.sea.land.fairways import TURN_KM

    named = [(f"Lane {n}", lane) for n, lane in enumerate(voyages["lanes"], start=1)]
    for call in voyages["calls"]:
        named.append((f'The way to the port "{call["port"]}"', call))
        if call["short_km"] > TURN_KM:
            notify(
                f'Tankers turn {call["short_km"]:g} km from the port "{call["port"]}", '
                "at the nearest water that they can reach."
            )
    shore_km = DriftSettings().shore_km
    for name, way in named:
        if way["clear_km"] < shore_km:
            notify(
                f"{name} comes within {way['clear_km'] + 0.1:.1f} km of land. A tanker that loses "
                f"power within shore_km of land ({shore_km:g} by default) grounds at once."
            )


def sea_scenario(traffic: Mapping[str, Any], seed: int, number: int) -> SeaScenario:
    """Draw a scenario from what `stored_traffic` gave. It depends on no other scenario."""
    # Each choice has a number of its own, so that changing one share leaves the other choices.
    hashed = hashlib.shake_128(b"sea scenario %d %d" % (seed, number))
    stream = _DRAWS.iter_unpack(hashed.digest(_DRAWS.size * traffic["tankers"]))
    tankers = (
        _tanker(traffic, str(index), [(word >> 11) / 2**53 for word in words])
        for index, words in enumerate(stream, start=1)
    )
    return SeaScenario(tuple(tankers), luck_of("random", number))


def _tanker(traffic: Mapping[str, Any], label: str, draws: list[float]) -> SeaTanker:
    place, pace, heading, drift, lane, calling, port, size, load = draws
    lanes, calls = traffic["voyages"]["lanes"], traffic["voyages"]["calls"]
    if calling < traffic["port_call_share"]:
        ways = calls[int(port * len(calls))]["ways"]
    else:
        ways = lanes[_chosen(lane, (own["km"] for own in lanes))]["ways"]
    way = ways[heading >= 0.5]
    voyage = _voyage(tuple(way["lat"]), tuple(way["lon"]))
    km = place * voyage.length_km
    lat, lon = map(float, voyage.at(km))
    length_m = traffic["lengths_m"][_chosen(size, traffic["length_shares"])]
    slowest, fastest = traffic["min_speed_kmh"], traffic["max_speed_kmh"]
    least, most = traffic["min_drift_hours"], traffic["max_drift_hours"]
    return SeaTanker(
        label,
        round(lat, 6),
        round((lon + 180) % 360 - 180, 6),
        slowest + pace * (fastest - slowest),
        round(voyage.course_deg(km), 2) % 360,  # the last bits of an angle depend on the CPU
        *_ship_and_cargo(length_m, load < traffic["ballast_share"]),
        drift_hours=float(least + int(drift * (most - least + 1))),
        voyage=voyage.packed,
        voyage_km=km,
    )


def _chosen(draw: float, weights: Iterable[float]) -> int:
    *bounds, total = accumulate(weights)
    return bisect_right(bounds, draw * total)


@lru_cache(256)
def _voyage(lat: tuple[float, ...], lon: tuple[float, ...]) -> "Voyage":
    from tfo_service.sea.voyages import Voyage

    return Voyage.through(lat, lon)


@lru_cache(256)
def _ship_and_cargo(length_m: float, is_in_ballast: bool) -> tuple[Ship, float]:
    ship = ship_of(length_m, draught_m=ballast_draught_m(length_m) if is_in_ballast else None)
    return ship, cargo_of(ship)
