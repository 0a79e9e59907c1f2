"""Parquet files, some rows at a time."""

import io
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

import pyarrow as pa
from pyarrow.parquet import ParquetFile, write_table

from tfo_service.errors import InputError
from tfo_service.readers.ais.chunks import AisTable, Chunk, Parse
from tfo_service.readers.ais.columns import check_places, find_places, near_misses
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.sheets import FRAME, with_named_index

if TYPE_CHECKING:
    import pandas as pd


def frame_source(frame: "pd.DataFrame", layout: Layout) -> Source:
    """A DataFrame as a Parquet file in memory, so that it is read by the same rules as a file."""
    frame = with_named_index(frame)
    names = list(map(str, frame.columns))
    arrays = [pa.nulls(len(frame), pa.string())] * len(names)  # unused ones may hold anything
    for place in find_places(names, layout.columns).values():
        try:
            arrays[place] = _as_array(frame.iloc[:, place])
        except (pa.ArrowException, ValueError, TypeError) as error:
            raise InputError(f'{FRAME}: column "{names[place]}" cannot be read: {error}.') from None
    content = io.BytesIO()
    write_table(pa.table(arrays, names=names), content)
    return Source(str(FRAME), partial(io.BytesIO, content.getvalue()))


def _as_array(values: "pd.Series[Any]") -> pa.Array:
    # A column of objects may hold anything, and their text is what a CSV file would hold.
    is_typed = values.dtype.kind in "iufM"
    return pa.array(values if is_typed else values.astype("string"), from_pandas=True)


def parquet_table(source: Source, layout: Layout) -> AisTable:
    """The table in a Parquet file, of which only the recognised columns are read."""
    with _opened(source) as file:
        schema = file.schema_arrow
    places = find_places(schema.names, layout.columns)
    check_places(places, schema.names, source.label)
    headings = {name: schema.names[place] for name, place in places.items()}
    for column in map(schema.field, places.values()):
        if pa.types.is_nested(column.type) or schema.names.count(column.name) > 1:
            raise InputError(f'{source.label}: column "{column.name}" has several values a row.')

    for name in {"mmsi", "time"} & headings.keys():
        kind = schema.field(headings[name]).type
        # With seven digits, different vessels would pass for one, and minutes for the same time.
        if pa.types.is_floating(kind) and kind.bit_width < 64:
            raise InputError(
                f'{source.label}: column "{headings[name]}" holds {kind.bit_width}-bit floats, '
                "which have lost its last digits. Read it again from the original, in 64 bits."
            )

    def chunks() -> Iterator[Parse]:
        with _opened(source) as file:
            for batch in file.iter_batches(columns=sorted(set(headings.values()))):
                batch.validate(full=True)
                cells = {name: _plain(batch[heading]) for name, heading in headings.items()}
                yield partial(Chunk, cells, Counter())

    unread = near_misses(schema.names, places, layout.columns)
    return AisTable(source.label, headings, chunks, unread=unread)


@contextmanager
def _opened(source: Source) -> Iterator[ParquetFile]:
    with source.open_seekable() as stream:
        try:
            yield ParquetFile(stream, buffer_size=1 << 20, pre_buffer=False)
        except UnicodeError as error:
            raise source.damaged(error) from None


def _plain(column: pa.Array) -> pa.Array:
    """Numbers, time stamps or text."""
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    kinds = pa.types.is_integer, pa.types.is_floating, pa.types.is_timestamp
    return column if any(is_kind(column.type) for is_kind in kinds) else column.cast(pa.string())
