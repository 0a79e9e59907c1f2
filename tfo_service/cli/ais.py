"""Recorded traffic: inspecting it, importing it as scenarios, and making some up."""

import os
import re
from collections.abc import Iterator
from dataclasses import asdict
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Annotated

import typer

import tfo_service as tfo
from tfo_service.cli import ais_options as shared
from tfo_service.cli.options import Db, Format, Style
from tfo_service.cli.output import print_lines, print_table
from tfo_service.cli.plain_help import Commands
from tfo_service.core.limits import MAX_SEED
from tfo_service.core.rows import frame_rows
from tfo_service.core.text import printable
from tfo_service.errors import InputError
from tfo_service.library.messages import tell
from tfo_service.reporting.files import check_target, write_table
from tfo_service.reporting.terminal import table_lines

app = Commands(help="Inspect AIS files, and import them as scenarios.", no_args_is_help=True)

_SCENARIOS_SHOWN = 40


@app.command()
def inspect(
    files: shared.AisFiles,
    columns: shared.Columns = None,
    units: shared.Units = None,
    date_order: shared.Order = None,
    timezone: shared.Timezone = "UTC",
    encoding: shared.Encoding = None,
    style: Format = Style.table,
) -> None:
    """Say what AIS files hold. Also says which columns were used, and which rows were not."""
    options = shared.passed_on(locals(), "style")
    facts = asdict(tfo.inspect_ais(**options))
    if style is not Style.json:
        used = [list(column.values()) for column in facts.pop("columns")]
        facts |= {f"dropped_{reason}": count for reason, count in facts.pop("dropped").items()}
    if style is Style.table:
        print_lines([*_column_lines(used), *table_lines(("item", "value"), _readable(facts))])
        return
    print_table(list(facts), [list(facts.values())], style)
    if style is not Style.json:
        tell("\n".join(_column_lines(used)).rstrip())


def _column_lines(used: list[list[str]]) -> Iterator[str]:
    for file, rows in groupby(used, itemgetter(0)):
        yield printable(f"Columns used in {file}:")
        yield from table_lines(("field", "heading", "unit"), [row[1:] for row in rows])
        yield ""


def _readable(facts: dict[str, object]) -> list[tuple[str, object]]:
    return [
        (
            re.sub(r"^(first|last)$", r"\1 (UTC)", key).replace("dropped_", "dropped: "),
            f"{value:,}" if isinstance(value, int) else value,
        )
        for key, value in facts.items()
        if value or not key.startswith("dropped_")
    ]


@app.command("import")
def import_(
    files: shared.AisFiles,
    route: shared.RouteName,
    name: Annotated[
        str, typer.Option(metavar="SET", help="The name to store the scenarios under.")
    ],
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
    min_drift_hours: Annotated[
        int,
        typer.Option(
            metavar="N",
            help="Without a drift speed, drift times are drawn at random. This is the shortest.",
        ),
    ] = 8,
    max_drift_hours: Annotated[
        int, typer.Option(metavar="N", help="The longest drift time that is drawn.")
    ] = 12,
    seed: Annotated[
        int, typer.Option(metavar="N", help="The seed from which drift times are drawn.")
    ] = 1,
    hours: Annotated[
        int, typer.Option(metavar="N", help="How many hours each scenario lasts.")
    ] = 25,
    every: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Start a scenario every N hours. If N is below --hours, they overlap."
        ),
    ] = None,
    history: Annotated[
        int,
        typer.Option(metavar="N", help="How many hours to keep from before a scenario's start."),
    ] = 3,
    keep_silent: Annotated[
        bool,
        typer.Option(
            "--keep-silent",
            help="Take a long silence to be an empty sea, and not a gap in the data.",
        ),
    ] = False,
    columns: shared.Columns = None,
    units: shared.Units = None,
    date_order: shared.Order = None,
    timezone: shared.Timezone = "UTC",
    encoding: shared.Encoding = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Cut the traffic along a route into scenarios. They are stored as a named set."""
    options = shared.passed_on(locals(), "style", "db")
    scenarios = tfo.Database(db).import_ais(**options)
    shown = scenarios.head(_SCENARIOS_SHOWN) if style is Style.table else scenarios
    print_table(*frame_rows(shown), style)
    if len(shown) < len(scenarios):
        tell(f"...and {len(scenarios) - len(shown):,} more, which --format csv lists.")


@app.command()
def example(
    file: Annotated[Path, typer.Argument(help="The .csv file to write. It must be new.")] = Path(
        "synthetic.csv"
    ),
    days: Annotated[
        int, typer.Option(min=1, max=366, metavar="N", help="How many days of traffic to make.")
    ] = 30,
    seed: Annotated[
        int,
        typer.Option(min=0, max=MAX_SEED, metavar="N", help="Another seed gives other traffic."),
    ] = 1,
) -> None:
    """Write made-up AIS reports to try things with. They are of tankers off northern Norway."""
    check_target(file, ".csv")
    if os.path.lexists(file):
        raise InputError(f"{file} exists already. Name another file.")
    reports = tfo.example_ais(days, seed=seed)
    write_table(file, *frame_rows(reports))
    tell(f"Wrote {len(reports):,} SYNTHETIC reports to {file}. They are of no real ship.")
