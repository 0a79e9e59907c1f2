"""Finishing what other processes have left undone, a little at a time."""

import time

from tfo_service.core.text import Notify
from tfo_service.store.connection import Store
from tfo_service.store.cutting import cut_some, with_uncut
from tfo_service.store.deleting import clear_left_behind, has_leftovers
from tfo_service.store.set_changes import clear_left_sets
from tfo_service.work.batching import cut
from tfo_service.work.claims import take_back_abandoned

_SECONDS = 0.3  # for each kind of long work


def tidy(store: Store, notify: Notify) -> None:
    """Take back lost batches, and go on with the submissions and deletions that were killed."""
    if count := take_back_abandoned(store):
        notify(f"Batches taken back from processes that died or fell silent: {count}.")
    with store.read() as connection:
        if not has_leftovers(connection):
            return
        uncut = with_uncut(connection, None)
    deadline = time.monotonic() + _SECONDS
    while uncut and time.monotonic() < deadline:
        with store.step(catalogue=False) as connection:
            if not cut_some(connection, uncut[0], cut, is_own=False):
                del uncut[0]
    clear_left_behind(store, _SECONDS)
    clear_left_sets(store, _SECONDS)
