"""Named weather in a database: reading, listing and deleting it."""

from datetime import UTC, datetime, timedelta
from functools import partial
from typing import TYPE_CHECKING

from tfo_service.core.rows import Table
from tfo_service.core.text import Notify, clean_label
from tfo_service.library.access import Access
from tfo_service.library.messages import inform
from tfo_service.store import names
from tfo_service.store.connection import Store
from tfo_service.store.weather import (
    block_of,
    delete_weather,
    list_weather,
    manifest_of,
    warnings_of,
)

if TYPE_CHECKING:
    from tfo_service.sea.weather.layers import Layer

_COLUMNS = "name", "holds", "first_time", "last_time", "area", "megabytes", "source", "created_at"


def stored_layers(access: Access, name: str, notify: Notify) -> "list[Layer]":
    """They fetch only the pieces that are asked for."""
    from tfo_service.sea.weather.stored import layers_from

    with access.read() as connection:
        manifest = manifest_of(connection, names.weather_id(connection, name))
        warnings = warnings_of(connection, name)
    source = f'the weather "{name}"'
    layers = layers_from(manifest, partial(access.ask, block_of), source, access.name)
    for warning in warnings:
        notify(f'When "{name}" was imported: {warning}')
    return layers


def listed_weather(access: Access) -> Table:
    """A row for each name, with the period in which all of its quantities hold."""
    rows = []
    for row, layers in access.ask(list_weather):
        kinds = {a.quantity: [b for b in layers if b.quantity == a.quantity] for a in layers}
        first = max(min(layer.first_second for layer in own) for own in kinds.values())
        last = min(max(layer.last_second for layer in own) for own in kinds.values())
        period = (datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=s) for s in (first, last))
        size = round(int(row.size) / 1e6, 3)
        rows.append(
            [row.name, ", ".join(kinds), *period, row.area, size, row.source, row.created_at]
        )
    return Table(_COLUMNS, rows)


def checked_name(access: Access, name: str) -> str:
    """The name as it is stored. Raises `InputError` if it is not."""
    name = clean_label(name, "The name")
    access.ask(names.weather_id, name)
    return name


def remove_weather(access: Access, name: str) -> None:
    name = checked_name(access, name)  # so that a wrong name makes no file
    with Store.open(access.location) as store, store.write(catalogue=True) as connection:
        delete_weather(connection, name)
    inform(f'Deleted "{name}".')
