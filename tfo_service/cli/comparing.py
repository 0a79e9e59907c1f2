"""Which configuration or study is better, and how large a fleet is needed."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tfo_service.cli.options import Db, Format, Name, Style, Target, metrics_option
from tfo_service.cli.output import print_answer, print_cautions, print_lines, print_table
from tfo_service.core.rows import Table
from tfo_service.core.targets import (
    DEFAULT_PRECISION,
    DEFAULT_TARGET,
    precision_from,
    target_from,
)
from tfo_service.reporting.text_table import TextTable
from tfo_service.reporting.wording import scenario_count

if TYPE_CHECKING:
    from tfo_service.library.snapshot import Snapshot

_Section = tuple[Sequence[TextTable], Sequence[str]]
"""Tables, and the sentences that follow them."""
_Side = Annotated[
    str | None,
    typer.Argument(help="A configuration, such as dp-h1. Write dp-h1@3 for it with 3 tugs only."),
]
_Metrics = Annotated[
    list[str] | None,
    metrics_option(
        "compare",
        "By default they are h1 and h2, or at sea groundings and oil_at_risk_tonnes, and your own.",
    ),
]
_Against = Annotated[
    str | None,
    typer.Option(
        metavar="STUDY",
        help="Compare with another study: like with like, or A here with B there. For like with "
        "like, it is enough to name that study in place of A.",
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
    against: _Against = None,
    style: Format = Style.table,
    db: Db = "",
) -> None:
    """Compare configuration A with B, or one study with another. With neither, rank them all."""
    from tfo_service.library import answers
    from tfo_service.reporting import study_tables, verdicts

    margin, study, wanted = precision_from(precision), _study(db, name), metrics or ()
    if against is None and (against := answers.other_study(study, a, b)):
        a = None
    if against is not None:
        _compare_studies(study, _study(db, against), (a, b, wanted, precision), style)
        return

    def ranked(part: "Snapshot") -> _Section:
        ranks = answers.ranking(part, wanted)
        return [study_tables.ranking_table(ranks)], verdicts.ranking_verdicts(ranks)

    def compared(part: "Snapshot") -> _Section:
        rows = answers.comparison(part, str(a), str(b), wanted, precision)
        words = [*verdicts.precision_verdict(rows, margin), *verdicts.comparison_verdicts(rows)]
        return [study_tables.comparison_table(rows)], words

    if answers.is_ranking(a, b):
        data = partial(answers.ranking_table, study, wanted)
        _print(study, "each planner against the best", data, ranked, style)
    else:
        data = partial(answers.comparison_table, study, a, b, wanted, precision)
        _print(study, f"{a} minus {b}, with 95% intervals. Lower is better", data, compared, style)


def _compare_studies(
    study: "Snapshot", other: "Snapshot", arguments: tuple[Any, ...], style: Style
) -> None:
    from tfo_service.library import answers
    from tfo_service.reporting import study_tables, verdicts
    from tfo_service.reporting.provenance import differences_table

    cautions = answers.cautions_of_both(study, other)
    if style.is_data:
        table = answers.against_table(study, other, *arguments)
        print_cautions(cautions)
        print_table(*table, style)
        return
    found = answers.against(study, other, *arguments)
    differences = differences_table(study.definitions, other.definitions)
    heading = f'"{study.name}" minus "{other.name}", with 95% intervals. Lower is better.'
    settings = [study_tables.settings_compared(differences, study.name, other.name)]
    print_answer(
        heading, cautions, settings, ["No setting differs."] * (not differences.rows), style
    )
    for where, part in study.parts().items():
        if rows := found[part.name]:
            _print_section(
                where, ([study_tables.studies_table(rows)], verdicts.study_verdicts(rows)), style
            )


def fleet_size(
    name: Name, target: Target = DEFAULT_TARGET, style: Format = Style.table, db: Db = ""
) -> None:
    """Show how many tugs it takes to reach a share of the tankers. Also what each tug adds.

    At sea, it is the share of groundings that they prevent.
    """
    from tfo_service.library import answers
    from tfo_service.reporting import study_tables, verdicts

    share, study = target_from(target), _study(db, name)

    def sized(part: "Snapshot") -> _Section:
        rows = answers.sizes(part, target)
        return list(study_tables.fleet_tables(rows, share)), verdicts.fleet_verdicts(rows, share)

    counts = (row.n for part in study.parts().values() for row in answers.sizes(part, target))
    data = partial(answers.sizes_table, study, target)
    _print(study, f"n = {scenario_count(counts)}", data, sized, style)


def _study(db: str, name: str) -> "Snapshot":
    from tfo_service.library.access import Access
    from tfo_service.library.snapshot import Snapshot

    return Snapshot(Access(db), name)


def _print(
    study: "Snapshot",
    heading: str,
    data: Callable[[], Table],
    section_of: Callable[["Snapshot"], _Section],
    style: Style,
) -> None:
    """Print the data, or else for a reader a section for the study or for each of a sweep's."""
    if style.is_data:
        table = data()
        print_cautions(study.cautions)
        print_table(*table, style)
        return
    sections = {where: section_of(part) for where, part in study.parts().items()}
    print_answer(f"{study.title}: {heading}.", study.cautions, [], [], style)
    for where, section in sections.items():
        _print_section(where, section, style)


def _print_section(where: str, section: _Section, style: Style) -> None:
    print_lines([""])
    print_answer(f"With {where}:" * bool(where), [], *section, style)
