"""Results in a browser: as one file, or served."""

from pathlib import Path
from typing import Annotated

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Name, Target
from tfo_service.core.targets import DEFAULT_TARGET
from tfo_service.library.messages import tell

Port = Annotated[
    int,
    typer.Option(
        min=0, max=65535, metavar="N", help="The port to listen on. 0 takes any free one."
    ),
]


def report(
    name: Name,
    file: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help="The file to write, ending in .html."),
    ] = Path("report.html"),
    target: Target = DEFAULT_TARGET,
    db: Db = "",
) -> None:
    """Write a study's findings, figures and tables as one HTML file."""
    tfo.Database(db).study(name).report(file, target=target)


def serve(
    host: Annotated[
        str,
        typer.Option(
            metavar="ADDRESS",
            help="The address to listen on. If other machines can reach it, a password must be "
            "set in TFO_DASHBOARD_PASSWORD.",
        ),
    ] = "127.0.0.1",
    port: Port = 8000,
    names: Annotated[
        list[str] | None,
        typer.Option(
            "--allow-host", metavar="NAME", help="Another host name that browsers may use for it."
        ),
    ] = None,
    db: Db = "",
) -> None:
    """Serve a read-only dashboard of the database."""
    from tfo_service.web import server

    server.serve(db, host, port, names or (), tell)
