"""Storing a study, or growing it, together with the batches that it needs."""

import getpass
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.errors import InputError
from tfo_service.store import control, names, queue, schema
from tfo_service.store.database import Database, go_on_alone, now
from tfo_service.store.progress import Progress, progress_of
from tfo_service.store.setups import cells_of
from tfo_service.store.studies import create_study, definition_of, grow_study, unfinished_scenarios
from tfo_service.studies.batching import cut
from tfo_service.studies.configurations import refuse_unfit
from tfo_service.studies.differences import differences, union
from tfo_service.studies.holders import is_dead
from tfo_service.studies.lookup import Request
from tfo_service.text import Notify, clean_label


class NameTakenError(InputError):
    """A stored study has the name, and means something else by it."""

    def __init__(self, name: str, lines: list[str]) -> None:
        self.lines = lines
        listed = "".join(f"\n  {line}" for line in lines)
        super().__init__(
            f'A study "{name}" is stored already, and means something else:{listed}\n'
            "Give this one another name, or delete the stored one."
        )


class Registered(NamedTuple):
    study_id: int
    progress: Progress


def register(
    database: Database,
    request: Request,
    notify: Notify,
    *,
    submit: bool = False,
    priority: int | None = None,
) -> Registered:
    """Make a study ready to run, all in one transaction. Its failed runs are queued again."""
    name = request.definition.name
    with _mentioned_if_slow(notify), database.write(catalogue=True) as connection:
        study_id = store_study(connection, request, _owner(), now(connection))
        go_on_alone(connection)
        queue.take_back_abandoned(connection, is_dead)
        control.retry_failures(connection, study_id)
        control.activate(connection, study_id)
        if submit:
            control.submit(connection, study_id, priority)
        (progress,) = progress_of(connection, name)
    if progress.total > request.definition.runs:
        notify(f'The stored study "{name}" is larger than this file asks for, and stays so.')
    notify(
        f'Study "{name}": {progress.total:,} runs, of which {progress.done:,} are reused '
        f"and {progress.total - progress.done:,} are to compute."
    )
    return Registered(study_id, progress)


@contextmanager
def _mentioned_if_slow(notify: Notify) -> Iterator[None]:
    timer = threading.Timer(3, notify, ["Storing the study, or waiting for a turn to do so..."])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def store_study(
    connection: sa.Connection, request: Request, owner: str, created_at: datetime
) -> int:
    """Needs the catalogue. A study only ever grows, so that an old file cannot undo work."""
    definition, old_scenarios = request.definition, 0
    study_id = names.find(connection, schema.studies, definition.name)
    if study_id is None:
        new_scenarios = request.scenarios_after(connection, 0)
        study_id = create_study(connection, definition, owner, created_at)
    else:
        stored = definition_of(connection, study_id)
        if lines := differences(stored, definition):
            raise NameTakenError(definition.name, lines)
        definition, old_scenarios = union(stored, definition), stored.scenario_count
        if definition == stored:
            return study_id
        refuse_unfit(definition)
        new_scenarios = request.scenarios_after(connection, old_scenarios)
    old_cells = len(cells_of(connection, study_id))
    grow_study(connection, study_id, definition, new_scenarios)
    cells, unfinished = cells_of(connection, study_id), unfinished_scenarios(connection, study_id)
    spans = [
        *cut([s for s in unfinished if s[0] <= old_scenarios], cells[old_cells:]),
        *cut([s for s in unfinished if s[0] > old_scenarios], cells),
    ]
    queue.add_batches(connection, study_id, spans)
    return study_id


def _owner() -> str:
    if owner := os.environ.get("TFO_OWNER"):
        return clean_label(owner, "TFO_OWNER")
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return "unknown"
