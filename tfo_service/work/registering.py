"""Making a study ready to run: stored, active, and with batches for the runs that it lacks."""

import getpass
import os
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from tfo_service.core.text import Notify, clean_label
from tfo_service.store import control, queue
from tfo_service.store.connection import Store, go_on_alone, now
from tfo_service.store.heuristics import ids_named
from tfo_service.store.progress import Progress, progress_by_id
from tfo_service.studies.lookup import Order
from tfo_service.studies.storing import drop_changed_heuristics, store_order
from tfo_service.work.batching import queue_growth
from tfo_service.work.liveness import is_dead
from tfo_service.work.stopping import decide


def register(
    store: Store,
    order: Order,
    notify: Notify,
    *,
    submit: bool = False,
    priority: int | None = None,
    scoring: Collection[str] | None = None,
    replace: bool = False,
) -> dict[int, Progress]:
    """Make the studies ready to run, all in one transaction, and give their progress by id.

    What has failed is queued again. For `scoring` by the heuristics with these names, only their
    failures are, and a study that is paused or cancelled stays so unless it is submitted.
    `replace` lets a changed heuristic take the place of the stored one.
    """
    with _mentioned_if_slow(notify), store.write(catalogue=True) as connection:
        drop_changed_heuristics(connection, order, is_forced=replace)
        ids = store_order(connection, order, _owner(), now(connection), queue_growth)
        go_on_alone(connection)
        queue.take_back_abandoned(connection, is_dead)
        for study_id in ids:
            own = None if scoring is None else ids_named(connection, study_id, scoring)
            control.retry_failures(connection, study_id, own)
        if submit or scoring is None:
            control.activate(connection, ids)
        if submit:
            control.submit(connection, ids, priority)
        decide(connection, ids)
        return {study_id: progress_by_id(connection, study_id) for study_id in ids}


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
