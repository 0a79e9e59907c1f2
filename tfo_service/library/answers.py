"""The questions that can be asked of a study's scores, with arguments as users write them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from tfo_service.analysis.comparison import Comparison, compare_sides, side_named
from tfo_service.analysis.fleet_size import FleetSize, Share, fleet_sizes
from tfo_service.analysis.ranking import Rank, rank_all
from tfo_service.analysis.two_studies import StudyComparison, compare_studies
from tfo_service.core.rows import Table
from tfo_service.core.runs import Cell
from tfo_service.core.targets import DEFAULT_TARGET, precision_from, target_from
from tfo_service.errors import InputError, UnknownNameError, suggest
from tfo_service.library.snapshot import Snapshot
from tfo_service.reporting.findings import Findings, findings_of
from tfo_service.reporting.trends import Trends, trends_of
from tfo_service.scorecards import card_of
from tfo_service.store import names


def comparison(
    study: Snapshot,
    a: str,
    b: str,
    metrics: Iterable[str],
    precision: str | float,
    fleets: tuple[str, str] = ("", ""),
) -> list[Comparison]:
    """A against B. Each is CONFIGURATION or CONFIGURATION@FLEET, unless `fleets` names one."""
    margin, results = precision_from(precision), study.results
    (a, a_fleet), (b, b_fleet) = side_named(results, a), side_named(results, b)
    sides = (a, fleets[0] or a_fleet), (b, fleets[1] or b_fleet)
    return compare_sides(results, *sides, study.metrics_named(metrics), margin)


def other_study(study: Snapshot, a: str | None, b: str | None) -> str | None:
    """The study that `compare` was asked to compare this one with, if `a` alone names one."""
    labels = [label for own in study.definitions for label in own.configurations]
    if a is None or b is not None or a in labels:
        return None
    if a in (studies := study.access.ask(names.study_names)):
        return a
    if "@" in a:
        return None
    raise UnknownNameError(
        f'"{a}" is neither a configuration of "{study.name}" nor another study. '
        f"{suggest(a, [*labels, *studies])}"
    )


def against(
    study: Snapshot,
    other: Snapshot,
    a: str | None,
    b: str | None,
    metrics: Iterable[str],
    precision: str | float,
) -> Mapping[str, list[StudyComparison]]:
    """Each study of `study`, by name, less the other study or its like in another sweep.

    A and B are as for `comparison`, and B is A by default. With neither, like goes with like.
    """
    _require_one_problem(study, other)
    margin, wanted = precision_from(precision), study.metrics_named(metrics)
    other.metrics_named(wanted)
    found: dict[str, list[StudyComparison]] = {name: [] for name in study.sweep.studies}
    for name, partner in _partners(study, other):
        ours, theirs = study.part(name).results, other.part(partner).results
        sides = None
        if one := a or b:
            sides = side_named(ours, a or one), side_named(theirs, b or one)
        elif name == partner and study.sweep.keys:
            continue  # the whole sweep is set against this point of it
        found[name] = compare_studies(ours, theirs, sides, wanted, margin)
    if not any(found.values()):
        raise InputError(
            f'"{study.name}" and "{other.name}" have nothing to compare. Name two studies with a '
            "configuration, a fleet and a score in common, or name a configuration with a fleet "
            "for each, as in static@2 dp-h1@3."
        )
    return found


def _require_one_problem(*studies: Snapshot) -> None:
    a, b = cards = [card_of(study.definitions[0].model) for study in studies]
    if a is not b:
        first, second = (
            f'"{study.name}" is {card.words.where} and is scored by {card.lead[0]}'
            for study, card in zip(studies, cards, strict=True)
        )
        raise InputError(
            f"{first}, but {second}, so they cannot be compared. To judge the line's planners at "
            "sea, list them in a study with a table [sea]."
        )


def cautions_of_both(*studies: Snapshot) -> list[str]:
    return [f'"{study.name}": {caution}' for study in studies for caution in study.cautions]


def _partners(study: Snapshot, other: Snapshot) -> Iterator[tuple[str, str]]:
    if other.sweep.keys and other.sweep.keys.keys() != study.sweep.keys.keys():
        raise InputError(
            f'"{other.name}" is a sweep, which only a sweep over the same keys can be set against. '
            f'Name it first, or name one of its studies, as in "{other.sweep.studies[0]}".'
        )
    for name, values in study.sweep.points.items():
        partner = other.sweep.study_at(values)
        if partner:
            yield name, partner


def ranking(study: Snapshot, metrics: Iterable[str]) -> list[Rank]:
    """Every planner against the best, for each fleet."""
    wanted = study.metrics_named(metrics)
    return study.kept(("ranking", wanted), lambda: rank_all(study.results, wanted))


def is_ranking(a: str | None, b: str | None) -> bool:
    """Whether `compare` was asked to rank all configurations, and not to compare two."""
    if (a is None) != (b is None):
        raise InputError(
            f'Name a second configuration to compare "{a or b}" with, or none to rank them all.'
        )
    return a is None


def sizes(study: Snapshot, target: str | float) -> list[Share]:
    """The share of tankers that each planner reaches with each fleet."""
    share = target_from(target)
    return study.kept(("sizes", share), lambda: fleet_sizes(study.results, share))


def findings(study: Snapshot, target: str | float) -> Findings:
    """What the study shows, in sentences."""
    share = target_from(target)
    return study.kept(("findings", share), lambda: findings_of(study.results, share))


def trends(study: Snapshot) -> Trends:
    """How a sweep's lead score changes along each of its keys."""
    return study.kept("trends", lambda: trends_of(study.sweep, lambda s: study.part(s).results))


def sentences(study: Snapshot, target: str | float) -> tuple[list[str], list[str]]:
    """The findings on planners and on fleets. A sweep's begin with its trends."""
    on_planners, on_fleets = list(trends(study).sentences), list[str]()
    for where, part in study.parts().items():
        found, opening = findings(part, target), f"{where}: " * bool(where)
        on_planners += [opening + sentence for sentence in found.on_planners]
        on_fleets += [opening + sentence for sentence in found.on_fleets]
    return on_planners, on_fleets


def chosen_cell(study: Snapshot, configuration: str = "", fleet: str = "") -> Cell:
    """By default the best configuration, with the middle fleet."""
    results = study.results
    label = configuration or findings(study, DEFAULT_TARGET).leader or results.cells[0].label
    return results.cell(label, fleet or results.middle_fleet)


def comparison_table(study: Snapshot, *arguments: Any) -> Table:
    """The rows of `comparison` for a study, or for each study of a sweep. So are those below."""
    return study.stacked(lambda part: Table.of(Comparison, comparison(part, *arguments)))


def against_table(study: Snapshot, *arguments: Any) -> Table:
    found = against(study, *arguments)
    return study.stacked(lambda part: Table.of(StudyComparison, found[part.name]))


def ranking_table(study: Snapshot, metrics: Sequence[str]) -> Table:
    return study.stacked(lambda part: Table.of(Rank, ranking(part, metrics)))


def sizes_table(study: Snapshot, target: str | float) -> Table:
    return study.stacked(lambda part: Table.of(FleetSize, sizes(part, target)))
