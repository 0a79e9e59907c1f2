"""Reading results."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, Name, QueryLimit, Style
from tfo_service.cli.output import print_answer, print_cautions, print_lines, print_table
from tfo_service.core.rows import records_of
from tfo_service.reporting.wording import scenario_count


class View(StrEnum):
    run_results = "run_results"
    tanker_results = "tanker_results"
    summary = "summary"
    static_comparison = "static_comparison"


def summary(name: Name, style: Format = Style.table, db: Db = "") -> None:
    """Show a study's mean scores. As csv or json, it has every column of the SQL view."""
    from tfo_service.library.access import Access
    from tfo_service.library.snapshot import Snapshot
    from tfo_service.reporting.summary_text import summary_lines, summary_tables

    study = Snapshot(Access(db), name)
    rows = records_of(*study.summary())
    heading = f'Study "{name}", n = {scenario_count(row["n"] for row in rows)}'
    if style.is_data:
        print_cautions(study.cautions)
        print_table(*study.summary(), style)
    elif style is Style.table:
        print_lines(summary_lines([heading, *study.cautions], rows, study.is_recorded))
    else:
        tables = summary_tables(rows, all_hours=study.is_recorded)
        print_answer(heading, study.cautions, tables, [], style)


def sql(
    query: Annotated[str, typer.Argument(help='One query, such as "SELECT * FROM summary".')],
    time_limit: QueryLimit = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Run a read-only SQL query."""
    from tfo_service.library import activity
    from tfo_service.library.access import Access

    with activity.query(Access(db), query, time_limit) as table:
        print_table(*table, style)


def export(
    name: Name,
    file: Annotated[Path, typer.Argument(help="The file to write, ending in .csv or .parquet.")],
    view: Annotated[
        View, typer.Option(help="The SQL view whose rows are written.")
    ] = View.run_results,
    db: Db = "",
) -> None:
    """Write a study's results as CSV or Parquet."""
    tfo.Database(db).study(name).export(file, view=view.value)
