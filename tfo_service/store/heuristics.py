"""Users' own heuristics, and which studies are scored by them."""

from collections.abc import Collection

import sqlalchemy as sa

from tfo_service.core.runs import StoredHeuristic
from tfo_service.store.batch import PLANNING
from tfo_service.store.schema import batches, failures, heuristics, study_heuristics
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


def set_heuristics(
    connection: sa.Connection, study_id: int, wanted: Collection[StoredHeuristic]
) -> bool:
    """Have the study scored by these and no others, and give whether that is a change."""
    present = heuristics_of(connection, study_id)
    if old := [id_ for id_, own in present.items() if own not in wanted]:
        own = study_heuristics.delete().filter_by(study_id=study_id)
        connection.execute(own.where(study_heuristics.c.heuristic_id.in_(old)))
        drop_stale_work(connection, study_id)
    for heuristic in wanted:
        if heuristic not in present.values():
            row = {"study_id": study_id, "heuristic_id": intern_heuristic(connection, heuristic)}
            connection.execute(study_heuristics.insert(), row)
    return set(wanted) != set(present.values())


def drop_stale_work(connection: sa.Connection, study_id: int) -> None:
    """Delete the study's batches and failures of heuristics that it no longer has."""
    own = sa.select(study_heuristics.c.heuristic_id).filter_by(study_id=study_id)
    for table in batches, failures:
        is_stale = (table.c.heuristic_id != PLANNING) & table.c.heuristic_id.not_in(own)
        connection.execute(table.delete().filter_by(study_id=study_id).where(is_stale))


def has_failed(connection: sa.Connection, study_id: int, heuristic_id: int) -> bool:
    """Whether the heuristic could not score one of the study's runs."""
    query = sa.select(failures.c.study_id).filter_by(study_id=study_id, heuristic_id=heuristic_id)
    return connection.scalar(query.limit(1)) is not None
