"""Columns of numbers and words, however they are spelled."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import DTypeLike, NDArray

from tfo_service.core.arrays import Floats
from tfo_service.readers.positions import Axis, degrees

_PADDING = " \t\u00a0\u202f\"'="
_NUMBER = r"^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"
_ANGLE = r"(\d{1,3}(?:\.\d*)?)"
# Rewritings to a plain number, such as "70.5°N" to 70.5 and "W 3.2" to -3.2.
_DEGREES = [
    (rf"^{_ANGLE}[ °]*[NE]$|^[NE] ?{_ANGLE}°?$", r"\1\2"),
    (rf"^{_ANGLE}[ °]*[SW]$|^[SW] ?{_ANGLE}°?$", r"-\1\2"),
    (r"^[−–]", "-"),
    (r" ?°$", ""),
]


def trimmed(column: pa.Array) -> pa.Array:
    """The column without the spaces, quotation marks and equals signs around its values."""
    return pc.utf8_trim(column, _PADDING)


def numbers(column: pa.Array) -> Floats:
    """The column as floats, with NaN where a cell holds no number.

    No AIS quantity reaches 1,000, so a comma is a decimal mark.
    """
    if not pa.types.is_string(column.type):
        return _floats(column)
    if (values := cast_or_none(column, pa.float64())) is None:
        column = pc.replace_substring(trimmed(column), ",", ".")
        values = cast_or_none(column, pa.float64())
    if values is not None:
        return _floats(values)
    result = _where_valid(column)
    odd = np.flatnonzero(np.isnan(result))
    column = column.take(odd)
    for pattern, plain in _DEGREES:
        column = pc.replace_substring_regex(column, pattern, plain)
    result[odd] = _where_valid(column)
    return result


def coordinates(column: pa.Array, axis: Axis) -> Floats:
    """As `numbers`, for latitudes or longitudes, which may have minutes and seconds too."""
    values = numbers(column)
    if pa.types.is_string(column.type) and (odd := np.flatnonzero(np.isnan(values))).size:
        values = values.copy()
        values[odd] = translated(column.take(odd), lambda text: degrees(text, axis), np.float64)
    return values


def identifiers(column: pa.Array) -> Floats:
    """The column as whole numbers, with NaN where a cell holds none.

    A number that a spreadsheet has rounded to 2.57E+08 counts as none, since it would merge
    vessels.
    """
    if not pa.types.is_string(column.type):
        values = _floats(column)
        return np.where(values == np.floor(values), values, np.nan)
    if (whole := cast_or_none(column, pa.int64())) is not None:
        return _floats(whole)
    encoded = column.fill_null("").dictionary_encode()
    text = trimmed(encoded.dictionary)
    # In turn: 2.57123456E+08 with all nine digits, 257123456.0, and 257 123 456.
    text = pc.replace_substring_regex(text, r"^(\d)[.,](\d{8})0*[eE]\+?0?8$", r"\1\2")
    text = pc.replace_substring_regex(text, r"[.,]0{0,2}$|^(\d{4,})[.,]0+$", r"\1")
    text = pc.replace_substring_regex(text, "[., '’\u00a0\u202f](\\d{3})", r"\1")
    return _where_valid(text, r"^\d+$")[indices_of(encoded)]


def translated(column: pa.Array, meaning: Callable[[str], Any], kind: DTypeLike) -> NDArray[Any]:
    """The column with each cell replaced by its `meaning`.

    That is asked once for each different value, and gets "" for an empty cell.
    """
    encoded = column.dictionary_encode()
    words = [*words_of(encoded), ""]  # an empty cell's index is -1, which takes the last
    return np.fromiter(map(meaning, words), kind, len(words)).take(indices_of(encoded))


def words_of(column: pa.Array) -> list[str]:
    """The column's different values, as text."""
    return list(column.dictionary_encode().dictionary.cast(pa.string()).to_pylist())


def indices_of(encoded: pa.DictionaryArray) -> NDArray[np.int32]:
    """Each cell's place in the column's dictionary, or -1 for an empty cell."""
    return np.asarray(encoded.indices.fill_null(-1))


def cast_or_none(column: pa.Array, kind: pa.DataType) -> pa.Array | None:
    with suppress(pa.ArrowInvalid):
        column[:20].cast(kind)  # failing is slow, so fail early
        return column.cast(kind)
    return None


def _where_valid(column: pa.Array, pattern: str = _NUMBER) -> Floats:
    return _floats(pc.if_else(pc.match_substring_regex(column, pattern), column, None)).copy()


def _floats(column: pa.Array) -> Floats:
    if pa.types.is_timestamp(column.type):
        return np.full(len(column), np.nan)
    return np.asarray(column.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False))
