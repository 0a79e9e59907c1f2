"""Starting and stopping a study's work."""

import sqlalchemy as sa

from tfo_service.store.schema import batches, failures, studies


def _update(connection: sa.Connection, study_id: int, **values: object) -> None:
    connection.execute(studies.update().where(studies.c.id == study_id).values(values))


def activate(connection: sa.Connection, study_id: int) -> None:
    _update(connection, study_id, control="active")


def submit(connection: sa.Connection, study_id: int, priority: int | None) -> None:
    """Offer it to the workers."""
    _update(connection, study_id, submitted=True)
    if priority is not None:
        _update(connection, study_id, priority=priority)


def pause(connection: sa.Connection, study_id: int) -> None:
    _update(connection, study_id, control="paused")


def cancel(connection: sa.Connection, study_id: int) -> None:
    _update(connection, study_id, control="cancelled", submitted=False)


def retry_failures(connection: sa.Connection, study_id: int) -> int:
    """Queue each failed run as a batch of its own, and give their number."""
    own = failures.c.study_id == study_id
    scenario, setup = failures.c.scenario_number, failures.c.setup_number
    columns = {
        "study_id": failures.c.study_id,
        "first_scenario": scenario,
        "last_scenario": scenario,
        "first_setup": setup,
        "last_setup": setup,
        "state": sa.literal("waiting"),
        "losses": sa.literal(0),
    }
    rows = sa.select(*(value.label(name) for name, value in columns.items())).where(own)
    connection.execute(batches.insert().from_select(list(columns), rows))
    return connection.execute(failures.delete().where(own)).rowcount
