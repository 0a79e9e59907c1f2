"""Reading results."""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import tfo_service as tfo
from tfo_service.cli.options import Db, Format, Name, QueryLimit, Style, metrics_option
from tfo_service.cli.output import print_answer, print_cautions, print_lines, print_table
from tfo_service.core.rows import records_of
from tfo_service.reporting.wording import scenario_count

if TYPE_CHECKING:
    from tfo_service.library.snapshot import Snapshot

_SCORE_COLUMNS = (
    "metric",
    "configuration",
    "fleet",
    "n",
    "mean",
    "sd",
    "se",
    "ci_low",
    "ci_high",
    "vs_static",
)


class View(StrEnum):
    run_results = "run_results"
    tanker_results = "tanker_results"
    summary = "summary"
    static_comparison = "static_comparison"
    run_scores = "run_scores"
    tanker_scores = "tanker_scores"
    score_summary = "score_summary"


def summary(
    name: Name,
    metrics: Annotated[
        list[str] | None, metrics_option("show", "It then prints the view score_summary.")
    ] = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Show a study's mean scores. As csv or json, it has every column of the SQL view."""
    from tfo_service.library.access import Access
    from tfo_service.library.snapshot import Snapshot

    study = Snapshot(Access(db), name)
    if style.is_data:
        table = study.summary(metrics or ())
        print_cautions(study.cautions)
        print_table(*table, style)
    else:
        _print_summary(study, metrics or (), style)


def _print_summary(study: "Snapshot", metrics: Sequence[str], style: Style) -> None:
    from tfo_service.reporting.summary_text import (
        main_columns,
        summary_lines,
        summary_sentences,
        summary_tables,
    )
    from tfo_service.reporting.text_table import plain_table

    table, own = (study.summary(metrics), []) if metrics else study.means()
    rows, keys = records_of(*table), study.sweep.keys.values()
    heading = (
        f"{study.title}, n = {scenario_count(row['n'] for row in rows if row['n'] or not metrics)}"
    )
    if study.progress.stop_reason == "precise":
        heading += ", at which it was as precise as asked"
    if metrics or keys:
        columns = _SCORE_COLUMNS if metrics else main_columns(rows, own, study.is_recorded)
        print_answer(heading, study.cautions, [plain_table(table, columns, keys)], [], style)
    elif style is Style.table:
        print_lines(summary_lines([heading, *study.cautions], rows, own, study.is_recorded))
    else:
        tables = summary_tables(rows, own, all_hours=study.is_recorded)
        print_answer(heading, [*study.cautions, *summary_sentences(rows)], tables, [], style)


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
