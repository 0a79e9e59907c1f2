"""What every claim and commit must know of a study, which a process reads only once."""

import threading
import uuid
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.core.runs import Cell, StoredHeuristic
from tfo_service.store.heuristics import heuristics_of
from tfo_service.store.schema import studies
from tfo_service.store.setups import cells_of

_CELLS_KEPT = 20_000


class Edition(NamedTuple):
    """A study as it is between two changes of its scenarios, cells, heuristics or rule.

    An id alone is not enough from one transaction to the next: a standby that takes over may lack
    the latest rows, and give their ids to others. The token is random, and never comes again.
    """

    study_id: int
    token: str


class Outline(NamedTuple):
    """A study but for its scenarios."""

    cells: Sequence[Cell]
    heuristics: Mapping[int, StoredHeuristic]
    has_stop: bool


_kept: dict[Edition, Outline] = {}
_keeping = threading.Lock()


def new_token() -> str:
    return uuid.uuid4().hex


def edition_of(connection: sa.Connection, study_id: int) -> Edition:
    """Its token is empty if the study's row has gone."""
    token = connection.scalar(sa.select(studies.c.edition).filter_by(id=study_id))
    return Edition(study_id, token or "")


def is_current(connection: sa.Connection, edition: Edition) -> bool:
    return edition_of(connection, edition.study_id) == edition


def outline_of(connection: sa.Connection, edition: Edition) -> Outline:
    """It is that of the edition or, if the study has just changed, of a later one."""
    if (outline := _kept.get(edition)) is None:
        id_ = edition.study_id
        cells, own = cells_of(connection, id_), heuristics_of(connection, id_)
        query = sa.select(studies.c.stop_metric).filter_by(id=id_, edition=edition.token)
        unchanged = connection.execute(query).first()
        outline = Outline(cells, own, has_stop=not unchanged or bool(unchanged.stop_metric))
        with _keeping:
            if sum(len(other.cells) for other in _kept.values()) > _CELLS_KEPT:
                _kept.clear()
            if unchanged:
                _kept[edition] = outline
    return outline
