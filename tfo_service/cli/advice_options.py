"""The options that `tfo advise` and `tfo watch` share."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from tfo_service.cli import ais_options as shared
from tfo_service.cli import weather as of_weather
from tfo_service.cli.options import Db, Plugins, option

GeoJson = Annotated[Path | None, option("FILE", "Also write the plan to this file, for a map.")]
Tankers = Annotated[bool, typer.Option("--tankers", help="Print only the table of tankers.")]


def _options(
    context: typer.Context,
    route: Annotated[
        str | None,
        option("ROUTE", f"{shared.ROUTE_HELP} At sea it only says which waters to watch."),
    ] = None,
    tugs: Annotated[
        list[str] | None,
        option(
            "[NAME=]LAT,LON",
            "Where a tug is now, in degrees or in degrees and minutes. Its MMSI will do, if the "
            "reports include it. Repeat it for each tug, or name a table of them with the columns "
            "name, lat and lon. By default the tugs are at the bases of the study's fleet.",
            "--tug",
        ),
    ] = None,
    configuration: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="The configuration that plans: built in, or from the study file.",
            show_default="dp-h1, and at sea sea-dp",
        ),
    ] = "dp-h1",
    study: Annotated[
        Path | None,
        option(
            "FILE", "A study file, whole or not, whose model, sea, planners and fleet are used."
        ),
    ] = None,
    fleet: Annotated[
        str | None, option("NAME", "The fleet to use, if the study file has several.")
    ] = None,
    weather: Annotated[
        list[str] | None,
        option(
            "NAME|FILE",
            "Stored weather, or a file, a folder or a pattern. Repeat it for several. With any "
            "land or weather, the advice is at sea.",
        ),
    ] = None,
    wind: of_weather.Wind = None,
    current: of_weather.Current = None,
    waves: of_weather.Waves = None,
    fields: of_weather.Fields = None,
    placement: of_weather.Placement = None,
    land: Annotated[
        str | None, option("FILE|world|none", "The land. At sea it is the world's by default.")
    ] = None,
    area: Annotated[
        str | None,
        option("W,S,E,N", "The area to chart. By default it lies round the route, or the tugs."),
    ] = None,
    types: shared.Types = None,
    min_length: shared.MinLength = None,
    max_length: shared.MaxLength = None,
    mmsi: shared.Mmsis = None,
    within_km: shared.Within = 150,
    side: shared.Sides = shared.Side.both,
    min_speed_knots: shared.MinSpeed = 2,
    max_gap_hours: shared.MaxGap = 2,
    drift_speed_kmh: shared.DriftSpeed = None,
    drift_direction: shared.DriftDirection = None,
    drift_hours: Annotated[
        float,
        option("HOURS", "On the line, how long every tanker would drift, if no speed is given."),
    ] = 8,
    columns: shared.Columns = None,
    units: shared.Units = None,
    date_order: shared.Order = None,
    timezone: shared.Timezone = "UTC",
    encoding: shared.Encoding = None,
    plugin: Plugins = None,
    db: Db = "",
) -> None: ...


def advising(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command these options after its own. Its `**brief` gets them as the library's."""

    @wraps(command)
    def run(context: typer.Context, **given: Any) -> None:
        source = context.get_parameter_source("configuration")
        if source and source.name == "DEFAULT":
            del given["configuration"]
        given |= {"plugins": given.pop("plugin") or ()}
        given |= {key: given[key] or None for key in ("tugs", "weather", "fields")}
        command(**given | {"placement": given["placement"] and given["placement"].value})

    *own, _ = inspect.signature(command).parameters.values()
    every = [*own, *inspect.signature(_options).parameters.values()]
    parameters = [one.replace(kind=one.KEYWORD_ONLY) for one in every]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {one.name: one.annotation for one in parameters}
    return run
