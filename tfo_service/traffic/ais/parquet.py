"""Parquet files, some rows at a time."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import pyarrow as pa
from pyarrow.parquet import ParquetFile

from tfo_service.errors import InputError
from tfo_service.traffic.ais.columns import check_places, find_places
from tfo_service.traffic.ais.layout import Layout
from tfo_service.traffic.ais.sources import Source
from tfo_service.traffic.ais.tables import Chunk, Parse, Table


def parquet_table(source: Source, layout: Layout) -> Table:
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

    return Table(source.label, headings, chunks)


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
