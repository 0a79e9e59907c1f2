"""Users' own heuristics, and which studies are scored by them."""

from collections.abc import Collection, Iterable

import sqlalchemy as sa

from tfo_service.core.runs import StoredHeuristic
from tfo_service.store.schema import (
    batches,
    failures,
    heuristics,
    run_scores,
    study_heuristics,
    study_scenarios,
)
from tfo_service.store.scoring import recount_scores
from tfo_service.store.setups import intern

_STORED = sa.select(*heuristics.c["id", *StoredHeuristic._fields]).order_by(heuristics.c.name)


def intern_heuristic(connection: sa.Connection, heuristic: StoredHeuristic) -> int:
    """Its id, storing it if it is new. Call it within `Store.write(catalogue=True)`."""
    return intern(connection, heuristics, heuristic._asdict(), **heuristic._asdict())


def heuristics_of(
    connection: sa.Connection, study_id: int | None = None
) -> dict[int, StoredHeuristic]:
    """A study's own heuristics by id, in the order of their names. With no study, all of them."""
    query = _STORED
    if study_id is not None:
        query = query.join(study_heuristics).where(study_heuristics.c.study_id == study_id)
    return {id_: StoredHeuristic(*rest) for id_, *rest in connection.execute(query)}


def ids_named(connection: sa.Connection, study_id: int, names: Collection[str]) -> list[int]:
    """The ids of those of the study's heuristics that have one of these names."""
    return [id_ for id_, own in heuristics_of(connection, study_id).items() if own.name in names]


def add_heuristics(
    connection: sa.Connection, study_id: int, wanted: Iterable[StoredHeuristic]
) -> None:
    """Have the study scored by these too. It must have none with the same name and other source."""
    present = heuristics_of(connection, study_id).values()
    for heuristic in wanted:
        if heuristic not in present:
            row = {"study_id": study_id, "heuristic_id": intern_heuristic(connection, heuristic)}
            connection.execute(study_heuristics.insert(), row)


def remove_heuristic(connection: sa.Connection, study_id: int, heuristic_id: int) -> None:
    """Take it off the study, with its work and failures. The transaction must be alone."""
    for table in batches, failures, study_heuristics:
        connection.execute(table.delete().filter_by(study_id=study_id, heuristic_id=heuristic_id))
    recount_scores(connection, study_scenarios.c.study_id == study_id)


def delete_unused_scores(connection: sa.Connection) -> None:
    """Delete the scores of the heuristics that no study has. The transaction must be alone."""
    used = sa.select(study_heuristics.c.heuristic_id)
    if unused := connection.scalars(sa.select(heuristics.c.id).except_(used)).all():
        connection.execute(run_scores.delete().where(run_scores.c.heuristic_id.in_(unused)))
        connection.execute(heuristics.delete().where(heuristics.c.id.in_(unused)))


def has_failed(connection: sa.Connection, study_id: int, heuristic_id: int) -> bool:
    """Whether the heuristic could not score one of the study's runs."""
    query = sa.select(failures.c.study_id).filter_by(study_id=study_id, heuristic_id=heuristic_id)
    return connection.scalar(query.limit(1)) is not None
