"""Choosing bases on one sample of scenarios, and judging them on another."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from tfo_service.analysis.covering import Covering, Demand
from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Entry, Fetch, Problem, ScenarioRows, Siting
from tfo_service.core.runs import Setup
from tfo_service.errors import InputError
from tfo_service.studies.configurations import planner_of
from tfo_service.studies.siting import BASE_KEYS

Show = Callable[[int, int, str], None]
_MAX_COLUMNS = 40_000


class Chosen(NamedTuple):
    tugs: Sequence[Entry]
    """With their bases."""
    gap: float
    idle: int
    """How many of them save nothing that the others do not."""


class Judged(NamedTuple):
    """A fleet that lies still, on one sample. The arrays are over (scenario,)."""

    scores: Floats
    at_stake: Floats
    """The score with no tug, if the problem has one."""
    shores: list[bytes]


def choose(
    problem: Problem[Any, Any],
    siting: Siting[Any],
    tugs: Sequence[Entry],
    scenarios: Sequence[ScenarioRows],
    apart_km: float,
    show: Show,
) -> Iterator[Chosen]:
    """Bases for the tugs that have none: the best, and then each next best.

    In each, some tug lies more than `apart_km` from the bases that its like had in any earlier one.
    """
    fixed = [tug for tug in tugs if tug.keys() & BASE_KEYS]
    free: dict[str, list[int]] = {}
    for place, tug in enumerate(tugs):
        if not tug.keys() & BASE_KEYS:
            free.setdefault(repr(sorted({**tug, "name": ""}.items())), []).append(place)
    kinds, sites = [tugs[own[0]] for own in free.values()], siting.sites
    if len(kinds) * len(sites) > _MAX_COLUMNS:
        raise InputError(
            f"{len(kinds)} kinds of tug at {len(sites):,} places are too many to choose among. "
            "Give fewer places with --candidates."
        )
    demand = Demand(len(kinds) * len(sites))
    for done, rows in enumerate(scenarios if sites else (), start=1):
        for weights, covers in siting.demand(problem.from_rows(rows), kinds, fixed):
            demand.add(weights, covers)
        show(done, len(scenarios), "scenarios to choose on")
    if not sites or not (covering := Covering(demand, list(map(len, free.values())))).coverable:
        raise InputError(
            f"In the scenarios to choose on, a{' further' * bool(fixed)} tug would save no tanker "
            "from any of the places, so there is nothing to choose by."
        )
    while found := covering.best():
        based, is_near = list(tugs), np.zeros((len(kinds), len(sites)), bool)
        places = (place for own in free.values() for place in own)
        for place, column in zip(places, found.columns.tolist(), strict=True):
            kind, site = divmod(column, len(sites))
            based[place] = {**tugs[place], **sites[site]}
            is_near[kind] |= siting.km_from(site) <= apart_km
        yield Chosen(based, found.gap, found.idle)
        covering.forbid(is_near.ravel())


def judge(
    problem: Problem[Any, Any],
    static: Setup,
    fleets: Sequence[Sequence[Entry]],
    scenarios: Sequence[ScenarioRows],
    fetch: Fetch,
    show: Callable[[int, int], None],
) -> list[Judged]:
    """By the very runs that a study would make of them."""
    planner, card = planner_of(static.configuration), problem.card
    scores, at_stake = np.zeros((2, len(fleets), len(scenarios)))
    shores: list[list[bytes]] = [[] for _ in fleets]
    for number, rows in enumerate(scenarios):
        scenario = problem.from_rows(rows)
        for place, tugs in enumerate(fleets):
            run = problem.run(scenario, planner, replace(static, fleet=tugs), fetch)
            scores[place, number] = run.scores[card.all_hours[0]]
            at_stake[place, number] = run.scores.get(card.at_stake, 0)
            shores[place].append(run.shore)
        show(number + 1, len(scenarios))
    return list(map(Judged, scores, at_stake, shores))
