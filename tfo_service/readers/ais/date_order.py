"""Whether 01/02/2024 is in January or in February."""

import re
from datetime import UTC
from itertools import islice

from tfo_service.core.text import Notify, letters
from tfo_service.errors import InputError
from tfo_service.readers.ais.chunks import AisTable
from tfo_service.readers.ais.layout import DateOrder
from tfo_service.readers.ais.times import Clock, read_times, stamps_of

_STRAY_SHARE = 0.01  # of the dates may have the other order before a file is refused


def likely_order(table: AisTable) -> DateOrder:
    """Guess the order from the first rows, which saves reading most files a second time."""
    clock = Clock(DateOrder.dmy, UTC)
    for parse in islice(table.chunks(), "time" in table.headings and not table.is_log):
        read_times(stamps_of(parse().cells), clock)
    return shown_order(clock)


def shown_order(clock: Clock) -> DateOrder:
    """The order that most days above 12 have shown, or else the one that was tried."""
    return max(DateOrder, key=lambda order: (clock.shown[order], order is clock.order))


def check_order(table: AisTable, clock: Clock, notify: Notify) -> None:
    """Raise `InputError` unless the table's dates bear out the order in which they were read."""
    (other,) = set(DateOrder) - {clock.order}
    agreeing, contrary = clock.shown[clock.order], clock.shown[other]
    if contrary > (max(1, _STRAY_SHARE * agreeing) if agreeing else 0):
        raise _unclear(table, f'the order of "{clock.examples[other]}" differs from the rest')
    if not (habit := _day_first_habit(table, clock)):
        _check_shown(table, clock)
    elif clock.shown[None] and not agreeing:
        notify(f"Dates were read with the day first, as {habit}. Otherwise give --date-order mdy.")


def _check_shown(table: AisTable, clock: Clock) -> None:
    if clock.shown[None] and not any(clock.shown[order] for order in DateOrder):
        example = clock.examples[None]
        raise _unclear(table, f'nothing shows whether "{example}" has the day or the month first')


def _day_first_habit(table: AisTable, clock: Clock) -> str | None:
    if letters(table.headings.get("sender", "")) == "typeofmobile":
        return "the Danish Maritime Authority writes them"
    if re.match(r"\d+\.\d+\.", clock.examples.get(None, "")):
        return "is the custom where they are written with dots"
    return None


def _unclear(table: AisTable, cause: str) -> InputError:
    return InputError(f"{table.label}: {cause}. Choose with --date-order dmy or --date-order mdy.")
