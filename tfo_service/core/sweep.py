"""A sweep: a family of ordinary studies, which differ in the values of a few keys."""

import json
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from tfo_service.core.rows import Rows, Table
from tfo_service.errors import InputError

_TAKEN = "study", "configuration", "planner", "fleet", "tugs", "metric", "n", "mean", "sd", "se"
"""The main columns of our own tables, which a swept key such as stop.metric could also end in."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """The studies that a name stands for. An ordinary study is a sweep of one, with no keys."""

    name: str
    points: Mapping[str, Mapping[str, Any]]
    """Each study's values by the swept keys, in the order in which the studies were stored."""

    @cached_property
    def keys(self) -> dict[str, str]:
        """The swept keys in full, each with the name of its column."""
        return columns_for(next(iter(self.points.values())))

    @cached_property
    def values(self) -> dict[str, list[Any]]:
        """Each key's values. Numbers are in rising order, and others as they were first given."""
        found = {key: unique(point[key] for point in self.points.values()) for key in self.keys}
        return {key: sorted(v) if all(map(is_number, v)) else v for key, v in found.items()}

    @cached_property
    def studies(self) -> list[str]:
        """The studies' names, in the order of their values."""
        return sorted(
            self.points,
            key=lambda name: [self.values[k].index(v) for k, v in self.points[name].items()],
        )

    @property
    def first(self) -> Mapping[str, Any]:
        """The values of the first study, which are each key's first unless it has been deleted."""
        return self.points[self.studies[0]]

    def study_at(self, values: Mapping[str, Any]) -> str | None:
        """The study with these values, and with those of the first study for the other keys."""
        wanted = {key: values.get(key, value) for key, value in self.first.items()}
        return next((name for name, point in self.points.items() if point == wanted), None)

    def in_words(self, values: Mapping[str, Any], between: str = ", ") -> str:
        """Such as "tug_max_speed_kmh = 15, tankers = 6"."""
        return between.join(f"{self.keys[key]} = {as_text(value)}" for key, value in values.items())

    def stacked(self, table_of: Callable[[str], Table]) -> Table:
        """One table of every study's rows, after a column for each key. Rows are read as needed."""
        first = table_of(self.studies[0])
        if not self.keys:
            return first
        tables = chain([first], map(table_of, self.studies[1:]))
        rows = (
            (*self._cells[name], *row)
            for name, table in zip(self.studies, tables, strict=True)
            for row in _under(first.columns, table, name)
        )
        # A planner's setting can have any name, such as that of a column which is there already.
        keys = (key.replace(".", "_") if c in first.columns else c for key, c in self.keys.items())
        return Table([*keys, *first.columns], rows)

    @cached_property
    def _cells(self) -> dict[str, Sequence[Any]]:
        """Each study's values, with one type in each column."""
        kinds = [{type(value) for value in values} for values in self.values.values()]
        casts = [
            next(iter(kind)) if len(kind) == 1 else float if kind == {int, float} else as_text
            for kind in kinds
        ]
        return {
            name: [cast(value) for cast, value in zip(casts, point.values(), strict=True)]
            for name, point in self.points.items()
        }


def _under(columns: Sequence[str], table: Table, study: str) -> Rows:
    if list(table.columns) != list(columns):
        raise InputError(f'"{study}" has other columns than the rest. Ask for it by itself.')
    return table.rows


def columns_for(keys: Collection[str]) -> dict[str, str]:
    """A short name for each key: its last part, unless that could be mistaken for another."""
    last = {key: key.rpartition(".")[2] for key in keys}
    others = [*last.values(), *_TAKEN]
    return {
        key: part if others.count(part) == 1 else key.replace(".", "_")
        for key, part in last.items()
    }


def point_name(sweep: str, values: Mapping[str, Any]) -> str:
    """Such as speeds/tug_max_speed_kmh=15,tankers=6, in which no sign means anything to a shell."""
    columns = columns_for(values)
    return f"{sweep}/{','.join(f'{columns[key]}={as_text(v)}' for key, v in values.items())}"


def is_number(value: Any) -> bool:
    return type(value) in (int, float)


def as_text(value: Any) -> str:
    """A setting as it is written in a study file, but with no quotation marks around a text."""
    return value if isinstance(value, str) else json.dumps(value).removesuffix(".0")


def unique(values: Iterable[Any]) -> list[Any]:
    """Without repeats, in which 15.0 repeats 15, but true does not repeat 1."""
    return list({(isinstance(value, str), as_text(value)): value for value in values}.values())
