"""Options and arguments that several commands take."""

from enum import StrEnum
from typing import Annotated, Any

import typer

from tfo_service.core.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.core.limits import MAX_JOBS
from tfo_service.core.text import clean_label
from tfo_service.core.time_limits import QUERY_LIMIT, RUN_LIMIT, TimeLimit
from tfo_service.line.metrics import LINE_METRICS
from tfo_service.studies.builtin import BUILT_IN


class Style(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    markdown = "markdown"
    latex = "latex"

    @property
    def is_data(self) -> bool:
        return self in (Style.csv, Style.json)


def option(metavar: str, text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=text)


def _name(text: str | None) -> str | None:
    return None if text is None else clean_label(text, "The name")


def _time_limit(limit: TimeLimit) -> Any:
    return typer.Option(
        "--time-limit",
        metavar="SECONDS",
        help=f"How long one {limit.subject} may take. It is {limit.variable}, or else "
        f"{limit.default_seconds}.",
    )


RunLimit = Annotated[float | None, _time_limit(RUN_LIMIT)]
QueryLimit = Annotated[float | None, _time_limit(QUERY_LIMIT)]
Db = Annotated[
    str,
    typer.Option(
        "--db",
        envvar=DATABASE_VARIABLE,
        metavar="URL",
        show_default=False,
        help="The database: a SQLite file or a postgresql:// URL. It is tfo.db by default.",
    ),
]
Broker = Annotated[
    str,
    typer.Option(
        "--broker",
        envvar=BROKER_VARIABLE,
        metavar="URL",
        show_default=False,
        help="The redis:// or rediss:// URL through which the workers are woken.",
    ),
]
Format = Annotated[
    Style, typer.Option("--format", help="How to print it. Only csv and json keep every digit.")
]
Name = Annotated[str, typer.Argument(callback=_name, help="The name of a stored study or sweep.")]
AnyName = Annotated[
    str | None, typer.Argument(callback=_name, help="The name of a study. Leave it out for all.")
]
StudyGiven = Annotated[
    str,
    typer.Argument(
        help=f"A study file, the name of a stored study, or a built-in one: {', '.join(BUILT_IN)}."
    ),
]
Target = Annotated[
    str, typer.Option(metavar="SHARE", help="The share of tankers that tugs must reach in time.")
]
Yes = Annotated[bool, typer.Option("--yes", "-y", help="Delete without asking first.")]
Plugins = Annotated[
    list[str] | None,
    typer.Option(
        "--plugin",
        metavar="MODULE",
        help="A module or .py file with your own planners or heuristics.",
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        "-j",
        min=1,
        max=MAX_JOBS,
        metavar="N",
        help="How many processes to compute in. By default, one for each core.",
    ),
]
Wait = Annotated[bool, typer.Option("--wait", help="Wait until it ends, and print its summary.")]


def metrics_option(purpose: str, default: str) -> Any:
    return typer.Option(
        "--metric",
        metavar="SCORE",
        help=f"The score to {purpose}: {', '.join(m.name for m in LINE_METRICS)}, or one of your "
        f"own heuristics. Repeat it for several. {default}",
    )
