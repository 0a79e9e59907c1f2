"""Advice on where the tugs should go now."""

import json
import math
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tfo_service.cli import ais_reading as reading_options
from tfo_service.cli import watch_options
from tfo_service.cli.options import Format, Plugins, Style, load_plugins
from tfo_service.cli.output import tell
from tfo_service.errors import InputError, TfoError, suggest
from tfo_service.writing import check_target, replacing

if TYPE_CHECKING:
    from tfo_service.model.parameters import Model
    from tfo_service.model.route import Route
    from tfo_service.planners.protocol import Planner
    from tfo_service.studies.study_file import StudyFile


def advise(
    files: reading_options.AisFiles,
    route_name: watch_options.RouteName,
    tugs: Annotated[
        list[str],
        typer.Option(
            "--tug", metavar="[NAME=]LAT,LON", help="Where a tug is now, or its MMSI. Repeat it."
        ),
    ],
    at: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="ISO, or now. The last report's time by default."),
    ] = None,
    configuration: Annotated[str, typer.Option(help="Built in, or of the study file.")] = "dp-h1",
    study: Annotated[
        Path | None, typer.Option(metavar="FILE", help="For its model, configurations and fleet.")
    ] = None,
    fleet: Annotated[str | None, typer.Option(help="If the study file has several.")] = None,
    geojson: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the plan.")] = None,
    tankers: Annotated[bool, typer.Option("--tankers", help="Only the tankers' table.")] = False,
    types: reading_options.Types = None,
    min_length: reading_options.MinLength = None,
    max_length: reading_options.MaxLength = None,
    mmsis: reading_options.Mmsis = None,
    within_km: watch_options.Within = 150,
    side: watch_options.Sides = watch_options.Side.both,
    min_speed_knots: watch_options.MinSpeed = 2,
    max_gap_hours: watch_options.MaxGap = 2,
    drift_speed_kmh: watch_options.DriftSpeed = None,
    drift_direction: watch_options.DriftDirection = None,
    drift_hours: Annotated[
        float, typer.Option(min=0.001, max=10_000, help="Of every tanker, without a drift speed.")
    ] = 8,
    columns: reading_options.Columns = None,
    date_order: reading_options.Order = None,
    timezone: reading_options.Timezone = "UTC",
    encoding: reading_options.Encoding = None,
    plugin: Plugins = None,
    style: Format = Style.table,
) -> None:
    """Say where each tug should be in an hour. It is no aid to navigation."""
    from tfo_service import advice
    from tfo_service.cli.advice_output import as_geojson, print_advice, warnings_of
    from tfo_service.cli.tug_positions import TugPositions
    from tfo_service.studies.study_file import read_study_file
    from tfo_service.traffic.ais.reading import read_ais
    from tfo_service.traffic.passages import Watch
    from tfo_service.traffic.routes import read_route

    load_plugins(plugin)
    if geojson is not None:
        check_target(geojson, ".geojson", ".json")
    if math.isnan(drift_hours):
        raise InputError("--drift-hours must be a number.")
    route, file = read_route(route_name, tell), read_study_file(study, tell) if study else None
    planner, model = _planner(configuration, file), _model(route, file)
    positions, moment = TugPositions(tugs, file, fleet), _moment(at) if at else None
    watch = watch_options.from_options(
        Watch,
        within_km=within_km,
        side=side.value,
        min_speed_knots=min_speed_knots,
        max_gap_hours=max_gap_hours,
        drift_speed_kmh=drift_speed_kmh,
        drift_direction=drift_direction,
    )
    layout = reading_options.layout_of(columns, date_order, timezone, encoding)
    selection = reading_options.selection_of(types, min_length, max_length, mmsis)
    reading = read_ais(files, positions.added_to(selection), layout, tell)
    first, last = watch_options.reported_span(reading.inventory)
    now = moment or last
    if now < first:
        raise InputError(f"--at is before the first report, at {first:%Y-%m-%d %H:%M:%S} UTC.")
    placed = positions.placed(route, reading.tracks, now, watch)
    ships = [track for track in reading.tracks if track.mmsi not in positions.mmsis]
    try:
        found = advice.advise(
            ships,
            route,
            placed,
            planner,
            now=now,
            model=model,
            watch=watch,
            drift_hours=drift_hours,
        )
    except TfoError:
        raise
    except Exception as error:  # a plug-in can raise anything
        raise TfoError(f'"{configuration}" made no plan: {error!r}') from None
    warnings = [*positions.warnings, *warnings_of(found, reading.inventory, len(ships), now, watch)]
    for warning in warnings:
        tell(warning)
    if geojson is not None:
        with replacing(geojson) as partial:
            partial.write_text(json.dumps(as_geojson(found, route, now, configuration, warnings)))
        tell(f"Wrote {geojson}.")
    print_advice(found, now, configuration, style, only_tankers=tankers)


def _moment(text: str) -> datetime:
    if text == "now":
        return datetime.now(UTC).replace(microsecond=0)
    try:
        moment = datetime.fromisoformat(text)
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        raise InputError(f'--at takes a time such as 2025-01-02T12:00, not "{text}".') from None


def _planner(label: str, file: "StudyFile | None") -> "Planner":
    from tfo_service.planners.protocol import Planner
    from tfo_service.planners.registry import CONFIGURATIONS

    known = {**CONFIGURATIONS, **(file.planners if file else {})}
    planners = {name: found for name, found in known.items() if isinstance(found, Planner)}
    if label not in planners:
        raise InputError(f'No configuration "{label}" makes plans. {suggest(label, planners)}')
    return planners[label]


def _model(route: "Route", file: "StudyFile | None") -> "Model":
    from tfo_service.model.parameters import Model
    from tfo_service.studies.setting import on_route

    model = on_route(file.model if file else Model(), route.length_km)
    return model.model_copy(update={"final_hour": 0, "at_zone_end": "leave"})
