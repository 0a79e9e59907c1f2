"""A study's model, once its route or its recorded traffic has had its say."""

from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tfo_service.core.settings import validated
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.line.model import Model
from tfo_service.line.recording import Period, refuse_unfit_model
from tfo_service.studies.study_file import StudyFile

if TYPE_CHECKING:
    from tfo_service.core.route import Route


def model_and_route(
    file: StudyFile, ais: Mapping[str, Any] | None, notify: Notify
) -> tuple[Model, "Route | None"]:
    """The study's model, fitted to its route, and that route if it has one.

    `ais` is what was stored of the import, if the scenarios are recorded.
    """
    if ais:
        from tfo_service.core.route import Route  # loads pyproj

        route = Route(ais["route"])
        if file.route is not None:
            raise InputError("Recorded traffic has the route of its import. Leave out route.")
        if "at_zone_end" in file.model.model_fields_set and file.model.at_zone_end == "wrap":
            raise InputError("Recorded tankers do not wrap around. Leave out at_zone_end.")
        model = on_route(
            file.model, ais["zone_km"], at_zone_end="leave", final_hour=ais["hours"] - 1
        )
        refuse_unfit_model(
            Period(datetime.min, -ais["history"], ais["hours"], ais["zone_km"]), model
        )
        return model, route
    if file.route is None:
        return file.model, None
    from tfo_service.readers.route_files import read_route

    route = read_route(file.route, notify, file.path.parent if file.path else Path())
    return on_route(file.model, route.length_km), route


def on_route(model: Model, zone_km: float, **defaults: Any) -> Model:
    """The model with the route's length as its zone, and `defaults` for what the user left out.

    Raises `InputError` if the user has set another length.
    """
    given = model.model_dump(exclude_unset=True)
    if given.get("zone_km", zone_km) != zone_km:
        raise InputError(
            f"zone_km is {model.zone_km:g}, but the route is {zone_km} km long. "
            "Leave it out: the route sets it."
        )
    return validated(Model, {**defaults, **given, "zone_km": zone_km}, "[model]")
