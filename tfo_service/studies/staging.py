"""Storing a study's scenarios out of sight, in steps that hold nobody up.

They become its members above its `scenario_count`, so publishing them changes only that number.
"""

import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import islice, repeat
from operator import itemgetter
from typing import Self

import sqlalchemy as sa

from tfo_service.core.time_limits import lease_seconds
from tfo_service.errors import InputError, TfoError
from tfo_service.store.connection import Store, lease_end, now
from tfo_service.store.deleting import clear_left_behind
from tfo_service.store.outlines import Edition, is_current
from tfo_service.store.scenarios import CHUNK, Labelled, add_members, last_number, portions
from tfo_service.store.schema import study_scenarios
from tfo_service.store.studies import hold

_CLEARING_SECONDS = 2


class Staging:
    """Holds the studies that it fills. On leaving, it gives up those that were not published."""

    def __init__(self, store: Store, show: Callable[[int], None] = lambda _: None) -> None:
        """`show` is told how many more scenarios have been stored."""
        self._store, self._show = store, show
        self._held: set[Edition] = set()
        self._renew_at = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._held:
            with suppress(TfoError):  # they are then cleared away when their leases have ended
                with self._store.write() as connection:
                    hold(connection, self._held, now(connection))
                clear_left_behind(self._store, _CLEARING_SECONDS)

    def keep(self, study: Edition) -> None:
        """Renew the hold on this study from now on."""
        self._held.add(study)

    def forget(self, studies: Iterable[Edition]) -> None:
        """These have been published, or have nothing hidden."""
        self._held -= set(studies)

    def fill(
        self,
        study: Edition,
        count: int,
        scenarios_after: Callable[[sa.Connection, int], Iterable[Labelled]],
    ) -> None:
        """Add members until it has so many, or has changed. Others may do the same meanwhile."""
        while True:
            with self._store.read() as connection:
                had = last_number(connection, study_scenarios, study.study_id)
                if had >= count or not is_current(connection, study):
                    return
                more = list(islice(scenarios_after(connection, had), min(CHUNK, count - had)))
            if not more:
                raise InputError("The study has been deleted, with its scenarios.")
            for portion in portions(more, itemgetter(1)):
                if not self._add(study, had, portion):
                    break
                had += len(portion)
                self._show(len(portion))

    def _add(self, study: Edition, had: int, portion: Sequence[Labelled]) -> bool:
        with self._store.step() as connection:
            if not is_filled(connection, study, had, exactly=True):
                return False
            self.keep(study)
            is_due = time.monotonic() > self._renew_at
            hold(connection, self._held if is_due else [study], lease_end(connection))
            add_members(connection, study_scenarios, study.study_id, had + 1, portion, repeat(0))
        if is_due:
            self._renew_at = time.monotonic() + lease_seconds() / 4
        return True


def is_filled(
    connection: sa.Connection, study: Edition, count: int, *, exactly: bool = False
) -> bool:
    """Whether the study is unchanged, and has at least so many members with the hidden ones."""
    has = last_number(connection, study_scenarios, study.study_id)
    return (has == count if exactly else has >= count) and is_current(connection, study)
