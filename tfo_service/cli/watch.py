"""Advice that follows a live feed."""

import json
from typing import Annotated, Any

import typer

import tfo_service as tfo
from tfo_service.cli.advice_options import GeoJson, Tankers, advising
from tfo_service.cli.options import Format, Style, option
from tfo_service.cli.output import print_lines, print_table, standard_output, write_geojson
from tfo_service.cli.running import stoppable
from tfo_service.core.rows import plain, records_of
from tfo_service.errors import TfoError
from tfo_service.library.messages import tell
from tfo_service.library.watch_defaults import EVERY_MINUTES, KEEP_DAYS, LEAST_GAIN
from tfo_service.reporting.files import check_target, write_csv


@advising
def watch(
    name: Annotated[str, typer.Argument(help="The name under which it is stored, and resumes.")],
    feed: Annotated[
        str,
        option(
            "SOURCE",
            "tcp://HOST:PORT to connect to, udp://ADDRESS:PORT to listen at, - for standard input, "
            "or a file to replay. A stream has lines of NMEA or JSON.",
        ),
    ],
    every: Annotated[float, option("MINUTES", "The time between two advices.")] = EVERY_MINUTES,
    speed: Annotated[
        float | None,
        option("FACTOR", "Replay a file so many times as fast as life. By default, at full speed."),
    ] = None,
    at: Annotated[str | None, option("TIME", "Replay a file from this time on.")] = None,
    least_gain: Annotated[
        float,
        option("GROUNDINGS", "A tug is turned round only if that lowers the chances by more."),
    ] = LEAST_GAIN,
    keep_days: Annotated[float, option("DAYS", "For how long advice is kept.")] = KEEP_DAYS,
    silence_minutes: Annotated[
        float | None,
        option("MINUTES", "When a feed counts as silent. It is 5 at the most by default."),
    ] = None,
    simulate_tugs: Annotated[
        bool,
        typer.Option("--simulate-tugs", help="For exercises: tugs with no MMSI follow the advice."),
    ] = False,
    afresh: Annotated[
        bool, typer.Option("--afresh", help="First delete all that is stored under this name.")
    ] = False,
    geojson: GeoJson = None,
    tankers: Tankers = False,
    style: Format = Style.table,
    **brief: Any,
) -> None:
    """Keep advising from a live feed. It is no aid to navigation."""
    if geojson is not None:
        check_target(geojson, ".geojson", ".json")
    is_first = True

    def show(advice: "tfo.Advice") -> None:
        nonlocal is_first
        for warning in advice.warnings:
            tell(warning)
        _print(advice, tankers, style, is_first)
        is_first = False
        if geojson is not None:
            try:
                write_geojson(geojson, advice.geojson())
            except TfoError as error:
                tell(str(error))

    rules = {"every": every, "speed": speed, "least_gain": least_gain, "keep_days": keep_days}
    flags = {"silence_minutes": silence_minutes, "simulate_tugs": simulate_tugs, "afresh": afresh}
    with stoppable():
        database = tfo.Database(brief.pop("db"))
        database.watch(name, feed, at=at, on_advice=show, **rules, **flags, **brief)  # type: ignore[arg-type]


def _print(advice: "tfo.Advice", of_tankers: bool, style: Style, is_first: bool) -> None:
    """CSV is one table that goes on and on, and JSON has a line for each row."""
    if style is Style.table and not of_tankers:
        print_lines([advice.text(), "", "=" * 80, ""])
        return
    account = advice._account
    columns, rows = account.tankers() if of_tankers else account.tugs()
    columns, rows = ["issued_at", *columns], [(advice.time, *row) for row in rows]
    if style is Style.json:
        print_lines(json.dumps(row, default=plain) for row in records_of(columns, rows))
    elif style is Style.csv and not is_first:
        with standard_output() as out:
            write_csv(columns, rows, out, has_header=False)
    else:
        print_table(columns, rows, style)
    if is_first:
        tell(account.CAUTION)
