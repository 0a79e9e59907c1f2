"""From what a user says of files and vessels to a `Layout` and a `Selection`."""

import math
import re
from numbers import Real

from tfo_service.core.text import Notify
from tfo_service.errors import InputError, suggest
from tfo_service.readers.ais.codes import MAX_TYPE, TANKERS, TYPE_GROUPS
from tfo_service.readers.ais.layout import DateOrder, Layout
from tfo_service.readers.ais.mmsi_list import read_mmsis
from tfo_service.readers.ais.tracks import Selection
from tfo_service.readers.ais.units import unit_named
from tfo_service.readers.ais.zones import find_zone


def layout_of(
    columns: list[str] | None,
    date_order: str | None,
    timezone: str,
    encoding: str | None,
    units: list[str] | None = None,
) -> Layout:
    """Check the options that describe the files.

    Each of the `columns` is FIELD=HEADING, or several such with commas between, and likewise each
    of the `units` is FIELD=UNIT.
    """
    if date_order is not None and date_order not in list(DateOrder):
        raise InputError(f'--date-order is dmy or mdy, not "{date_order}".')
    named = _by_field(units, "--unit", "FIELD=UNIT, such as speed=km/h")
    return Layout(
        _by_field(columns, "--column", "FIELD=HEADING, such as lat=Breite"),
        DateOrder(date_order) if date_order else None,
        find_zone(timezone),
        encoding,
        {field: unit_named(field, name) for field, name in named.items()},
    )


def _by_field(texts: list[str] | None, option: str, form: str) -> dict[str, str]:
    values: dict[str, str] = {}
    # Split only at a comma that the next FIELD= follows, since a heading may hold commas.
    for pair in (p for text in texts or () for p in re.split(r",(?=\s*\w+=)", text)):
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals:
            raise InputError(f'{option} takes {form}, not "{pair}".')
        if values.setdefault(name.lower(), value) != value:
            raise InputError(f"{option} names two {option[2:]}s for {name}.")
    return values


def selection_of(
    types: list[str] | None,
    min_length: float | None,
    max_length: float | None,
    mmsis: list[str] | None,
    notify: Notify,
) -> Selection:
    """Check the options that select vessels.

    With none of them, the tankers are selected. If any is given, the options alone decide.
    """

    lengths = [length for length in (min_length, max_length) if length is not None]
    if not all(isinstance(length, Real) and 0 <= length < math.inf for length in lengths):
        raise InputError("--min-length and --max-length take a number of metres, 0 or more.")
    if lengths != sorted(lengths):
        raise InputError("--min-length is above --max-length.")
    return Selection(
        types=_type_codes(types) if types else None if lengths or mmsis else TANKERS,
        min_length_m=None if min_length is None else float(min_length),
        max_length_m=None if max_length is None else float(max_length),
        mmsis=frozenset().union(*(read_mmsis(text, notify) for text in mmsis)) if mmsis else None,
    )


def _type_codes(texts: list[str]) -> frozenset[int] | None:
    words = [word.strip().lower() for text in texts for word in text.split(",")]
    codes = frozenset().union(*(_codes_of(word) for word in words if word != "all"))
    return None if "all" in words else codes


def _codes_of(word: str) -> frozenset[int]:
    if found := re.fullmatch(r"(\d{1,9})(?:(?:-|\.\.)(\d{1,9}))?", word):
        first, last = int(found[1]), int(found[2] or found[1])
        if not 1 <= first <= last <= MAX_TYPE:
            raise InputError(f"--type {word}: codes go from 1 to {MAX_TYPE}, the lower one first.")
        return frozenset(range(first, last + 1))
    if (group := word.removesuffix("s")) not in TYPE_GROUPS:
        raise InputError(f'--type: there is no "{word}". {suggest(word, [*TYPE_GROUPS, "all"])}')
    return TYPE_GROUPS[group]
