"""The traffic of a study at sea: where it sails, on which route, and what is amiss with it."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from tfo_service.core.arrays import Floats
from tfo_service.core.route import Route
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.route_files import MAX_OFF_ROUTE_KM, ROUTES
from tfo_service.readers.waterways import Waterways
from tfo_service.sea.area import Area
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.shapes import NO_LAND
from tfo_service.sea.movements import on_course
from tfo_service.sea.scenario import SeaScenario, SeaTanker
from tfo_service.store.bulk import chunks
from tfo_service.store.scenarios import members
from tfo_service.store.schema import set_scenarios
from tfo_service.store.sets import forms_of

USUAL_ROUTE = "north-norway"
_LANE_STEP_KM = 10
_TANKERS_AT_ONCE = 5000
_CELLS_A_DEGREE = 10


class Survey(NamedTuple):
    places: Floats
    """Over (lat and lon, place): where tankers sail, with one place for each small cell."""
    starts: list[datetime]
    """Those of recorded scenarios."""


def scenarios_in(
    connection: sa.Connection, set_id: int, name: str
) -> Iterator[tuple[str, SeaScenario]]:
    if not forms_of(connection, set_id).at_sea:
        raise InputError(
            f'The set "{name}" has no latitudes and longitudes, so it works only on the line. '
            'Import it again: AIS files with "tfo ais import" under the same name, or a table '
            "with the columns lat, lon, speed_kmh and course_deg."
        )
    stored = members(connection, set_scenarios, set_id, at_sea=True)
    return ((label, SeaScenario.from_rows(rows)) for label, rows in stored)


def survey_of(scenarios: Iterable[tuple[str, SeaScenario]], hours: Floats) -> Survey:
    """Of a set. Tankers that hold their courses are taken to sail through these hours."""
    found, starts, holding = [np.zeros((2, 0))], [], list[SeaTanker]()
    for _, scenario in scenarios:
        if scenario.recorded:
            starts.append(scenario.recorded.on_line.period.start)
            found.append(_thinned(np.array(scenario.recorded.positions[:2])))
        else:
            holding += scenario.tankers
    open_sea = Chart.of(NO_LAND, Area(-180, -88, 180, 88))
    found += (
        _thinned(on_course(some, hours, open_sea)) for some in chunks(holding, _TANKERS_AT_ONCE)
    )
    return Survey(_thinned(np.concatenate(found, axis=1)), starts)


def survey_along(waterways: Waterways) -> Survey:
    ports = np.array([port[1:] for port in waterways.ports]).reshape(-1, 2).T
    return Survey(
        np.concatenate([ports, *(places_on(Route(own)) for own in waterways.lanes)], 1), []
    )


def places_on(route: Route) -> Floats:
    shares = np.linspace(-0.5, 0.5, int(route.length_km / _LANE_STEP_KM) + 2)
    return np.array(route.locate(shares * route.length_km))


def _thinned(places: Floats) -> Floats:
    flat = places.reshape(2, -1)
    flat = flat[:, ~np.isnan(flat[0])]
    cells = np.floor(flat * _CELLS_A_DEGREE)
    return np.asarray(flat[:, np.unique(cells[0] * 10**5 + cells[1], return_index=True)[1]])


def is_near(route: Route, places: Floats) -> bool:
    lat, lon = places
    km = route.distance_km(lat, lon, route.project(lat, lon).km)
    return bool((km <= MAX_OFF_ROUTE_KM).any())


def usual_route(places: Floats, waterways: Waterways | None, notify: Notify) -> Route | None:
    """For a study that names none."""
    if is_near(route := Route(ROUTES[USUAL_ROUTE]), places):
        return route
    if waterways is None:
        return None
    notify("[scenarios] has no route, so the tugs have their bases and patrols on the first lane.")
    return Route(waterways.lanes[0])


def check_tables(
    scenarios: Iterable[tuple[str, SeaScenario]], hours: Floats, chart: Chart, notify: Notify
) -> None:
    """Refuse a table with a tanker on land, and count those whose courses meet it."""
    listed = ((label, tanker) for label, own in scenarios for tanker in own.tankers)
    ending, first = 0, ""
    for some in chunks(listed, _TANKERS_AT_ONCE):
        tankers = [tanker for _, tanker in some]
        names = [f'tanker "{own.label}" of scenario "{label}"' for label, own in some]
        for place in np.flatnonzero(chart.is_land(*np.array([(t.lat, t.lon) for t in tankers]).T)):
            raise InputError(
                f"T{names[place][1:]} is on land, at {tankers[place].lat:g},"
                f"{tankers[place].lon:g}. South and west are negative."
            )
        ends = np.flatnonzero(np.isnan(on_course(tankers, hours, chart)[0]).any(axis=0))
        ending, first = ending + len(ends), first or "".join(names[own] for own in ends[:1])
    if ending:
        notify(
            f"Tankers whose courses meet land: {ending:,}, such as {first}. Each counts only "
            "between the land that it leaves and the land that it reaches."
        )
