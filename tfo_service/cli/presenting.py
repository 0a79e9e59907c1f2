"""Results in a browser: as one file, or served."""

from pathlib import Path
from typing import Annotated

import typer

from tfo_service.analysis.amounts import DEFAULT_TARGET, target_from
from tfo_service.cli.answers import warn
from tfo_service.cli.options import Db, Name, Target
from tfo_service.cli.output import tell
from tfo_service.writing import check_target, replacing


def report(
    name: Name,
    file: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Ending in .html.")
    ] = Path("report.html"),
    target: Target = DEFAULT_TARGET,
    db: Db = "",
) -> None:
    """Write a study's findings, figures and tables as one HTML file."""
    check_target(file, ".html", ".htm")
    share = target_from(target)

    from tfo_service.analysis.cautions import cautions_of
    from tfo_service.analysis.report import report_html
    from tfo_service.store.database import reading
    from tfo_service.store.progress import progress_of

    with reading(db) as connection:
        text = report_html(connection, name, share)
        cautions = cautions_of(connection, progress_of(connection, name)[0])
    with replacing(file) as partial:
        partial.write_text(text, encoding="utf-8")
    tell(f"Wrote {file}.")
    warn(cautions)


def serve(
    host: Annotated[
        str,
        typer.Option(
            metavar="ADDRESS", help="Any but loopback needs a password in TFO_DASHBOARD_PASSWORD."
        ),
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
    names: Annotated[
        list[str] | None,
        typer.Option("--allow-host", metavar="NAME", help="A further name that it answers to."),
    ] = None,
    db: Db = "",
) -> None:
    """Serve a read-only dashboard of the database."""
    from tfo_service.web import server

    server.serve(db, host, port, names or (), tell)
