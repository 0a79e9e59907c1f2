"""Telling what kind of table a file holds."""

from pathlib import Path

from tfo_service.core.text import Notify
from tfo_service.readers.ais.blocks import read_blocks
from tfo_service.readers.ais.chunks import AisTable
from tfo_service.readers.ais.columns import NoAisError, lacking
from tfo_service.readers.ais.delimited import delimited_table, find_header
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.nmea import SENTENCE, nmea_table
from tfo_service.readers.ais.parquet import parquet_table
from tfo_service.readers.ais.sources import Source, refuse_foreign, sources_of

_HEAD_BYTES = 1 << 17


def tables_of(given: Path | Source, layout: Layout, notify: Notify) -> list[AisTable]:
    """The AIS tables in a file or an archive.

    Raises `NoAisError` if there is none. An archive may hold other things too, such as a licence,
    and those are left out with a message.
    """
    tables, refusals = [], []
    for source in sources_of(given) if isinstance(given, Path) else [given]:
        try:
            tables.append(_table(source, layout, notify))
        except NoAisError as refusal:
            refusals.append(refusal)
    if not tables:
        raise NoAisError("\n".join(map(str, refusals[:5])) or f"{given} is an empty archive.")
    for refused in refusals:
        notify(f"Left out: {refused}")
    return tables


def _table(source: Source, layout: Layout, notify: Notify) -> AisTable:
    mark = source.head(512)
    if mark.startswith(b"PAR1"):  # the first bytes of every Parquet file
        return parquet_table(source, layout)
    refuse_foreign(source, mark)
    head = _head(source, layout.encoding)
    if not head.strip():
        raise NoAisError(f"{source.label} is empty.")
    lines = [line.decode() for line in head.splitlines()]
    is_json = head.lstrip().startswith((b'{"', b"[{", b"{\n", b"[\n", b"{\r", b"[\r"))
    header = None if is_json else find_header(lines, layout.columns)
    if (header is None or lacking(header.places)) and any(map(SENTENCE.search, lines)):
        return nmea_table(source, layout, notify)
    if header and (b"\0" not in head or not lacking(header.places)):
        return delimited_table(source, header, lines, layout, notify)
    if is_json or b"\0" in head:
        raise NoAisError(f"{source.label} is not CSV, Parquet or an NMEA log.")
    raise NoAisError(
        f"{source.label} has neither NMEA sentences nor a header with columns such as mmsi, time, "
        f'lat and lon. It begins "{head.decode().strip().splitlines()[0][:200]}". '
        "Name a table's columns by heading or number, as in --column mmsi=1."
    )


def _head(source: Source, encoding: str | None) -> bytes:
    head = b""
    for block in read_blocks(source, encoding, lambda _: None, _HEAD_BYTES):
        if len(head := head + block) > _HEAD_BYTES / 2:
            break
    return head
