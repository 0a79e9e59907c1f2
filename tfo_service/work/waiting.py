"""Waiting for the workers to finish a study."""

import time
from collections.abc import Callable, Iterable

import sqlalchemy as sa

from tfo_service.core.text import Notify
from tfo_service.errors import NO_WORKER, UNABLE
from tfo_service.store.connection import Store
from tfo_service.store.names import study_id
from tfo_service.store.patience import patiently
from tfo_service.store.progress import ENDED, Progress, live_workers, progress_by_id, together
from tfo_service.store.sweeps import sweep_named

_POLL_SECONDS = 0.5


def obstacles(connection: sa.Connection, studies: Iterable[Progress]) -> set[str]:
    """Why those of the studies that are queued may not be worked on."""
    if not (queued := [f'"{study.study}"' for study in studies if study.state == "queued"]):
        return set()
    workers = live_workers(connection).all()
    hindered = (w for w in workers if w.note.startswith(UNABLE) or any(n in w.note for n in queued))
    return {f"{w.worker}: {w.note}" for w in hindered} if workers else {NO_WORKER}


def wait_for(
    store: Store, name: str, seconds: float, notify: Notify, show: Callable[[Progress], None]
) -> Progress:
    """Until the study or the sweep has ended, or nobody will work on it, or the time is up."""
    said: set[str] = set()
    deadline = time.monotonic() + seconds
    with store.read() as connection:
        ids = {own: study_id(connection, own) for own in sweep_named(connection, name).studies}

    def look() -> Progress:
        with store.read() as connection:
            studies = [progress_by_id(connection, id_, own) for own, id_ in ids.items()]
            for obstacle in obstacles(connection, studies) - said:
                notify(obstacle)
                said.add(obstacle)
        return together(name, studies)

    # A local run has no claim for a moment between two batches, and then looks interrupted too.
    idle_looks = 0
    while True:
        progress = patiently(look, notify, deadline - time.monotonic())
        show(progress)
        idle_looks = idle_looks + 1 if progress.state == "interrupted" else 0
        if progress.state in ENDED or idle_looks > 4 or time.monotonic() >= deadline:
            return progress
        time.sleep(_POLL_SECONDS)
