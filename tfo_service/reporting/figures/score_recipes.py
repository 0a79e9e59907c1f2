"""The figures that any score can have, with their titles and captions."""

from collections.abc import Mapping
from functools import partial
from itertools import permutations

from tfo_service.core.runs import ALL_HOURS_ENDING
from tfo_service.problems import lead_metrics_of, metrics_of, own_metrics_of
from tfo_service.reporting.figures import by_fleet, two_scores, vs_static
from tfo_service.reporting.figures.sheet import MOST_PANELS
from tfo_service.reporting.figures.subject import Recipe, Subject, is_bound, is_static
from tfo_service.reporting.wording import counted

Words = Mapping[str, tuple[str, str]]
"""For some of a problem's scores: a title, and what the score means."""


def score_recipes(study: Subject, words: Words) -> dict[str, Recipe]:
    """Figures of all the study's scores. Those of its lead scores and own heuristics are listed."""
    metrics, own = metrics_of(study.definition), own_metrics_of(study.definition)
    entries = {}
    for metric in metrics:
        is_listed = metric in (*study.problem.card.lead, *own)
        for ending, recipe in ("by-fleet", _by_fleet), ("vs-static", _vs_static):
            entries[f"{metric}-{ending}"] = recipe(study, metric, words)._replace(
                is_listed=is_listed
            )
    first, *others = lead_metrics_of(study.definition)
    planners = len({cell.label for cell in study.cells if not is_bound(cell)})
    listed = [(first, second) for second in (*(others if planners > 2 else ()), *own)]
    for pair in permutations(metrics, 2):
        entries["-vs-".join(pair)] = Recipe(
            f"How {pair[0]} and {pair[1]} rank the planners",
            _AGREEMENT + some_fleets(study, MOST_PANELS),
            partial(two_scores.painter, pair),
            "two planners" * (planners < 2),
            is_listed=pair in listed,
            has_bars=False,
        )
    return entries


_AGREEMENT = (
    "Each planner's place by the mean of each score, where 1 is the best. On the grey line, they "
    "agree. Kendall's τ is 1 for the same order and −1 for the reverse. The note also counts the "
    "pairs of planners that the scores put in opposite orders, and those of them that differ "
    "clearly on both."
)


def _title(metric: str, words: Words) -> str:
    base = metric.removesuffix(ALL_HOURS_ENDING)
    title = f"{words[base][0]} ({base})" if base in words else f"The score {base}"
    return title + " over all hours" * (base != metric)


def _by_fleet(study: Subject, metric: str, words: Words) -> Recipe:
    base = metric.removesuffix(ALL_HOURS_ENDING)
    meaning = f", {words[base][1]}," if base in words else ""
    is_of_one_hour = base == metric and metric not in study.problem.card.all_hours
    when = "an alarm at hour" if is_of_one_hour else "alarms at hours 1 to"
    is_of_alarms = base in (*words, *study.definition.heuristics)
    alarms = f" for {when} {study.last_hour}" * is_of_alarms
    return Recipe(
        f"{_title(metric, words)}, by fleet",
        f"The mean of {base}{meaning}{alarms}. Lower is better. {ranges(study)}{sample(study)}",
        partial(by_fleet.painter, metric),
        "" if metric in study.problem.card.all_hours else lack_of_tracks(study),
    )


def _vs_static(study: Subject, metric: str, words: Words) -> Recipe:
    has_rival = any(not is_static(cell) and not is_bound(cell) for cell in study.cells)
    is_possible = has_rival and any(map(is_static, study.cells))
    return Recipe(
        f"{_title(metric, words)}, relative to static",
        f"Each configuration's mean {metric} as a share of the static strategy's, with the same "
        "fleet on the same scenarios. Below the line at 100% is better than static. A fleet with "
        f"which static scores 0 or less has no points. {sample(study)}",
        partial(vs_static.painter, metric),
        "" if is_possible else "the static strategy and another planner",
    )


def lack_of_tracks(study: Subject) -> str:
    return "a planner other than the bound" if all(map(is_bound, study.cells)) else ""


def some_fleets(study: Subject, most: int) -> str:
    return f" It shows {most} of the {len(study.fleets)} fleets." * (len(study.fleets) > most)


def scenarios(study: Subject) -> str:
    return "up to " * bool(study.incompleteness) + counted(study.scenario_count, "scenario")


def ranges(study: Subject) -> str:
    if all(len(cells) == len(study.fleets) for cells in by_fleet.series_of(study.cells).values()):
        return ""
    return "A band spans the best and the worst configuration of one cost function or planner. "


def sample(study: Subject) -> str:
    if study.scenario_count == 1:
        return "One scenario gives no error bars."
    return f"Bars are 95% confidence intervals, from {scenarios(study)}."
