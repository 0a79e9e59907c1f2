"""From a study file with `[sea]` to what is stored of it. Loading this needs the extra "sea"."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import sqlalchemy as sa

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.land.reading import read_land
from tfo_service.readers.route_files import MAX_OFF_ROUTE_KM
from tfo_service.readers.waterways import read_waterways
from tfo_service.sea.model import Sea, SeaModel, SeaSettings
from tfo_service.sea.waters import Coastal, Waters, packed_land
from tfo_service.store import names
from tfo_service.store.sets import set_traffic
from tfo_service.studies import sea_traffic
from tfo_service.studies.basis import Basis
from tfo_service.studies.route_model import model_and_route, on_route
from tfo_service.studies.sea_area import area_of, check_inside
from tfo_service.studies.sea_fleets import stored_fleets
from tfo_service.studies.sea_weather import check_period, fast_drift_kmh, weather_of
from tfo_service.studies.study_file import RandomSeaScenarios, StudyFile
from tfo_service.traffic.at_sea import stored_traffic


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

    area = area_of(file, places, route, fast_drift_kmh(connection, given_weather, drift))
    check_inside(places, area, notify)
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
    fleets = stored_fleets(file, whole, Waters(sea, lambda *_: content), places, notify)
    stored = {**model.model_dump(), "sea": sea.model_dump(mode="json")}
    return Basis(stored, traffic, fleets, _sources(file, land.name), content)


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
