"""The waters that advice at sea is for. They stay the same for as long as a watch lasts."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, Self

from tfo_service.core.route import Route
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.land.reading import read_land
from tfo_service.readers.option_values import numbers_from
from tfo_service.readers.positions import Point
from tfo_service.sea.area import Area
from tfo_service.sea.model import Sea, SeaModel, SeaSettings
from tfo_service.sea.waters import Waters, packed_land
from tfo_service.studies.sea_area import area_around, given_area
from tfo_service.studies.sea_traffic import places_on
from tfo_service.studies.study_file import StudyFile

_MEMBERS = 1000
_DRIFT_KMH = 4
_AREA = "--area is a west, a south, an east and a north in degrees, such as 10,66,33,72"


class Theatre(NamedTuple):
    model: SeaModel
    """Its weather is a stand-in: advice has its own."""
    waters: Waters
    land_name: str
    land: bytes
    """In its stored form."""

    @classmethod
    def of(cls, file: StudyFile, land: Any, area: Area, route: Route | None, warn: Notify) -> Self:
        assert file.sea
        table, _, drift = file.sea
        folder = file.path.parent if file.path and land is None else Path()
        coast = read_land(table.land if land is None else land, warn, folder)
        digest, content = packed_land(coast, area)
        if "members" not in drift.model_fields_set:
            drift = drift.model_copy(update={"members": _MEMBERS})
        sea = Sea(
            **table.model_dump(include=set(SeaSettings.model_fields)),
            area=area[:],
            land=digest,
            weather="synthetic",
            drift=drift,
            route=tuple(route.points) if route else None,
        )
        return cls(SeaModel(file.model, sea), Waters(sea, lambda *_: content), coast.name, content)


def area_for(
    given: Any, file: StudyFile, route: Route | None, tugs: Sequence[Point], within_km: float
) -> Area:
    """By default it reaches a drift beyond the route, or else beyond the traffic round the tugs."""
    assert file.sea
    table, _, drift = file.sea
    if given is not None:
        return given_area(numbers_from(given, (4,), _AREA), "--area")
    if table.area is not None:
        return given_area(table.area, "area in [sea]")
    drift_km = table.shore_km + _DRIFT_KMH * drift.hours
    if route:
        lats, lons = places_on(route).tolist()
        return area_around(lats, lons, max(drift_km, within_km))
    if not tugs:
        raise InputError("Say which waters to watch, with --route or --area.")
    return area_around([lat for lat, _ in tugs], [lon for _, lon in tugs], drift_km + within_km)
