"""The problems that the service can study."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from tfo_service.core.problem import Metric, Problem
from tfo_service.core.runs import Definition
from tfo_service.errors import InputError, suggest
from tfo_service.line.problem import LINE
from tfo_service.scorecards import card_of
from tfo_service.sea.problem import SEA

PROBLEMS: list[Problem[Any, Any]] = [LINE, SEA]
METRICS = {metric.name: metric for problem in PROBLEMS for metric in problem.card.metrics}


def problem_of(model: Mapping[str, Any]) -> Problem[Any, Any]:
    """The problem that a study's or a setup's stored model belongs to."""
    return next(problem for problem in PROBLEMS if problem.card is card_of(model))


def metric_named(name: str) -> Metric:
    """A problem's own score, or else one of a user's heuristic, of which only the name is known."""
    return METRICS.get(name, Metric(name, ""))


def metrics_of(study: Definition) -> list[str]:
    """The names of all a study's scores: its problem's, and then those of its own heuristics."""
    own = (name for heuristic in study.heuristics.values() for name in heuristic.metrics)
    return [*(metric.name for metric in problem_of(study.model).card.metrics), *own]


def lead_metrics_of(study: Definition) -> Sequence[str]:
    """The scores that a study's findings rest on.

    For recorded traffic they are the all-hours ones, since it has few scenarios, and one scored
    hour would waste most of each.
    """
    problem = problem_of(study.model)
    return problem.card.all_hours if "ais" in study.traffic else problem.card.lead


def own_metrics_of(*studies: Definition) -> list[str]:
    """The lead score of each of these studies' own heuristics."""
    names = (own.metrics["ais" in s.traffic] for s in studies for own in s.heuristics.values())
    return list(dict.fromkeys(names))


def usual_metrics_of(study: Definition) -> list[str]:
    """The scores that are shown unless the user names others."""
    leads = *problem_of(study.model).card.lead, *lead_metrics_of(study)
    return [*dict.fromkeys(leads), *own_metrics_of(study)]


def require_metrics(study: Definition, names: Iterable[str]) -> None:
    """Raise `InputError` for a name that is not one of the study's scores."""
    known = metrics_of(study)
    for name in (name for name in names if name not in known):
        raise InputError(
            f'There is no metric "{name}" in the study "{study.name}". {suggest(name, known)}'
        )
