"""CSV and its kin: finding the header, and splitting blocks of lines into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from typing import NamedTuple

import pyarrow as pa
from pyarrow import csv as arrow_csv

from tfo_service.core.text import Notify
from tfo_service.readers.ais.blocks import read_blocks
from tfo_service.readers.ais.chunks import AisTable, Chunk, Parse
from tfo_service.readers.ais.columns import Places, check_places, find_places, lacking, near_misses
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.sources import Source

_DELIMITERS = ",;\t| "
_LINES_SEARCHED = 100
_FEW_ROWS = 3000
_LINES_IN_A_CELL = 20  # the most that a value in quotation marks may run over
_MISSING = ["", "NA", "N/A", "NaN", "nan", "NULL", "null", "None", "\\N"]


class HeaderLine(NamedTuple):
    line: int
    """The header's line, from 1. It is 0 if there is none, and columns are given by number."""
    delimiter: str
    headings: list[str]
    places: Places


class _Shape(NamedTuple):
    delimiter: str
    places: Places
    width: int
    least: int
    """The fewest cells that a row may have."""
    kinds: dict[int, pa.DataType]
    """Each column's type, by its place. Arrow is quickest if it converts the numbers itself."""


def find_header(lines: list[str], mapped: Mapping[str, str]) -> HeaderLine | None:
    """Find the line with the most known headings, split by whichever delimiter gives them."""
    headers = [
        HeaderLine(number, delimiter, cells, find_places(cells, mapped))
        for number, line in enumerate(lines[:_LINES_SEARCHED], start=1)
        for delimiter in _DELIMITERS
        if len(cells := _split(line.lstrip("# ") if delimiter == " " else line, delimiter)) > 1
    ]
    best = max(headers, key=_merit, default=None)
    if best is None or not best.places:
        return None
    # Where the user gave the columns by number, the best "header" may be the first row of data.
    is_a_row = "mmsi" in best.places and best.headings[best.places["mmsi"]].strip().isdecimal()
    return best._replace(line=best.line - 1) if is_a_row else best


def _merit(header: HeaderLine) -> tuple[bool, int, bool]:
    return not lacking(header.places), len(header.places), header.delimiter != " "


def delimited_table(
    source: Source, header: HeaderLine, lines: list[str], layout: Layout, notify: Notify
) -> AisTable:
    """The table under this header. `lines` are the file's first, which show its rows' shape."""
    check_places(header.places, header.headings, f"{source.label}, line {max(header.line, 1)}")
    shape = _shape(header, lines[header.line :][:1000])

    def chunks() -> Iterator[Parse]:
        above = header.line
        for block in read_blocks(source, layout.encoding, notify):
            if above:
                top = block.splitlines(keepends=True)[:above]
                block, above = block[sum(map(len, top)) :], above - len(top)
            if block:
                yield partial(_parse, block, shape)

    headings = {name: header.headings[place] for name, place in header.places.items()}
    unread = near_misses(header.headings, header.places, layout.columns)
    return AisTable(source.label, headings, chunks, unread=unread)


def _shape(header: HeaderLine, lines: list[str]) -> _Shape:
    """Rows need not be as wide as the header, if that is the file's habit."""
    rows = [_split(line, header.delimiter) for line in lines if not _is_blank(line)]
    places, width = header.places, len(header.headings)
    if rows and all(len(row) == width + 1 for row in rows):
        if any(row[-1].strip() for row in rows):  # R gives its row names no heading
            places = {name: place + 1 for name, place in places.items()}
        width += 1
    needed = 1 + max(places.get(name, 0) for name in ("mmsi", "time", "lat", "lon"))
    short = sum(needed <= len(row) < width for row in rows)
    ends_empty = any(len(row) == width and not row[-1] for row in rows)
    # Some writers leave out a row's empty cells at its end. A few short rows are just bad lines,
    # and it takes more of them to show the habit if other rows do end in an empty cell.
    omits_empty_ends = short > (len(rows) / 2 if ends_empty else max(2, len(rows) / 5))
    kinds = {
        place: _kind(name, [row[place] for row in rows if len(row) == width])
        for name, place in places.items()
    }
    if len(kinds) < len(places):  # one column serves two fields
        kinds = dict.fromkeys(kinds, pa.string())
    return _Shape(header.delimiter, places, width, needed if omits_empty_ends else width, kinds)


def _kind(name: str, sample: list[str]) -> pa.DataType:
    if name in ("time", "date"):
        return pa.string()
    if name in ("status", "type", "name", "sender"):
        return pa.dictionary(pa.int32(), pa.string())
    kind, pattern = (pa.int64(), r"\d+") if name == "mmsi" else (pa.float64(), r"-?[\d.]+")
    is_plain = all(cell in _MISSING or re.fullmatch(pattern, cell) for cell in sample)
    return kind if is_plain else pa.string()


def _split(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def _parse(block: bytes, shape: _Shape) -> Chunk:
    """Arrow splits the regular lines, and the few others are looked at one by one."""
    table, odd = _split_regular(whole := block, shape)
    # An unclosed quotation mark makes Arrow join lines, which shows as fewer rows than lines.
    has_open_quote = b'"' in block and (
        any('"' in line for line in odd) or not _is_a_row_a_line(block, table.num_rows + len(odd))
    )
    if has_open_quote or table[str(shape.places["mmsi"])].null_count:
        block, unpaired = _tidied(block, shape)
        table, odd = _split_regular(block, shape)
        odd += unpaired
    fitted = [(line, _fit(line, shape)) for line in odd if not _is_blank(line)]
    bad = [line for line, row in fitted if row is None]
    rows = [row for _, row in fitted if row is not None]
    cells = {
        name: _joined(table[str(place)], [row[place] or None for row in rows])
        for name, place in shape.places.items()
    }
    # Blank lines matter only where there is little else, and counting lines takes time.
    filled = table.num_rows + len(fitted)
    blank = len(whole.splitlines()) - filled if filled < _FEW_ROWS else 0
    return Chunk(cells, Counter({Reason.bad_line: len(bad)}), bad[0] if bad else None, blank)


def _joined(column: pa.ChunkedArray, more: list[str | None]) -> pa.Array:
    if column.num_chunks == 1 and not more:
        return column.chunk(0)
    return pa.concat_arrays([*column.cast(pa.string()).chunks, pa.array(more, pa.string())])


def _split_regular(block: bytes, shape: _Shape) -> tuple[pa.Table, list[str]]:
    try:
        return _split_by_arrow(block, shape)
    except pa.ArrowInvalid:  # a cell is no plain number
        return _split_by_arrow(block, shape._replace(kinds=dict.fromkeys(shape.kinds, pa.string())))


def _split_by_arrow(block: bytes, shape: _Shape) -> tuple[pa.Table, list[str]]:
    odd = []

    def set_aside(row: arrow_csv.InvalidRow) -> str:
        odd.append(row.text)
        return "skip"

    wanted = {str(place): kind for place, kind in shape.kinds.items()}
    names = [str(place) for place in range(shape.width)]
    table = arrow_csv.read_csv(
        pa.BufferReader(block),
        arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=len(block) + 1),
        arrow_csv.ParseOptions(delimiter=shape.delimiter, invalid_row_handler=set_aside),
        arrow_csv.ConvertOptions(
            column_types=wanted,
            include_columns=list(wanted),
            null_values=_MISSING,
            strings_can_be_null=True,
            check_utf8=False,
        ),
    )
    return table, odd


def _is_a_row_a_line(block: bytes, rows: int) -> bool:
    return rows == block.count(b"\n") or rows == sum(map(bool, block.splitlines()))


def _is_blank(line: str) -> bool:
    return not line.strip(f'{_DELIMITERS}"\r\n')


def _tidied(block: bytes, shape: _Shape) -> tuple[bytes, list[str]]:
    """Without blank rows. A line with an open quote would swallow the next, so it is set aside."""
    lines = [line for line in map(bytes.decode, block.splitlines()) if not _is_blank(line)]
    closed, unpaired, place = [], [], 0
    while place < len(lines):
        line, count = lines[place], 1
        if '"' not in line or not _is_open(line, shape.delimiter):
            closed.append(line)
        elif (count := _lines_of_row(lines[place : place + _LINES_IN_A_CELL], shape)) > 1:
            closed.append(" ".join(lines[place : place + count]))
        else:
            unpaired.append(line.replace('"', ""))
        place += count
    return "\n".join([*closed, "", ""]).encode(), unpaired


def _is_open(line: str, delimiter: str) -> bool:
    try:
        # If a quotation is still open, the reader takes the next line into the same row.
        return len(list(csv.reader([line, "next"], delimiter=delimiter))) == 1
    except csv.Error:
        return True


def _lines_of_row(lines: list[str], shape: _Shape) -> int:
    """A note may go on over several lines, but not over ones that are rows by themselves."""
    for count in range(2, len(lines) + 1):
        is_a_row = lines[count - 1].count(shape.delimiter) >= shape.width - 1
        if is_a_row and shape.delimiter in lines[0]:
            break
        if not _is_open(joined := " ".join(lines[:count]), shape.delimiter):
            return count if len(_split(joined, shape.delimiter)) == shape.width else 1
    return 1


def _fit(line: str, shape: _Shape) -> list[str] | None:
    row = _split(line, shape.delimiter)
    if len(row) < shape.least or any(cell.strip() for cell in row[shape.width :]):
        return None
    return row + [""] * (shape.width - len(row))
