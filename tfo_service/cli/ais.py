"""Recorded traffic: importing it as scenarios, and making some up."""

import os
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tfo_service import __version__
from tfo_service.cli import ais_reading as reading_options
from tfo_service.cli import watch_options
from tfo_service.cli.files import write_table
from tfo_service.cli.options import Db, Format, Style
from tfo_service.cli.output import print_table, tell
from tfo_service.errors import InputError
from tfo_service.text import clean_label, printable
from tfo_service.writing import check_target

if TYPE_CHECKING:
    from tfo_service.model.recording import Recording
    from tfo_service.traffic.ais.reading import Reading
    from tfo_service.traffic.ais.tracks import Selection
    from tfo_service.traffic.recorded import Starts

app = typer.Typer(help="Inspect AIS files, and import them as scenarios.", no_args_is_help=True)
app.command()(reading_options.inspect)
_SCENARIOS_SHOWN = 40


@app.command("import")
def import_(
    files: reading_options.AisFiles,
    route_name: watch_options.RouteName,
    name: Annotated[str, typer.Option(metavar="SET", help="The set's name.")],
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
    min_drift_hours: Annotated[int, typer.Option(help="Of those that are drawn.")] = 8,
    max_drift_hours: Annotated[int, typer.Option(help="Of those that are drawn.")] = 12,
    seed: Annotated[int, typer.Option(help="For drawing drift times.")] = 1,
    hours: Annotated[int, typer.Option(help="A scenario's length.")] = 25,
    every: Annotated[
        int | None, typer.Option(help="Hours between starts. Under --hours, scenarios overlap.")
    ] = None,
    history: Annotated[int, typer.Option(help="Hours kept before a scenario's start.")] = 3,
    keep_silent: Annotated[
        bool, typer.Option("--keep-silent", help="Take a day without reports for an empty sea.")
    ] = False,
    columns: reading_options.Columns = None,
    date_order: reading_options.Order = None,
    timezone: reading_options.Timezone = "UTC",
    encoding: reading_options.Encoding = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Cut the traffic along a route into scenarios, and store them as a named set."""
    from tfo_service.store.database import Database
    from tfo_service.store.scenarios import add_set
    from tfo_service.traffic.ais.reading import read_ais
    from tfo_service.traffic.passages import Watch, passage_of
    from tfo_service.traffic.recorded import Cutting, cut_scenarios, scenario_starts
    from tfo_service.traffic.routes import read_route

    name, route = clean_label(name, "The set's name"), read_route(route_name, tell)
    watch = watch_options.from_options(
        Watch,
        within_km=within_km,
        side=side.value,
        min_speed_knots=min_speed_knots,
        max_gap_hours=max_gap_hours,
        drift_speed_kmh=drift_speed_kmh,
        drift_direction=drift_direction,
    )
    cutting = watch_options.from_options(
        Cutting,
        hours=hours,
        every=every,
        history=history,
        keep_silent=keep_silent,
        seed=seed,
        min_drift_hours=min_drift_hours,
        max_drift_hours=max_drift_hours,
    )
    layout = reading_options.layout_of(columns, date_order, timezone, encoding)
    selection = reading_options.selection_of(types, min_length, max_length, mmsis)
    Database.open(db, writable=False).close()  # to fail before the long reading, if at all
    reading = read_ais(files, selection, layout, tell)
    first, _ = watch_options.reported_span(reading.inventory)
    if not reading.tracks:
        raise InputError(
            f"None of the {reading.inventory.vessels:,} vessels is selected, and "
            f"{reading.inventory.untyped:,} have no ship type. Choose with --type, --min-length or "
            "--mmsi, or add a table of mmsi and ship_type as one more FILE."
        )
    passages = [p for t in reading.tracks if len((p := passage_of(t, route, watch)).hours)]
    starts = scenario_starts(reading.hours, first.timestamp(), cutting)
    if not passages:
        drifting = "" if drift_direction is None else " and would drift to it"
        raise InputError(
            f"None of the {len(reading.tracks):,} selected vessels is under way within "
            f"{within_km:g} km of the route{drifting}. "
            "Is it the right route, with latitude and longitude not swapped?"
        )
    content = list(cut_scenarios(passages, starts.hours, cutting, route.length_km))
    origin = {
        "route_name": printable(Path(route_name).name),
        "route": route.points,
        "zone_km": route.length_km,
        "overlap": cutting.step < cutting.hours and len(content) > 1,
        **_sources(files, reading, selection),
        **watch.model_dump(),
        **cutting.model_dump(),
    }
    source = ", ".join(origin["files"][:3]) + f" and {len(files) - 3} more" * (len(files) > 3)
    with Database.open(db) as database, database.write(catalogue=True) as connection:
        is_new = add_set(connection, name, content, source, ais=origin)
    _print_scenarios(content, style)
    _tell_kept(reading, len(passages), starts, origin)
    tell(f'"{name}" is stored{"" if is_new else " already"}. Scenarios: {len(content):,}.')


def _sources(files: list[Path], reading: "Reading", selection: "Selection") -> dict[str, Any]:
    facts = asdict(reading.inventory)
    chosen = asdict(selection)
    return {
        "files": [printable(file.name) for file in files],
        "file_bytes": [file.stat().st_size for file in files],
        "inventory": {**facts, **{key: facts[key].isoformat() for key in ("first", "last")}},
        "selection": {k: sorted(v) if isinstance(v, frozenset) else v for k, v in chosen.items()},
        "program_version": __version__,
    }


def _print_scenarios(content: Sequence[tuple[str, "Recording"]], style: Style) -> None:
    import numpy as np

    rows = []
    for label, recording in content:
        after_start = recording.hourly.cross_km[1 - recording.period.first_hour :]
        in_zone = (np.abs(after_start) <= recording.period.zone_km / 2).sum(axis=1)
        counts = int(in_zone.min()), float(in_zone.mean()), int(in_zone.max())
        rows.append((label, len(recording.tankers), *counts))
    shown = rows[:_SCENARIOS_SHOWN] if style is Style.table else rows
    print_table(("scenario", "tankers", "in_zone_min", "in_zone_mean", "in_zone_max"), shown, style)
    if len(shown) < len(rows):
        tell(f"...and {len(rows) - len(shown):,} more, which --format csv lists.")


def _tell_kept(reading: "Reading", near: int, starts: "Starts", origin: dict[str, Any]) -> None:
    inventory = reading.inventory
    dropped = ", ".join(f"{n:,} {reason}" for reason, n in inventory.dropped.items() if n)
    tell(f"Usable reports: {inventory.reports:,}. Dropped: {dropped or 'none'}.")
    tell(
        f"Vessels: {inventory.vessels:,}, of which {inventory.untyped:,} have no type. Selected: "
        f"{len(reading.tracks):,}. Under way within {origin['within_km']:g} km of the route, "
        f"which is {origin['zone_km']:,.1f} km long: {near:,}."
    )
    tell(
        f"Hours with reports: {len(reading.hours):,}, of which {starts.unused_hours:,} are unused."
    )
    if starts.silences:
        tell(f"Long silences, taken for gaps in the data and left out: {starts.silences:,}.")
    if starts.silent_hours:
        tell(f"Hours in the scenarios with no report from any vessel: {starts.silent_hours:,}.")
    if origin["overlap"]:
        tell("The scenarios overlap, so the standard errors of any study of them are too small.")


@app.command()
def example(
    file: Annotated[Path, typer.Argument(help="A new .csv file.")] = Path("synthetic.csv"),
    days: Annotated[int, typer.Option(min=1, max=366)] = 30,
    seed: Annotated[int, typer.Option(min=0, max=2**63 - 1)] = 1,
) -> None:
    """Write made-up reports of tankers on the Vardø–Røst lanes, to try things with."""
    from tfo_service.traffic.synthetic import COLUMNS, synthetic_reports

    check_target(file, ".csv")
    if os.path.lexists(file):
        raise InputError(f"{file} exists already. Name another file.")
    reports = synthetic_reports(days, seed)
    write_table(file, COLUMNS, reports)
    tell(f"Wrote {len(reports):,} SYNTHETIC reports to {file}. They are of no real ship.")
