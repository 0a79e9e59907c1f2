"""Parquet files, some rows at a time."""

import io
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

import pyarrow as pa
from pyarrow.parquet import ParquetFile, write_table

from tfo_service.errors import InputError
from tfo_service.readers.ais.chunks import AisTable, Chunk, Parse
from tfo_service.readers.ais.columns import check_places, find_places
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.sheets import FRAME, with_named_index

if TYPE_CHECKING:
    import pandas as pd


def frame_source(frame: "pd.DataFrame") -> Source:
    """A DataFrame as a Parquet file in memory, so that it is read by the same rules as a file."""
    names, arrays = [], []
    for name, values in with_named_index(frame).items():
        # A column of objects may hold anything, and their text is what a CSV file would hold.
        is_typed = values.dtype.kind in "iufM"
        names.append(str(name))
        arrays.append(pa.array(values if is_typed else values.astype("string"), from_pandas=True))
    content = io.BytesIO()
    write_table(pa.table(arrays, names=names), content)
    return Source(str(FRAME), partial(io.BytesIO, content.getvalue()))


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

    def chunks() -> Iterator[Parse]:
        with _opened(source) as file:
            for batch in file.iter_batches(columns=sorted(set(headings.values()))):
                batch.validate(full=True)
                cells = {name: _plain(batch[heading]) for name, heading in headings.items()}
                yield partial(Chunk, cells, Counter())

    return AisTable(source.label, headings, chunks)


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
