"""Options and arguments that several commands take."""

import os
from enum import StrEnum
from typing import Annotated

import typer

from tfo_service.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.text import clean_label


class Style(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    markdown = "markdown"
    latex = "latex"

    @property
    def is_data(self) -> bool:
        return self in (Style.csv, Style.json)


def _name(text: str | None) -> str | None:
    return None if text is None else clean_label(text, "The name")


Db = Annotated[
    str,
    typer.Option(
        "--db",
        envvar=DATABASE_VARIABLE,
        metavar="URL",
        show_default=False,
        help="A SQLite file or a postgresql:// URL; tfo.db by default.",
    ),
]
Broker = Annotated[
    str,
    typer.Option(
        "--broker",
        envvar=BROKER_VARIABLE,
        metavar="URL",
        show_default=False,
        help="A redis:// URL.",
    ),
]
Format = Annotated[Style, typer.Option("--format", help="csv and json keep full precision.")]
Name = Annotated[str, typer.Argument(callback=_name, help="A stored study.")]
AnyName = Annotated[str | None, typer.Argument(callback=_name, help="A stored study; or all.")]
Study = Annotated[
    str,
    typer.Argument(help="A study file, a stored study's name, or a built-in: quick, paper."),
]
Target = Annotated[str, typer.Option(metavar="SHARE", help="The share of tankers to reach.")]
Yes = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask.")]
Plugins = Annotated[
    list[str] | None,
    typer.Option("--plugin", metavar="MODULE", help="A module or .py file with planners."),
]


def load_plugins(modules: list[str] | None) -> None:
    """They are named in the environment, so that child processes find the same ones."""
    from tfo_service.planners.plugins import MODULES_VARIABLE
    from tfo_service.planners.registry import planner_names

    given = [os.environ.get(MODULES_VARIABLE, ""), *(modules or ())]
    os.environ[MODULES_VARIABLE] = ",".join(given)
    planner_names()
