"""Starting and stopping a study's work."""

import sqlalchemy as sa

from tfo_service.store.schema import batches, failures, studies


def _update(connection: sa.Connection, study_id: int, **values: object) -> None:
    connection.execute(studies.update().where(studies.c.id == study_id).values(values))


def activate(connection: sa.Connection, study_id: int) -> None:
    """Let the study's batches be claimed again, after a pause or a cancellation."""
    _update(connection, study_id, control="active")


def submit(connection: sa.Connection, study_id: int, priority: int | None) -> None:
    """Offer the study to the workers. With no priority, it keeps the one that it has."""
    _update(connection, study_id, submitted=True)
    if priority is not None:
        _update(connection, study_id, priority=priority)


def pause(connection: sa.Connection, study_id: int) -> None:
    """Stop new claims on the study's batches. Those that are under way are finished."""
    _update(connection, study_id, control="paused")


def cancel(connection: sa.Connection, study_id: int) -> None:
    """Stop new claims, withdraw the study from the workers, and call off its running batches."""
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
