"""Storing and deleting sets of scenarios, in steps that hold nobody up.

As with a study, a set has no name while that goes on. Its digest is then a random token.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime
from itertools import repeat
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.errors import InputError, TfoError
from tfo_service.store import names
from tfo_service.store.connection import Store, lease_end, now
from tfo_service.store.deleting import clear_unheld
from tfo_service.store.outlines import new_token
from tfo_service.store.scenarios import (
    CHUNK,
    Labelled,
    add_members,
    delete_unused_scenarios,
    intern_scenarios,
    last_number,
    portions,
)
from tfo_service.store.schema import scenario_sets, set_scenarios
from tfo_service.store.setups import canonical, digest

_CLEARING_SECONDS = 2


class Form(NamedTuple):
    """A set's scenarios on the line or at sea, which are read only once, and their digest."""

    content: Iterable[Labelled]
    digest: str

    @classmethod
    def of(cls, content: list[Labelled]) -> "Form":
        return cls(content, digest([(label, scenario.digest) for label, scenario in content]))


def add_set(
    store: Store,
    name: str,
    first: Form,
    at_sea: Form | None,
    source: str,
    created_at: datetime | None = None,
    ais: Mapping[str, Any] | None = None,
) -> tuple[bool, bool]:
    """Store a set, wholly or not at all. Gives whether it is new, and whether its form at sea is.

    One for the sea alone has the same in both forms. Raises `InputError` if the name is taken by
    other scenarios.
    """
    keys, token = {"digest": first.digest, "sea_digest": at_sea and at_sea.digest}, new_token()
    draft = scenario_sets.update().filter_by(digest=token)
    with store.write(catalogue=True) as connection:
        if _is_whole(_stored(connection, name, keys), keys):
            return False, False
        origin: dict[str, Any] = {"source": source, "ais": ais and canonical(ais)}
        origin |= {"created_at": created_at or now(connection)}
        row = {**origin, "digest": token, "held_until": lease_end(connection)}
        connection.execute(scenario_sets.insert(), row)
    had = 0
    try:
        pairs = zip(first.content, at_sea.content if at_sea else repeat(None), strict=False)
        for portion in portions(pairs, lambda pair: (pair[1] or pair[0])[1]):
            with store.step() as connection:
                _add_portion(connection, _renewed(connection, token, had), had + 1, portion)
            had += len(portion)
        with store.write(catalogue=True) as connection:
            _renewed(connection, token, had)
            if _is_whole(old := _stored(connection, name, keys), keys):
                return False, False
            if old:  # it lacks the form at sea, and gives way
                origin = {key: getattr(old, key) for key in origin}
                _hide(connection, old.id, token=new_token(), until=now(connection))
            connection.execute(draft.values(**origin, **keys, name=name, held_until=None))
        return old is None, at_sea is not None
    finally:
        with suppress(TfoError):  # it is then cleared away when its lease has ended
            with store.write() as connection:
                connection.execute(draft.values(held_until=now(connection)))
            clear_left_sets(store, _CLEARING_SECONDS)


def _stored(connection: sa.Connection, name: str, keys: Mapping[str, Any]) -> Any:
    """The row of the set with this name, if any. Raises `InputError` if it has other digests."""
    row = connection.execute(scenario_sets.select().filter_by(name=name)).first()
    if row and any(len({getattr(row, key), own} - {None}) > 1 for key, own in keys.items()):
        raise InputError(f'A scenario set "{name}" is stored already, with other scenarios.')
    return row


def _is_whole(row: Any, keys: Mapping[str, Any]) -> bool:
    return row is not None and (row.sea_digest is not None or keys["sea_digest"] is None)


def _renewed(connection: sa.Connection, token: str, had: int) -> int:
    """The id of the hidden set with this token and so many members, whose lease is renewed."""
    update = scenario_sets.update().filter_by(digest=token).returning(scenario_sets.c.id)
    found = connection.scalar(update, {"held_until": lease_end(connection)})
    if found is None or last_number(connection, set_scenarios, found) != had:
        raise TfoError(
            "The set is not stored, since this was held up for too long or the database has lost "
            "its first part. Repeat the command."
        )
    return int(found)


def _add_portion(
    connection: sa.Connection,
    set_id: int,
    first: int,
    portion: list[tuple[Labelled, Labelled | None]],
) -> None:
    at_sea = [own[1] for _, own in portion if own]
    sea_ids = intern_scenarios(connection, at_sea) if at_sea else repeat(None)
    add_members(connection, set_scenarios, set_id, first, [own for own, _ in portion], sea_ids)


def _hide(connection: sa.Connection, set_id: int, *, token: str, until: datetime) -> None:
    gone = {"name": None, "digest": token, "sea_digest": None, "held_until": until}
    connection.execute(scenario_sets.update().filter_by(id=set_id), gone)


def delete_set(store: Store, name: str) -> None:
    """Studies that were made from it keep their scenarios."""
    with store.write(catalogue=True) as connection:
        _hide(connection, names.set_id(connection, name), token=new_token(), until=now(connection))
    clear_left_sets(store, float("inf"))


def clear_left_sets(store: Store, seconds: float) -> None:
    """For so long, clear away the hidden sets that nobody holds."""
    clear_unheld(store, scenario_sets, _clear_some, seconds)


def _clear_some(connection: sa.Connection, set_id: int) -> None:
    # With another token, one who was only held up cannot go on with a set that has gaps.
    _hide(connection, set_id, token=new_token(), until=now(connection))
    if not (last := last_number(connection, set_scenarios, set_id)):
        connection.execute(scenario_sets.delete().filter_by(id=set_id))
        return
    ais = connection.scalar(sa.select(scenario_sets.c.ais).filter_by(id=set_id))
    some = set_scenarios.c.number > last - (2 if ais else CHUNK)  # a recording has many rows
    delete = set_scenarios.delete().filter_by(set_id=set_id).where(some)
    rows = connection.execute(delete.returning(*set_scenarios.c["scenario_id", "sea_scenario_id"]))
    delete_unused_scenarios(connection, {id_ for row in rows for id_ in row if id_})
