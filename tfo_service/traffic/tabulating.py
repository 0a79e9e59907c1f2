"""Scenarios as a table, to export."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from tfo_service.core.text import Notify
from tfo_service.line.recording import Hourly, Recording
from tfo_service.line.scenario import Scenario
from tfo_service.readers.scenario_header import AT_SEA, COLUMNS, SIZE_COLUMNS
from tfo_service.readers.scenario_table import NO_TANKER
from tfo_service.sea.scenario import Positions, SeaScenario, SeaTanker

_Rows = Iterator[tuple[Any, ...]]
_HOURLY = "scenario", "tanker", "hour"
_SEA_HOURLY = *_HOURLY, *Positions._fields, *SIZE_COLUMNS


def scenario_table(
    scenarios: Iterable[tuple[str, Any]], notify: Notify
) -> tuple[tuple[str, ...], _Rows]:
    """The columns and rows of one or more scenarios of one kind."""
    first = next(scenarios := iter(scenarios))
    scenarios = chain([first], scenarios)
    match first[1]:
        case Recording():
            return (*_HOURLY, *Hourly._fields), _hourly_rows(scenarios)
        case SeaScenario(recorded=None):
            return AT_SEA.columns, _sea_rows(scenarios, notify)
        case SeaScenario():
            return _SEA_HOURLY, _position_rows(scenarios)
    return COLUMNS, table_rows(scenarios)


def _hourly_rows(scenarios: Iterable[tuple[str, Recording]]) -> _Rows:
    for label, scenario in scenarios:
        if not scenario.tankers:
            yield _no_tanker(label, (*_HOURLY, *Hourly._fields))
        for number, *row in scenario.rows():
            yield label, scenario.tankers[number - 1].label, *row


def table_rows(scenarios: Iterable[tuple[str, Scenario]]) -> _Rows:
    """The rows, under `COLUMNS`, that `read_table` reads back as these scenarios."""
    for label, scenario in scenarios:
        if not scenario.tankers:
            yield _no_tanker(label, COLUMNS)
        for t in scenario.tankers:
            yield label, t.label, t.position_km, t.speed_kmh, t.drift_hours


def _sea_rows(scenarios: Iterable[tuple[str, SeaScenario]], notify: Notify) -> _Rows:
    has_voyages = False
    for label, scenario in scenarios:
        if not scenario.tankers:
            yield _no_tanker(label, AT_SEA.columns)
        for t in scenario.tankers:
            has_voyages |= t.voyage is not None
            yield label, t.label, t.lat, t.lon, t.speed_kmh, t.course_deg, *_size(t), t.drift_hours
    if has_voyages:
        notify(
            "The table holds each tanker's place and course at hour 0, and not its voyage. If you "
            "import it, the tankers hold those courses, and the weather is drawn anew."
        )


def _position_rows(scenarios: Iterable[tuple[str, SeaScenario]]) -> _Rows:
    for label, scenario in scenarios:
        if not scenario.tankers:
            yield _no_tanker(label, _SEA_HOURLY)
        sizes = list(map(_size, scenario.tankers))
        for number, *row in scenario.position_rows():
            yield label, scenario.tankers[number - 1].label, *row, *sizes[number - 1]


def _size(tanker: SeaTanker) -> tuple[float, ...]:
    return *tanker.ship.model_dump().values(), tanker.cargo_tonnes


def _no_tanker(label: str, columns: tuple[str, ...]) -> tuple[Any, ...]:
    return label, NO_TANKER, *[None] * (len(columns) - 2)
