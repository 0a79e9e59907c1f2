"""Whether a worker has been without work for so long that it should exit."""

import math
import os
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta

from tfo_service.errors import InputError
from tfo_service.store import prospects
from tfo_service.store.connection import Store, now
from tfo_service.store.queue import has_batch
from tfo_service.work.claims import abilities
from tfo_service.work.stopping import decide_due

IDLE_VARIABLE = "TFO_EXIT_WHEN_IDLE"
_MOST_SECONDS = 1_000_000
_ASK_AGAIN_SECONDS = 30  # at the end of a study, a thousand workers may all be asking


def idle_limit(given: float | None = None) -> float | None:
    """The seconds that are given, or else the variable's. None if the worker is to stay."""
    value = os.environ.get(IDLE_VARIABLE, "") if given is None else given
    if value == "":
        return None
    with suppress(ValueError):
        if 0 < float(value) <= _MOST_SECONDS:
            return float(value)
    raise InputError(
        f"{IDLE_VARIABLE if given is None else '--exit-when-idle'} must be a number of seconds "
        f"above 0 and at most {_MOST_SECONDS:,}, not {value!r}."
    )


class Idleness:
    """A countdown, which asks the database only when it has run out."""

    def __init__(
        self, store: Store, seconds: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._store, self.seconds, self._clock = store, seconds, clock
        self.restart()

    def restart(self) -> None:
        """The worker has work, or cannot tell whether there is any."""
        self._ask_at, self._was_waiting = self._clock() + self.seconds, False

    def is_over(self) -> bool:
        if self._clock() < self._ask_at:
            return False
        # A study with [stop] has no batch between its last one and the decision, whoever makes it.
        is_waiting = self._has_prospect() or decide_due(self._store, None) or self._has_prospect()
        if is_waiting:
            left = min(self.seconds, _ASK_AGAIN_SECONDS)
        elif self._was_waiting:  # the others' work may have ended only just now
            left = self.seconds
        else:
            left = self.seconds - self._seconds_since_claim()
        self._ask_at, self._was_waiting = self._clock() + left, is_waiting
        return left <= 0

    def _has_prospect(self) -> bool:
        """Whether work waits for this program, or may come of what others are doing."""
        with self._store.read() as connection:
            # A claimed batch of any kind may come back, bring scoring, or let its study grow.
            if any(abilities(connection, study)[0] for study in prospects.under_way(connection)):
                return True
            return any(
                has_batch(connection, study.study_id, abilities(connection, study)[0], "waiting")
                for study in prospects.with_waiting_batch(connection)
            )

    def _seconds_since_claim(self) -> float:
        """Since anyone took work that suits this program. A small study comes and goes unseen."""
        with self._store.read() as connection:
            moment = now(connection)
            since = moment - timedelta(seconds=self.seconds)
            for study, claimed_at in prospects.last_claims(connection, since):
                if abilities(connection, study)[0]:
                    return max((moment - claimed_at).total_seconds(), 0)
        return math.inf
