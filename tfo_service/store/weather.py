"""Stored weather: named lists of blocks, which are found by their content and shared.

The blocks go in first, in short transactions, and the list and its name last, in one. So a weather
is there whole or not at all, and an import of any size holds nobody up for long.
"""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.errors import InputError, TfoError
from tfo_service.store import names
from tfo_service.store.bulk import chunks, insert_rows
from tfo_service.store.connection import Store, now
from tfo_service.store.schema import models, studies, weather_names, weathers
from tfo_service.store.schema import weather_blocks as blocks
from tfo_service.store.schema import weather_layers as layers
from tfo_service.store.schema import weather_pieces as pieces

_BLOCKS_AT_ONCE = 8
_IS_NAMED = sa.exists().where(weather_names.c.weather_id == weathers.c.id)
_IS_STUDIED = sa.exists().where(
    models.c.id == studies.c.model_id, models.c.weather == weathers.c.digest
)

Fetch = Callable[[str], bytes]
"""From a block's digest to its content."""


class Piece(NamedTuple):
    last_second: int
    first_second: int
    block: str


class LayerRow(NamedTuple):
    quantity: str
    first_second: int
    last_second: int
    max_step_seconds: int
    grid: str | None
    grid_block: str | None


class Label(NamedTuple):
    """What is stored with a name, and is no part of the content."""

    name: str
    area: str
    source: str
    warnings: str
    """As a JSON list: what was said of the files, which whoever uses the name should hear too."""
    created_at: datetime | None = None


Manifest = Sequence[tuple[LayerRow, Sequence[Piece]]]


class WeatherNameTakenError(InputError):
    """The name stands for other weather."""


def add_weather(
    store: Store,
    label: Label | None,
    manifest: Manifest,
    fetch: Fetch,
    show: Callable[[int, int], None],
) -> bool:
    """Gives False if the very same is there already. `show` is told of the blocks that are done.

    With no label, it is for a study that is about to be stored.
    """
    digest = _digest(manifest)
    with store.read() as connection:
        if _is_stored(connection, label, digest):
            return False
    needed = [piece.block for _, own in manifest for piece in own]
    needed += [layer.grid_block for layer, _ in manifest if layer.grid_block]
    for done, some in enumerate(chunks(needed, _BLOCKS_AT_ONCE)):
        with store.write(catalogue=True) as connection:
            _add_blocks(connection, some, fetch)
        show(done * _BLOCKS_AT_ONCE + len(some), len(needed))
    with store.write(catalogue=True) as connection:
        if _is_stored(connection, label, digest):
            return False
        for some in chunks(needed, 500):  # a deletion meanwhile took them for left-overs
            _add_blocks(connection, some, fetch)
        row = {"weather_id": _intern(connection, digest, manifest)}
        if label:
            dated = label._replace(created_at=label.created_at or now(connection))
            connection.execute(weather_names.insert(), dated._asdict() | row)
    return True


def _digest(manifest: Manifest) -> str:
    hashed = hashlib.sha256()
    for layer, own in manifest:
        hashed.update(json.dumps([layer, len(own)]).encode())
        for piece in own:
            hashed.update(piece.block.encode())
    return hashed.hexdigest()


def is_studied(connection: sa.Connection, manifest: Manifest) -> bool:
    """Whether a study needs this weather."""
    query = sa.select(weathers.c.id).where(weathers.c.digest == _digest(manifest), _IS_STUDIED)
    return connection.scalar(query) is not None


def _is_stored(connection: sa.Connection, label: Label | None, digest: str) -> bool:
    if label is None:
        return weather_with(connection, digest) is not None
    name = label.name
    query = sa.select(weathers.c.digest).join(weather_names).where(weather_names.c.name == name)
    if (stored := connection.scalar(query)) not in (None, digest):
        raise WeatherNameTakenError(
            f'Other weather is stored as "{name}". Choose another name, or delete that first.'
        )
    return stored is not None


def _add_blocks(connection: sa.Connection, digests: list[str], fetch: Fetch) -> None:
    there = connection.scalars(sa.select(blocks.c.digest).where(blocks.c.digest.in_(digests)))
    for digest in sorted(set(digests) - set(there)):
        connection.execute(blocks.insert(), {"digest": digest, "content": fetch(digest)})


def _intern(connection: sa.Connection, digest: str, manifest: Manifest) -> int:
    if (found := weather_with(connection, digest)) is not None:
        return found
    insert = weathers.insert().returning(weathers.c.id)
    id_: int = connection.execute(insert, {"digest": digest}).scalar_one()
    for number, (layer, own) in enumerate(manifest, start=1):
        insert_rows(connection, layers, [(id_, number, *layer)])
        for some in chunks(own, 5000):
            insert_rows(connection, pieces, [(id_, number, *piece) for piece in some])
    return id_


def layers_of(connection: sa.Connection, weather_id: int) -> list[LayerRow]:
    """In the order of their numbers, from 1."""
    query = sa.select(*layers.c[LayerRow._fields]).filter_by(weather_id=weather_id)
    return [LayerRow(*row) for row in connection.execute(query.order_by(layers.c.number))]


def warnings_of(connection: sa.Connection, name: str) -> list[str]:
    query = sa.select(weather_names.c.warnings).filter_by(name=name)
    return list(json.loads(connection.execute(query).scalar_one()))


def pieces_of(
    connection: sa.Connection, weather_id: int, layer_number: int, start: int, end: int
) -> list[Piece]:
    """Those that have any time from the start to the end."""
    query = (
        sa.select(*pieces.c[Piece._fields])
        .filter_by(weather_id=weather_id, layer_number=layer_number)
        .where(pieces.c.last_second >= start, pieces.c.first_second <= end)
    )
    return [Piece(*row) for row in connection.execute(query.order_by(pieces.c.last_second))]


def block_of(connection: sa.Connection, digest: str) -> bytes:
    content = connection.scalar(sa.select(blocks.c.content).filter_by(digest=digest))
    if content is None:
        raise TfoError("The stored weather was deleted while it was being read.")
    return bytes(content)


def weather_with(connection: sa.Connection, digest: str) -> int | None:
    """The id of the weather with this digest, if it is stored."""
    found: int | None = connection.scalar(sa.select(weathers.c.id).filter_by(digest=digest))
    return found


def digest_of(connection: sa.Connection, weather_id: int) -> str:
    return str(connection.scalar(sa.select(weathers.c.digest).filter_by(id=weather_id)))


def manifest_of(connection: sa.Connection, weather_id: int) -> Manifest:
    return [
        (own, pieces_of(connection, weather_id, number, own.first_second, own.last_second))
        for number, own in enumerate(layers_of(connection, weather_id), start=1)
    ]


def manifests(connection: sa.Connection) -> Iterator[tuple[Label | None, Manifest]]:
    """Of all names, the oldest first, and then of the weather that only studies have."""
    for row in connection.execute(weather_names.select().order_by("id")).all():
        label = Label(row.name, row.area, row.source, row.warnings, row.created_at)
        yield label, manifest_of(connection, row.weather_id)
    for id_ in connection.scalars(sa.select(weathers.c.id).where(~_IS_NAMED, _IS_STUDIED)).all():
        yield None, manifest_of(connection, id_)


def list_weather(connection: sa.Connection) -> list[tuple[Any, list[LayerRow]]]:
    """Each name's row, with the `size` of its blocks in bytes, and its layers."""
    size = (
        sa.select(sa.func.sum(sa.func.length(blocks.c.content)))
        .select_from(pieces.join(blocks))
        .where(pieces.c.weather_id == weather_names.c.weather_id)
    )
    query = sa.select(weather_names, size.scalar_subquery().label("size"))
    rows = connection.execute(query.order_by(weather_names.c.id)).all()
    return [(row, layers_of(connection, row.weather_id)) for row in rows]


def delete_weather(connection: sa.Connection, name: str) -> None:
    """With all that no other name or study needs, and with what any interrupted import has left."""
    names.weather_id(connection, name)
    connection.execute(weather_names.delete().filter_by(name=name))
    delete_unused_weather(connection, with_left_overs=True)


def delete_unused_weather(connection: sa.Connection, *, with_left_overs: bool = False) -> None:
    ids = connection.scalars(sa.select(weathers.c.id).where(~_IS_NAMED, ~_IS_STUDIED)).all()
    if not (ids or with_left_overs):
        return
    for table in pieces, layers:
        connection.execute(table.delete().where(table.c.weather_id.in_(ids)))
    connection.execute(weathers.delete().where(weathers.c.id.in_(ids)))
    users = pieces.c.block, layers.c.grid_block
    unused = (~sa.exists().where(user == blocks.c.digest) for user in users)
    connection.execute(blocks.delete().where(*unused))
