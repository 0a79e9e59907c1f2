"""Storing a study under its name, or growing the one that is there."""

from collections.abc import Callable
from datetime import datetime

import sqlalchemy as sa

from tfo_service.errors import InputError
from tfo_service.store import names, schema
from tfo_service.store.setups import cells_of
from tfo_service.store.studies import create_study, definition_of, grow_study
from tfo_service.studies.configurations import refuse_unfit
from tfo_service.studies.differences import differences, union
from tfo_service.studies.lookup import Request

QueueWork = Callable[[sa.Connection, int, int, int], None]
"""Queues the runs of a study that has grown. It takes its id, and the scenarios and cells it had.

It is called in the same transaction, so that no study is ever stored without its work.
"""


class NameTakenError(InputError):
    """A stored study has the name, and means something else by it."""

    def __init__(self, name: str, lines: list[str]) -> None:
        self.lines = lines
        listed = "".join(f"\n  {line}" for line in lines)
        super().__init__(
            f'A study "{name}" is stored already, and means something else:{listed}\n'
            "Give this one another name, or delete the stored one."
        )


def store_study(
    connection: sa.Connection,
    request: Request,
    owner: str,
    created_at: datetime,
    queue_work: QueueWork,
) -> int:
    """Store a new study or grow the one with its name, queue the new runs, and give its id.

    Call it within `Store.write(catalogue=True)`. A study only ever grows, so that an old file
    cannot undo work. Raises `NameTakenError` if the stored study means something else.
    """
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
    queue_work(connection, study_id, old_scenarios, old_cells)
    return study_id
