"""The land and the weather that a model at sea names by their digests.

They are kept for as long as a study has that model, whatever becomes of their files and names.
"""

from typing import Any

import sqlalchemy as sa

from tfo_service.errors import TfoError
from tfo_service.store.schema import lands, models, studies
from tfo_service.store.weather import block_of, delete_unused_weather, manifest_of, weather_with


def supply(connection: sa.Connection, kind: str, digest: str) -> Any:
    """The bytes of a land or of a block of weather, or a weather's layers with their pieces.

    All are plain values, since they go to processes that load no SQL library.
    """
    if kind == "block":
        return block_of(connection, digest)
    if kind == "weather" and (weather_id := weather_with(connection, digest)) is not None:
        manifest = manifest_of(connection, weather_id)
        return [(tuple(layer), list(map(tuple, pieces))) for layer, pieces in manifest]
    if (content := connection.scalar(sa.select(lands.c.content).filter_by(digest=digest))) is None:
        raise TfoError(f"The study's {kind} is no longer stored.")
    return bytes(content)


def add_land(connection: sa.Connection, digest: str, content: bytes) -> None:
    """Unless it is there. Call it within `Store.write(catalogue=True)`."""
    if connection.scalar(sa.select(lands.c.digest).filter_by(digest=digest)) is None:
        connection.execute(lands.insert(), {"digest": digest, "content": content})


def delete_unused_supplies(connection: sa.Connection) -> None:
    is_used = sa.exists().where(models.c.id == studies.c.model_id, models.c.land == lands.c.digest)
    connection.execute(lands.delete().where(~is_used))
    delete_unused_weather(connection)
