"""The questions that can be asked of a study's scores, with arguments as users write them."""

from collections.abc import Iterable

from tfo_service.analysis.comparison import Comparison, compare_sides, side_named
from tfo_service.analysis.fleet_size import FleetSize, fleet_sizes
from tfo_service.analysis.ranking import Rank, rank_all
from tfo_service.analysis.targets import DEFAULT_TARGET, precision_from, target_from
from tfo_service.core.runs import Cell
from tfo_service.errors import InputError
from tfo_service.library.snapshot import Snapshot
from tfo_service.reporting.findings import Findings, findings_of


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
    return compare_sides(results, *sides, results.metrics_named(metrics), margin)


def ranking(study: Snapshot, metrics: Iterable[str]) -> list[Rank]:
    """Every planner against the best, for each fleet."""
    wanted = tuple(study.results.metrics_named(metrics))
    return study.kept(("ranking", wanted), lambda: rank_all(study.results, wanted))


def is_ranking(a: str | None, b: str | None) -> bool:
    """Whether `compare` was asked to rank all configurations, and not to compare two."""
    if (a is None) != (b is None):
        raise InputError(
            f'Name a second configuration to compare "{a or b}" with, or none to rank them all.'
        )
    return a is None


def sizes(study: Snapshot, target: str | float) -> list[FleetSize]:
    """The share of tankers that each planner reaches with each fleet."""
    share = target_from(target)
    return study.kept(("sizes", share), lambda: fleet_sizes(study.results, share))


def findings(study: Snapshot, target: str | float) -> Findings:
    """What the study shows, in sentences."""
    share = target_from(target)
    return study.kept(("findings", share), lambda: findings_of(study.results, share))


def chosen_cell(study: Snapshot, configuration: str = "", fleet: str = "") -> Cell:
    """By default the best configuration, with the middle fleet."""
    results = study.results
    label = configuration or findings(study, DEFAULT_TARGET).leader or results.cells[0].label
    return results.cell(label, fleet or list(results.fleets)[(len(results.fleets) - 1) // 2])
