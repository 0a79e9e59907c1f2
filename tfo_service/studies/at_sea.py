"""From a study file with `[sea]` to what is stored of it. Loading this needs the extra "sea"."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import sqlalchemy as sa

from tfo_service.core.arrays import Floats
from tfo_service.core.route import Route, course_and_km
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.land.reading import read_land
from tfo_service.readers.route_files import MAX_OFF_ROUTE_KM
from tfo_service.readers.waterways import read_waterways
from tfo_service.sea.area import MAX_LATITUDE, Area
from tfo_service.sea.earth import degrees_of
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.model import Sea, SeaModel, SeaSettings
from tfo_service.sea.problem import NEEDS_ROUTE
from tfo_service.sea.waters import Coastal, Waters, packed_land
from tfo_service.store import names
from tfo_service.store.scenarios import set_traffic
from tfo_service.studies import sea_traffic
from tfo_service.studies.basis import Basis
from tfo_service.studies.route_model import model_and_route, on_route
from tfo_service.studies.sea_weather import check_period, weather_of
from tfo_service.studies.study_file import RandomSeaScenarios, StudyFile
from tfo_service.studies.tug_entries import about_fleet
from tfo_service.traffic.at_sea import stored_traffic

_MARGIN_KM, _MARGIN_KMH = 55, 4  # few drifts are faster for days on end
_MAX_DEFAULT_DEGREES = 70, 35
_MOVES_TOLD = 5


def basis_at_sea(connection: sa.Connection, file: StudyFile, notify: Notify) -> Basis:
    assert file.sea
    (table, given_weather, drift), source = file.sea, file.scenarios
    folder, waterways = file.path.parent if file.path else Path(), None
    if isinstance(source, str):
        set_id = names.set_id(connection, source)
        scenarios = partial(sea_traffic.scenarios_in, connection, set_id, source)
        traffic, each = set_traffic(connection, set_id, at_sea=True), scenarios()
        model, route = model_and_route(file, traffic.get("ais"), notify)
        hours = np.arange(model.final_hour + 2, dtype=np.float64) - model.detection_delay_hours
        places, starts = sea_traffic.survey_of(each, hours)
    else:
        assert isinstance(source, RandomSeaScenarios)
        model, route = model_and_route(file, None, notify)
        waterways = read_waterways(source.lanes, source.ports, notify, folder)
        places, starts = sea_traffic.survey_along(waterways)
    if route is None and (route := sea_traffic.usual_route(places, waterways, notify)):
        model = on_route(model, route.length_km)
    elif route and places.size and not sea_traffic.is_near(route, places):
        raise InputError(
            f"All the traffic is more than {MAX_OFF_ROUTE_KM} km from the route."
            + " Give the lanes of that coast under [scenarios]." * bool(waterways)
        )

    area = _area(table.area, places, route, _MARGIN_KM + table.shore_km + _MARGIN_KMH * drift.hours)
    land = read_land(table.land, notify, folder)
    digest, content = packed_land(land, area)
    chart = Coastal.of(digest, area, lambda *_: content).chart
    if chart.land.is_empty:
        notify(f"There is no land in the area {area}, so nothing can ground.")
    if not isinstance(source, str):
        assert isinstance(source, RandomSeaScenarios)
        assert waterways
        traffic = stored_traffic(source, waterways, chart, notify)
    elif not starts:
        sea_traffic.check_tables(scenarios(), hours, chart, notify)
    _check_inside(places, chart, notify)

    weather, step_minutes, megabytes = weather_of(connection, given_weather, area, places, notify)
    sea = Sea(
        **table.model_dump(include=set(SeaSettings.model_fields)),
        area=area[:],
        land=digest,
        weather=weather,
        drift=drift.model_copy(update={"step_minutes": drift.step_minutes or step_minutes}),
        route=tuple(route.points) if route else None,
    )
    whole = SeaModel(model, sea)
    check_period(whole, str(given_weather), starts, megabytes, notify)
    fleets = _fleets(file, whole, Waters(sea, lambda *_: content), notify)
    stored = {**model.model_dump(), "sea": sea.model_dump(mode="json")}
    return Basis(stored, traffic, fleets, _sources(file, land.name), content)


def _area(
    given: Sequence[float] | None, places: Floats, route: Route | None, margin_km: float
) -> Area:
    """By default it holds the traffic and the route, and as far round them as a drift may go."""
    if given is not None:
        area = Area.checked(given, "area in [sea]")
        return area._replace(
            south=max(area.south, -MAX_LATITUDE), north=min(area.north, MAX_LATITUDE)
        )
    held = np.concatenate([places, sea_traffic.places_on(route)], axis=1) if route else places
    if not held.size:
        raise InputError(
            "The scenarios have no tankers and there is no route, so [sea] needs an area."
        )
    lats, lons = held.tolist()
    west, south, east, north = area = Area.holding(lats, lons, margin_km)
    if (east - west) * (north - south) > np.prod(_MAX_DEFAULT_DEGREES):
        raise InputError(
            f"The traffic and its drifts span the area {area}, whose chart may take several GB. "
            "Is a position wrong? If it is what you mean, give it as area in [sea]."
        )
    return area


def _is_inside(places: Floats, chart: Chart) -> Any:
    (west, south, east, north), lat, lon = chart.area, places[0], chart.unwrapped(places[1])
    return (south <= lat) & (lat <= north) & (west <= lon) & (lon <= east)


def _check_inside(places: Floats, chart: Chart, notify: Notify) -> None:
    count = int((~_is_inside(places, chart)).sum())
    if count and count == places.shape[1]:
        raise InputError(
            f"All the traffic lies outside the area {chart.area}. "
            "An area is its west, south, east and north."
        )
    if count:
        notify(
            f"Places of the traffic outside the area {chart.area}: {count:,} of "
            f"{places.shape[1]:,}. The sea is open there, so groundings are missed."
        )


def _fleets(
    file: StudyFile, model: SeaModel, waters: Waters, notify: Notify
) -> dict[str, list[Mapping[str, Any]]]:
    """In their stored form, which has the bases as given. Says which of those are moved."""
    named: dict[str, list[Mapping[str, Any]]] = {
        name: [tug.model_dump(mode="json", exclude_defaults=True) for tug in tugs]
        for name, tugs in file.fleets.items()
    }
    if file.tugs and not waters.route:
        raise InputError(
            f"tugs = {list(file.tugs)} spreads the bases along a route, and the study has none. "
            f"{NEEDS_ROUTE}, or give each tug of a [[fleet.NAME]] its base_lat and base_lon."
        )
    moves = [
        m
        for size in file.tugs
        for m in _moves(SeaFleet.of(model, waters, size, None), f"{size} tugs")
    ]
    for name, tugs in named.items():
        with about_fleet(name):
            if not (waters.route or all("base_lat" in tug for tug in tugs)):
                raise InputError("with no route, each tug needs its base_lat and base_lon")
            moves += _moves(SeaFleet.of(model, waters, len(tugs), tugs), f'the fleet "{name}"')
    for move in moves[:_MOVES_TOLD]:
        notify(move)
    if len(moves) > _MOVES_TOLD:
        notify(f"Further bases that are moved off the land: {len(moves) - _MOVES_TOLD:,}.")
    return named


def _moves(fleet: SeaFleet, title: str) -> list[str]:
    chart, (lat, lon) = fleet.waters.chart, degrees_of(fleet.bases)
    (west, south, east, north), asked_lat, asked_lon = chart.area, *fleet.asked
    nearest = asked_lat.clip(south, north), chart.unwrapped(asked_lon).clip(west, east)
    moved_km, outside_km = (
        course_and_km(asked_lat, asked_lon, *to)[1] for to in ((lat, lon), nearest)
    )
    moves = []
    for place, tug in enumerate(fleet.line.tugs):
        base = f'base of tug "{tug.name}" of {title}, {asked_lat[place]:g},{asked_lon[place]:g},'
        if (km := max(moved_km[place], outside_km[place])) > MAX_OFF_ROUTE_KM:
            raise InputError(
                f"the {base} is {km:,.0f} km from the water of the area {chart.area}. "
                "Are latitude and longitude swapped, or is a sign missing?"
            )
        if moved_km[place] > 0.01:
            moves.append(
                f"The {base} is on land. It is moved {moved_km[place]:.2f} km to the nearest "
                f"water, at {lat[place]:.4f},{lon[place]:.4f}."
            )
    return moves


def _sources(file: StudyFile, land_name: str) -> dict[str, Any]:
    """A file is known by its name alone, as a database may be shared."""
    assert file.sea
    given = {
        "sea.land": land_name,
        "sea.weather": file.sea.weather if isinstance(file.sea.weather, str) else None,
        "scenarios.route": file.route,
        **{f"scenarios.{key}": getattr(file.scenarios, key, None) for key in ("lanes", "ports")},
    }
    return {
        key: Path(value).name if isinstance(value, str) and key != "sea.weather" else value
        for key, value in given.items()
        if value is not None
    }
