"""Making a study ready to run: stored, active, and with batches for the runs that it lacks."""

import getpass
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from tfo_service.core.text import Notify, clean_label
from tfo_service.store import control, queue
from tfo_service.store.connection import Store, go_on_alone, now
from tfo_service.store.progress import Progress, progress_of
from tfo_service.studies.lookup import Request
from tfo_service.studies.storing import store_study
from tfo_service.work.batching import queue_growth
from tfo_service.work.liveness import is_dead


class Registered(NamedTuple):
    study_id: int
    progress: Progress


def register(
    store: Store,
    request: Request,
    notify: Notify,
    *,
    submit: bool = False,
    priority: int | None = None,
) -> Registered:
    """Make a study ready to run, all in one transaction. Its failed runs are queued again."""
    name = request.definition.name
    with _mentioned_if_slow(notify), store.write(catalogue=True) as connection:
        study_id = store_study(connection, request, _owner(), now(connection), queue_growth)
        go_on_alone(connection)
        queue.take_back_abandoned(connection, is_dead)
        control.retry_failures(connection, study_id)
        control.activate(connection, study_id)
        if submit:
            control.submit(connection, study_id, priority)
        (progress,) = progress_of(connection, name)
    return Registered(study_id, progress)


@contextmanager
def _mentioned_if_slow(notify: Notify) -> Iterator[None]:
    timer = threading.Timer(3, notify, ["Storing the study, or waiting for a turn to do so..."])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def _owner() -> str:
    if owner := os.environ.get("TFO_OWNER"):
        return clean_label(owner, "TFO_OWNER")
    try:
        return getpass.getuser()
    except (ImportError, KeyError, OSError):  # a container's user may have no name
        return "unknown"
