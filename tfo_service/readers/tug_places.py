"""Where the user says that the tugs are: typed, as Python values, or in a table."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tfo_service.core.limits import MAX_TUGS
from tfo_service.core.text import Notify, clean_label
from tfo_service.errors import InputError
from tfo_service.readers.place_tables import Place, cell_text, table_places
from tfo_service.readers.positions import Point, point_of, position
from tfo_service.readers.sheets import FRAME, Sheet, frame_sheet, read_sheets

_MMSI = re.compile(r"(\d{9})(\.0+)?", re.ASCII)
_FILE_NAME = re.compile(r".*\.[a-z]{3,4}", re.IGNORECASE)
_HINT = (
    "--tug takes decimal degrees or an MMSI, such as Nord=70.5,20.1. It also takes degrees and "
    "minutes, such as 70°30'N 20°06'E, or the file of a table."
)


class TugPlace(NamedTuple):
    """A tug's name, which may be empty, and its position or its MMSI."""

    name: str
    place: Point | int


def tug_places(given: Any, notify: Notify) -> list[TugPlace]:
    """From a dict of places by name, a table, or a list of places and tables.

    A table is a path or a DataFrame. A place is a pair, an MMSI, or text as --tug takes it.
    """
    if isinstance(given, Mapping):
        places = [TugPlace(_name(str(name)), _place(own, name)) for name, own in given.items()]
    else:
        is_one = isinstance(given, str | os.PathLike) or hasattr(given, "columns")
        items = [given] if is_one else given if isinstance(given, Iterable) else []
        places = [place for item in items for place in _listed(item, notify)]
    if not places:
        raise InputError("Say where each tug is now, as in tugs=[(70.5, 20.1), (71.2, 26.0)].")
    return places


def _listed(item: Any, notify: Notify) -> Iterable[TugPlace]:
    if hasattr(item, "columns"):
        return _table([frame_sheet(item)], FRAME, notify)
    if isinstance(item, os.PathLike) or (isinstance(item, str) and _is_file_name(item)):
        return _table(read_sheets(Path(item), notify, None), Path(item), notify)
    if isinstance(item, str) and "=" in item:
        name, _, place = item.rpartition("=")
        return [TugPlace(_name(name), _place(place, name))]
    return [TugPlace("", _place(item, ""))]


def _is_file_name(text: str) -> bool:
    exists = os.path.exists(text)  # noqa: PTH110 (Path.exists raises for a name that is too long)
    return bool(_FILE_NAME.fullmatch(text) or (exists and not _MMSI.fullmatch(text)))


def _name(text: str) -> str:
    return clean_label(text, "A tug's name")


def _place(given: Any, name: object) -> Point | int:
    is_many = isinstance(given, Iterable) and not isinstance(given, str)
    cells = list(map(cell_text, given if is_many else [given]))
    text = ",".join(cells)
    where = f"--tug {name}{'=' * (name != '')}{text[:100]}"
    if len(cells) == 2:
        return point_of(cells[0], cells[1], where)
    return int(found[1]) if (found := _MMSI.fullmatch(text)) else position(text, where, _HINT)


def _table(sheets: list[Sheet], path: Path, notify: Notify) -> Iterator[TugPlace]:
    if (found := table_places(sheets, path, notify, or_mmsi=True)) is None:
        raise InputError(f"{path} is not a table with the columns lat and lon, or mmsi.")
    rows, mmsis = list(islice(found, MAX_TUGS + 1)), set()
    if not 1 <= len(rows) <= MAX_TUGS:
        raise InputError(f"{path} must have one row for each tug, and 1 to {MAX_TUGS} tugs.")
    for row in rows:
        if _MMSI.fullmatch(row.mmsi) and row.mmsi in mmsis:
            raise InputError(f"{row.where}: MMSI {row.mmsi} is there twice. A tug has one row.")
        mmsis.add(row.mmsi)
        yield TugPlace(row.name and clean_label(row.name, f"{row.where}: the name"), _in_row(row))


def _in_row(row: Place) -> Point | int:
    if row.lat or row.lon or row.position:
        return row.point()
    if not row.mmsi:
        raise InputError(f"{row.where}: the tug has neither a position nor an MMSI.")
    # A spreadsheet may group the digits.
    if not (found := _MMSI.fullmatch(re.sub(r"[\s,.'](?=\d{3})", "", row.mmsi))):
        raise InputError(f'{row.where}: "{row.mmsi[:50]}" is not an MMSI, which has nine digits.')
    return int(found[1])
