"""Where a study's scenarios come from, and how many it starts with."""

from collections.abc import Iterable, Iterator
from itertools import count, islice

import sqlalchemy as sa

from tfo_service.core.runs import Definition
from tfo_service.errors import InputError
from tfo_service.line.problem import LINE
from tfo_service.store.scenarios import Labelled, members
from tfo_service.store.schema import set_scenarios
from tfo_service.store.sets import set_with
from tfo_service.traffic.at_sea import sea_scenario
from tfo_service.traffic.random import RandomTraffic

_FIRST_LOOK = 50
_LOOKS = 100, 125, 160, 200, 250, 315, 400, 500, 630, 800  # and so on, each a quarter more


def next_look(scenarios: int, most: int) -> int:
    """The number of scenarios at which a rule for stopping next decides, after so many."""
    looks: Iterator[int] = (look * 10**power // 10 for power in count() for look in _LOOKS)
    return min(most, next(n for n in looks if n > scenarios and n >= _FIRST_LOOK))


def scenarios_after(study: Definition, connection: sa.Connection, skip: int) -> Iterable[Labelled]:
    """The study's scenarios without the first so many, made or read only as they are needed.

    Raises `InputError` if they come from a set that is no longer stored.
    """
    traffic, at_sea = study.traffic, "sea" in study.model
    if "set" not in traffic:
        numbers = range(skip + 1, study.scenario_count + 1)
        if at_sea:
            return ((str(n), sea_scenario(traffic, study.seed, n).rows) for n in numbers)
        random, zone_km = RandomTraffic(**traffic), study.model["zone_km"]
        return ((str(n), LINE.to_rows(random.scenario(study.seed, n, zone_km))) for n in numbers)
    if (set_id := set_with(connection, traffic["digest"], at_sea=at_sea)) is None:
        raise InputError(f'The scenario set "{traffic["set"]}" has been deleted or replaced.')
    rest = members(connection, set_scenarios, set_id, skip, at_sea=at_sea)
    return islice(rest, max(study.scenario_count - skip, 0))
