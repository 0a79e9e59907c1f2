"""Scenarios as a table, to export."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from tfo_service.line.recording import Hourly, Recording
from tfo_service.line.scenario import Scenario
from tfo_service.readers.scenario_header import COLUMNS
from tfo_service.readers.scenario_table import NO_TANKER


def scenario_table(
    scenarios: Iterable[tuple[str, Scenario]],
) -> tuple[tuple[str, ...], Iterator[tuple[Any, ...]]]:
    """The columns and rows of one or more scenarios of one kind."""
    first = next(scenarios := iter(scenarios))
    if isinstance(first[1], Recording):
        return ("scenario", "tanker", "hour", *Hourly._fields), _hourly_rows(
            chain([first], scenarios)
        )
    return COLUMNS, table_rows(chain([first], scenarios))


def _hourly_rows(scenarios: Iterable[tuple[str, Scenario]]) -> Iterator[tuple[Any, ...]]:
    for label, scenario in scenarios:
        assert isinstance(scenario, Recording)
        if not scenario.tankers:
            yield label, NO_TANKER, None, *[None] * len(Hourly._fields)
        for number, *row in scenario.rows():
            yield label, scenario.tankers[number - 1].label, *row


def table_rows(scenarios: Iterable[tuple[str, Scenario]]) -> Iterator[tuple[Any, ...]]:
    """The rows, under `COLUMNS`, that `read_table` reads back as these scenarios."""
    for label, scenario in scenarios:
        if not scenario.tankers:
            yield label, NO_TANKER, None, None, None
        for t in scenario.tankers:
            yield label, t.label, t.position_km, t.speed_kmh, t.drift_hours
