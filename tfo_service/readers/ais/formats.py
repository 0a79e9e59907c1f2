"""Telling what kind of table a file holds."""

from pathlib import Path

from tfo_service.core.text import Notify
from tfo_service.readers.ais.blocks import read_blocks
from tfo_service.readers.ais.chunks import AisTable
from tfo_service.readers.ais.columns import NoAisError, lacking
from tfo_service.readers.ais.delimited import delimited_table, find_header
from tfo_service.readers.ais.json_tables import json_table
from tfo_service.readers.ais.json_text import is_json
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.nmea import SENTENCE, nmea_table
from tfo_service.readers.ais.parquet import parquet_table
from tfo_service.readers.ais.sources import Source, refuse_foreign, sources_of
from tfo_service.readers.ais.workbooks import sheets_of
from tfo_service.readers.sheets import WORKBOOK_MARKS

_HEAD_BYTES = 1 << 17


def tables_of(given: Path | Source, layout: Layout, notify: Notify) -> list[AisTable]:
    """The AIS tables in a file or an archive.

    Raises `NoAisError` if there is none. An archive may hold other things too, such as a licence,
    and those are left out with a message.
    """
    tables, refusals = [], []
    for source in sources_of(given) if isinstance(given, Path) else [given]:
        try:
            parts = sheets_of(source) if source.head(4) in WORKBOOK_MARKS else [source]
        except NoAisError as refusal:
            refusals.append(refusal)
            continue
        for part in parts:
            try:
                tables.append(_table(part, layout, notify))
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
    if is_json(head):
        return json_table(source, head, layout, notify)
    lines = [line.decode() for line in head.splitlines()]
    header = find_header(lines, layout.columns)
    if (header is None or lacking(header.places)) and SENTENCE.search(head):
        time = header.headings[header.places["time"]] if header and "time" in header.places else ""
        return nmea_table(source, time, layout, notify)
    if header and (b"\0" not in head or not lacking(header.places)):
        return delimited_table(source, header, lines, layout, notify)
    if b"\0" in head:
        raise NoAisError(f"{source.label} is not CSV, Parquet, JSON, a workbook or an NMEA log.")
    raise NoAisError(
        f"{source.label} has neither NMEA sentences nor a header with columns such as mmsi, time, "
        f'lat and lon. It begins "{head.decode().strip().splitlines()[0][:200]}". '
        "Name a table's columns by heading or number, as in --column mmsi=1."
    )


def _head(source: Source, encoding: str | None) -> bytes:
    head = b""
    for block in read_blocks(source, encoding, lambda _: None, _HEAD_BYTES, ends=b"\n\r,\0 "):
        if len(head := head + block) > _HEAD_BYTES / 2:
            break
    return head
