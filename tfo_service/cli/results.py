"""Reading results."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from tfo_service.cli.answers import warn
from tfo_service.cli.files import write_table
from tfo_service.cli.options import Db, Format, Name, Style
from tfo_service.cli.output import print_table, tell
from tfo_service.writing import check_target


class View(StrEnum):
    run_results = "run_results"
    tanker_results = "tanker_results"
    summary = "summary"
    static_comparison = "static_comparison"


def summary(name: Name, style: Format = Style.table, db: Db = "") -> None:
    """Show a study's summary. As csv or json it has every column of the view."""
    from tfo_service.cli.summary import print_summary
    from tfo_service.store.database import Database

    with Database.open(db, writable=False) as database:
        print_summary(database, name, style)


def sql(
    query: Annotated[str, typer.Argument(help="One SELECT, such as from the view summary.")],
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Run a read-only query."""
    from tfo_service.store.database import Database
    from tfo_service.store.queries import user_query

    with Database.open(db, writable=False) as database, user_query(database, query) as table:
        if database.is_placeholder:
            tell(f"There are no results in {database.name} yet.")
        print_table(*table, style)


def export(
    name: Name,
    file: Annotated[Path, typer.Argument(help="Ending in .csv or .parquet.")],
    view: Annotated[View, typer.Option(help="Which rows.")] = View.run_results,
    db: Db = "",
) -> None:
    """Write a study's results as CSV or Parquet."""
    from tfo_service.analysis.cautions import cautions_of
    from tfo_service.store.database import reading
    from tfo_service.store.progress import progress_of
    from tfo_service.store.queries import study_view

    check_target(file, ".csv", ".parquet")
    with reading(db) as connection:
        write_table(file, *study_view(connection, view.value, name))
        tell(f"Wrote {view.value} to {file}.")
        warn(cautions_of(connection, progress_of(connection, name)[0]))
