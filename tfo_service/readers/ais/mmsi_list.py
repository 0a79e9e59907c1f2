"""The vessels that the user asks for by number."""

import csv
import re
from pathlib import Path

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais.columns import find_places
from tfo_service.readers.text_files import decode, read_bytes

_MAX_FILE_MB = 100
_MMSI = re.compile(r"(\d{1,9})(?:\.0+)?", re.ASCII)
_SEPARATORS = r"[,;\s]+"


def read_mmsis(text: str, notify: Notify) -> frozenset[int]:
    """Read MMSIs from numbers with commas between, or else from the file that the text names.

    The file is a plain list, or a table with an MMSI column.
    """
    if re.fullmatch(r"[\d,;\s]*", text):
        words = [("--mmsi", word) for word in re.split(_SEPARATORS, text)]
    else:
        path = Path(text)
        lines = decode(read_bytes(path, _MAX_FILE_MB), path, notify).split("\n")
        words = [(f"{path}, line {number}", word) for number, word in _words(lines)]
    mmsis = frozenset(_mmsi(word.strip(" \"'"), where) for where, word in words if word.strip())
    if not mmsis:
        raise InputError(f'--mmsi "{text}" lists no vessel.')
    return mmsis


def _words(lines: list[str]) -> list[tuple[int, str]]:
    delimiter = max(",;\t|", key=lines[0].count)
    try:
        rows = list(csv.reader(lines, delimiter=delimiter))
    except csv.Error:
        rows = [[]]
    if (place := find_places(rows[0], {}).get("mmsi")) is not None:
        return [(n, row[place]) for n, row in enumerate(rows[1:], start=2) if len(row) > place]
    return [
        (number, word)
        for number, line in enumerate(lines, start=1)
        for word in re.split(_SEPARATORS, line.partition("#")[0])
    ]


def _mmsi(word: str, where: str) -> int:
    if not (found := _MMSI.fullmatch(word)):
        raise InputError(f'{where}: "{word[:40]}" is no MMSI, which has at most nine digits.')
    return int(found[1])
