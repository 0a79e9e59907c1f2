"""Putting work in the queue, as spans of a study's scenarios and setups."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Self

import sqlalchemy as sa

from tfo_service.store.batch import PLANNING
from tfo_service.store.bulk import insert_rows
from tfo_service.store.schema import batches


class Span(NamedTuple):
    """A study's scenarios and setups, from the first to the last by their numbers."""

    first_scenario: int
    last_scenario: int
    first_setup: int
    last_setup: int

    @classmethod
    def of(cls, batch: Any) -> Self:
        return cls._make(getattr(batch, name) for name in cls._fields)

    @property
    def scenarios(self) -> int:
        return self.last_scenario - self.first_scenario + 1

    @property
    def runs(self) -> int:
        return self.scenarios * (self.last_setup - self.first_setup + 1)

    def covers(self, scenario: int, setup: int) -> bool:
        return self[0] <= scenario <= self[1] and self[2] <= setup <= self[3]

    def split(self, most: int) -> list["Span"]:
        """In so many parts at most: by scenarios, or a single scenario by setups."""
        if self.scenarios > 1:
            return [Span(*ends, *self[2:]) for ends in _parts(*self[:2], most)]
        return [Span(*self[:2], *ends) for ends in _parts(*self[2:], most)]


def _parts(first: int, last: int, most: int) -> list[tuple[int, int]]:
    starts = range(first, last + 1, -((first - last - 1) // most))
    return [(start, min(start + starts.step - 1, last)) for start in starts]


def add_batches(
    connection: sa.Connection,
    study_id: int,
    spans: Iterable[Span],
    heuristic_id: int = PLANNING,
    losses: int = 0,
) -> None:
    """Queue a batch for each span. `losses` is how often its runs have been lost already."""
    columns = "study_id", *Span._fields, "state", "losses", "heuristic_id"
    rows = [(study_id, *span, "waiting", losses, heuristic_id) for span in spans]
    insert_rows(connection, batches, rows, columns)


def stretches(
    items: Sequence[tuple[int, float]], target: float
) -> Iterator[tuple[int, int, float]]:
    """Stretches of consecutive numbers that weigh `target` at most, or else hold one number."""
    if not items:
        return
    first, last, weight = items[0][0], *items[0]
    for number, more in items[1:]:
        if number != last + 1 or weight + more > target:
            yield first, last, weight
            first, weight = number, 0.0
        last, weight = number, weight + more
    yield first, last, weight
