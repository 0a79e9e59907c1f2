"""Making a study ready to run: stored, active, and with batches for the runs that it lacks."""

import getpass
import os
from collections.abc import Callable, Collection, Sequence

import sqlalchemy as sa

from tfo_service.core.text import clean_label
from tfo_service.store import control
from tfo_service.store.connection import Store, now
from tfo_service.store.heuristics import ids_named
from tfo_service.store.progress import Progress, progress_by_id
from tfo_service.studies.lookup import Order
from tfo_service.studies.storing import store_order
from tfo_service.work.claims import take_back_abandoned
from tfo_service.work.stopping import follow_up


def register(
    store: Store,
    order: Order,
    show: Callable[[int, int], None] = lambda done, total: None,
    *,
    submit: bool = False,
    priority: int | None = None,
    scoring: Collection[str] | None = None,
    replace: bool = False,
) -> dict[int, Progress]:
    """Make the studies ready to run, all at one moment, and give their progress by id.

    What has failed is queued again. For `scoring` by the heuristics with these names, only their
    failures are, and a study that is paused or cancelled stays so unless it is submitted.
    `replace` lets a changed heuristic take the place of the stored one. `show` is told how many
    new scenarios are stored, of how many.
    """

    def start(connection: sa.Connection, ids: Sequence[int]) -> None:
        for study_id in ids:
            own = None if scoring is None else ids_named(connection, study_id, scoring)
            control.retry_failures(connection, study_id, own)
        if submit or scoring is None:
            control.activate(connection, ids)
        if submit:
            control.submit(connection, ids, priority)

    with store.read() as connection:
        origin = _owner(), now(connection)
    take_back_abandoned(store)
    ids = store_order(store, order, *origin, replace=replace, then=start, show=show)
    follow_up(store, ids)
    with store.read() as connection:
        return {study_id: progress_by_id(connection, study_id) for study_id in ids}


def _owner() -> str:
    if owner := os.environ.get("TFO_OWNER"):
        return clean_label(owner, "TFO_OWNER")
    try:
        return getpass.getuser()
    except (ImportError, KeyError, OSError):  # a container's user may have no name
        return "unknown"
