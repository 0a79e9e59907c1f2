"""What a worker tells its log. The names and fields of events are public, and are kept for good."""

import logging
import re
import time
from contextlib import suppress
from typing import Literal

from tfo_service.errors import TfoError
from tfo_service.store.batch import Batch, Failure
from tfo_service.store.connection import Store
from tfo_service.store.prospects import study_name
from tfo_service.work.computing import Outcomes

logger = logging.getLogger("tfo")
Server = Literal["database", "broker"]

# `work` tells all its callers of trouble in plain sentences. These two are worth counting.
_TAKEN_BACK = re.compile(r"Batches taken back .*: (\d+)\.")
_LOST = "A batch is tried again or marked as failed"


def log(level: int, event: str, message: str, /, **fields: object) -> None:
    """A log in text shows only the message."""
    logger.log(level, "%s", message, extra={"tfo_event": event, "tfo_fields": fields})


def notice(message: str) -> None:
    """The `Notify` that a worker gives to `work`."""
    if taken_back := _TAKEN_BACK.match(message):
        log(logging.WARNING, "batches_taken_back", message, batches=int(taken_back[1]))
    elif message.startswith(_LOST):
        log(logging.WARNING, "batch_lost", message)
    else:
        log(logging.WARNING, "notice", message)


class Outage:
    """Logs once that a server is away, and once that it is back."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._began: float | None = None
        self._cause = ""

    @property
    def is_on(self) -> bool:
        return self._began is not None

    def note(self, cause: str) -> None:
        if self._began is None:
            self._began = time.monotonic()
            log(logging.WARNING, "outage_began", cause, server=self._server)
        elif cause != self._cause:
            notice(cause)
        self._cause = cause

    def end(self) -> None:
        if self._began is not None:
            seconds, self._began = round(time.monotonic() - self._began, 3), None
            message = f"The {self._server} is back after {seconds:.0f} s."
            log(logging.INFO, "outage_ended", message, server=self._server, seconds=seconds)


class BatchLog:
    """The `Witness` of one hand's batches."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._names: dict[int, str | None] = {}

    def printed(self, pid: int, line: str) -> None:
        log(logging.INFO, "output", line, pid=pid)

    def stored(self, batch: Batch, outcomes: Outcomes, seconds: float) -> None:
        study = self._name(batch.study_id)
        failures = sum(isinstance(outcome, Failure) for outcome in outcomes.values())
        done, kind = len(outcomes) - failures, "scores" if batch.heuristic else "runs"
        log(
            logging.WARNING if failures else logging.INFO,
            "batch_stored",
            f'Stored a batch of "{study}". Its {kind}: {done} done, {failures} failed.',
            study=study,
            **{"runs": 0, "scores": 0, kind: done},
            failures=failures,
            seconds=round(seconds, 3),
        )

    def _name(self, study_id: int) -> str | None:
        if study_id not in self._names:
            with suppress(TfoError), self._store.read() as connection:
                self._names[study_id] = study_name(connection, study_id)
        return self._names.get(study_id)
