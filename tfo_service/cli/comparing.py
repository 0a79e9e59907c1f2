"""Which configuration is better, and how large a fleet is needed."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from tfo_service.analysis.targets import (
    DEFAULT_PRECISION,
    DEFAULT_TARGET,
    precision_from,
    target_from,
)
from tfo_service.cli.options import Db, Format, Name, Style, Target
from tfo_service.cli.output import print_answer, print_cautions, print_table
from tfo_service.core.rows import Table
from tfo_service.line.metrics import LINE_METRICS
from tfo_service.reporting.text_table import TextTable
from tfo_service.reporting.wording import listed, scenario_count

if TYPE_CHECKING:
    from tfo_service.library.snapshot import Snapshot

_Side = Annotated[
    str | None,
    typer.Argument(help="A configuration, such as dp-h1. Write dp-h1@3 for it with 3 tugs only."),
]
_Metrics = Annotated[
    list[str] | None,
    typer.Option(
        "--metric",
        metavar="SCORE",
        help=f"The score to compare: {listed((m.name for m in LINE_METRICS), word='or')}. "
        "Repeat it for several. By default they are h1 and h2.",
    ),
]
_Precision = Annotated[
    str,
    typer.Option(
        metavar="SIZE",
        help="Say how many scenarios it would take to know the difference this closely: a "
        "percentage of B's mean, or a plain number in the score's unit.",
    ),
]


def compare(
    name: Name,
    a: _Side = None,
    b: _Side = None,
    metrics: _Metrics = None,
    precision: _Precision = DEFAULT_PRECISION,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Compare configuration A with B, scenario by scenario. With neither, rank them all."""
    from tfo_service.analysis.comparison import Comparison
    from tfo_service.analysis.ranking import Rank
    from tfo_service.library import answers
    from tfo_service.reporting import study_tables, verdicts

    is_ranking, margin, study = (
        answers.is_ranking(a, b),
        precision_from(precision),
        _study(db, name),
    )
    if is_ranking:
        ranks = answers.ranking(study, metrics or ())
        words = ["each planner against the best", *verdicts.ranking_verdicts(ranks)]
        _print(study, Table.of(Rank, ranks), [study_tables.ranking_table(ranks)], words, style)
        return
    rows = answers.comparison(study, str(a), str(b), metrics or (), precision)
    words = [
        f"{a} minus {b}, with 95% intervals. Lower is better",
        *verdicts.precision_verdict(rows, margin),
        *verdicts.comparison_verdicts(rows),
    ]
    _print(study, Table.of(Comparison, rows), [study_tables.comparison_table(rows)], words, style)


def fleet_size(
    name: Name, target: Target = DEFAULT_TARGET, style: Format = Style.table, db: Db = ""
) -> None:
    """Show how many tugs it takes to reach a share of the tankers. Also what each tug adds."""
    from tfo_service.analysis.fleet_size import FleetSize
    from tfo_service.library import answers
    from tfo_service.reporting import study_tables, verdicts

    share, study = target_from(target), _study(db, name)
    rows = answers.sizes(study, target)
    words = [f"n = {scenario_count(row.n for row in rows)}", *verdicts.fleet_verdicts(rows, share)]
    _print(study, Table.of(FleetSize, rows), study_tables.fleet_tables(rows, share), words, style)


def _study(db: str, name: str) -> "Snapshot":
    from tfo_service.library.access import Access
    from tfo_service.library.snapshot import Snapshot

    return Snapshot(Access(db), name)


def _print(
    study: "Snapshot", data: Table, tables: Iterable[TextTable], words: Sequence[str], style: Style
) -> None:
    """The first of the `words` goes in the heading, and the rest come last."""
    if style.is_data:
        print_cautions(study.cautions)
        print_table(*data, style)
    else:
        print_answer(f'Study "{study.name}": {words[0]}.', study.cautions, tables, words[1:], style)
