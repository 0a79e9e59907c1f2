"""The commands, gathered."""

import os
from typing import Annotated

import typer

from tfo_service.cli import (
    advise,
    ais,
    bases,
    comparing,
    demo,
    drift,
    figures,
    lifecycle,
    presenting,
    queueing,
    running,
    scenarios,
    scoring,
    status,
    tables,
    upkeep,
    watch,
    watches,
    weather,
)
from tfo_service.cli.options import Broker, Db
from tfo_service.cli.plain_help import Commands
from tfo_service.core.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.version import __version__

app = Commands(
    help='Study where tugs should patrol to reach drifting tankers. Start with "tfo run quick".',
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"tfo {__version__}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    db: Db = "",
    broker: Broker = "",
    version: Annotated[
        bool,
        typer.Option("--version", help="Print the version.", callback=_print_version),
    ] = False,
) -> None:
    """These options may also come before the command, which then finds them in its environment."""
    for variable, value in (DATABASE_VARIABLE, db), (BROKER_VARIABLE, broker):
        if value:
            os.environ[variable] = value


for _command in (
    running.init,
    running.run,
    running.planners,
    queueing.submit,
    queueing.worker,
    scoring.score,
    status.status,
    tables.summary,
    comparing.compare,
    comparing.fleet_size,
    bases.bases,
    figures.figure,
    presenting.report,
    presenting.serve,
    tables.sql,
    tables.export,
    advise.advise,
    watch.watch,
    demo.demo,
    drift.drift,
    lifecycle.pause,
    lifecycle.resume,
    lifecycle.cancel,
    lifecycle.retry,
    lifecycle.delete,
):
    app.command()(_command)
app.add_typer(scenarios.app, name="scenarios")
app.add_typer(ais.app, name="ais")
app.add_typer(weather.app, name="weather")
app.add_typer(watches.app, name="watches")
app.add_typer(upkeep.app, name="db")
