"""Telling the user what was amiss with a table."""

import re
from collections.abc import Iterator

from tfo_service.errors import InputError
from tfo_service.readers.ais.chunks import AisTable
from tfo_service.readers.ais.intake import Tally
from tfo_service.readers.ais.inventory import Reason

_ROUNDED = re.compile(r"\W*\d(?:[.,]\d*)?e\+?0?[6-8]\W*", re.IGNORECASE)
_ROUNDING = (
    "A spreadsheet has rounded the MMSIs, and their last digits are lost. Use the original file, "
    "or import the column into the spreadsheet as text."
)
_ADVICE = {
    Reason.bad_line: ("no line can be read", "Each row needs as many cells as the header."),
    Reason.no_mmsi: ("no row has an MMSI", "Name its column with --column mmsi=HEADING."),
    Reason.no_time: (
        "no row has a date and time that can be read",
        "One such is 2022-09-17T13:03:21Z. See also --column and --date-order.",
    ),
}
_LOG_ADVICE = {
    Reason.bad_line: (
        "no line can be read",
        "A sentence needs a right checksum, and so does a tag block that has one.",
    ),
    Reason.no_time: (
        "no position has a time that can be read",
        "A log needs one for each message: in a tag block, in a $PGHP line, before or after the "
        "sentence, or in RMC or ZDA sentences.",
    ),
}


def refuse_unreadable(table: AisTable, tally: Tally) -> None:
    """Bad rows are only counted, unless one fault spoils them all."""
    dropped = tally.dropped
    if tally.rows > dropped.total() or dropped[Reason.no_position]:
        return
    advice = _LOG_ADVICE if table.headings.get("lat") == "" else _ADVICE
    # A file's details of vessels are of use by themselves, but not if it has lost its positions.
    reasons = [Reason.no_time] if dropped[Reason.vessel_details] else advice
    reason = max(reasons, key=lambda reason: (dropped[reason], reason is Reason.no_time))
    if dropped[reason]:
        fault, remedy = advice[reason]
        remedy = _ROUNDING if reason is Reason.no_mmsi and _is_rounded(tally) else remedy
        raise InputError(f"{table.label}: {fault}{tally.example(reason)}. {remedy}")


def remarks_on(table: AisTable, tally: Tally) -> Iterator[str]:
    """Sentences that follow the table's label and a colon."""
    for reason, what in (Reason.bad_line, "bad lines"), (Reason.no_time, "missing or bad times"):
        if count := tally.dropped[reason]:
            yield f"{what}: {count:,}{tally.example(reason)}."
    if _is_rounded(tally):
        count = tally.dropped[Reason.no_mmsi]
        yield f"rows with no MMSI: {count:,}{tally.example(Reason.no_mmsi)}. {_ROUNDING}"
    for field, what in ("type", "ship types"), ("status", "statuses"):
        if words := ", ".join(f'"{word[:40]}"' for word in sorted(tally.strange.get(field, ()))):
            yield f"{what} such as {words} are not understood, so count as unknown."
    yield from table.unread
    if table.is_list:
        yield "it has no positions, and was read as a list of vessels."
    elif tally.dropped[Reason.no_position] and tally.rows == tally.dropped.total():
        yield (
            f"no row has a usable position in degrees{tally.example(Reason.no_position)}. "
            "Name another unit with --unit lat=UNIT,lon=UNIT."
        )


def _is_rounded(tally: Tally) -> bool:
    return bool(_ROUNDED.fullmatch(tally.examples.get(Reason.no_mmsi, "")))
