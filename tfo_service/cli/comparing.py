"""Which configuration is better, and how large a fleet is needed."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tfo_service.analysis.amounts import (
    DEFAULT_PRECISION,
    DEFAULT_TARGET,
    precision_from,
    target_from,
)
from tfo_service.analysis.metrics import Metric
from tfo_service.analysis.sheets import Sheet, comparison_sheet, fleet_sheets, ranking_sheet
from tfo_service.analysis.tables import columns_of, values_of
from tfo_service.analysis.wording import sample_size
from tfo_service.cli.answers import print_answer, warn
from tfo_service.cli.options import Db, Format, Name, Style, Target
from tfo_service.cli.output import print_table
from tfo_service.errors import InputError

if TYPE_CHECKING:
    from tfo_service.analysis.results import Results

_Side = Annotated[str | None, typer.Argument(help="A configuration, or CONFIGURATION@FLEET.")]
_Metrics = Annotated[
    list[Metric] | None,
    typer.Option("--metric", help="Repeat it for several; h1 and h2 by default."),
]
_Precision = Annotated[
    str,
    typer.Option(
        metavar="SIZE",
        help="The half-width to count scenarios for: a percentage of B's mean, or a plain number "
        "in the metric's unit.",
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
    """Compare A with B scenario by scenario; with neither, rank all configurations."""
    from tfo_service.analysis import verdicts
    from tfo_service.analysis.comparison import Comparison, compare_sides, side_named
    from tfo_service.analysis.ranking import Rank, rank_all
    from tfo_service.analysis.results import read_results

    if a is not None and b is None:
        raise InputError(f'Name a second configuration to compare "{a}" with, or none to rank all.')
    wanted, margin = list(dict.fromkeys(metrics or ())), precision_from(precision)
    results = read_results(db, name)
    if a is None or b is None:
        ranks = rank_all(results, wanted)
        words = ["each planner against the best", *verdicts.ranking_verdicts(ranks)]
        _print(results, Rank, ranks, [ranking_sheet(ranks)], words, style)
        return
    rows = compare_sides(results, side_named(results, a), side_named(results, b), wanted, margin)
    words = [
        f"{a} minus {b}, with 95% intervals. Lower is better",
        *verdicts.precision_verdict(rows, margin),
        *verdicts.comparison_verdicts(rows),
    ]
    _print(results, Comparison, rows, [comparison_sheet(rows)], words, style)


def fleet_size(
    name: Name, target: Target = DEFAULT_TARGET, style: Format = Style.table, db: Db = ""
) -> None:
    """Show the smallest fleet that meets a target, and what each further tug buys."""
    from tfo_service.analysis.fleet_size import FleetSize, fleet_sizes
    from tfo_service.analysis.results import read_results
    from tfo_service.analysis.verdicts import fleet_verdicts

    share = target_from(target)
    results = read_results(db, name)
    rows = fleet_sizes(results, share)
    words = [f"n = {sample_size(row.n for row in rows)}", *fleet_verdicts(rows, share)]
    _print(results, FleetSize, rows, fleet_sheets(rows, share), words, style)


def _print(
    results: "Results",
    kind: type[Any],
    rows: Sequence[Any],
    sheets: Iterable[Sheet],
    words: Sequence[str],
    style: Style,
) -> None:
    """The first of the `words` goes in the heading, and the rest come last."""
    if style.is_data:
        warn(results.cautions)
        print_table(columns_of(kind), values_of(kind, rows), style)
    else:
        heading = f'Study "{results.definition.name}": {words[0]}.'
        print_answer(heading, results.cautions, sheets, words[1:], style)
