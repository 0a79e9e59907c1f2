"""Whether 01/02/2024 is in January or in February."""

from datetime import UTC

import numpy as np

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais.chunks import AisTable
from tfo_service.readers.ais.columns import letters
from tfo_service.readers.ais.layout import DateOrder
from tfo_service.readers.ais.times import Clock, read_times, stamps_of

_STRAY_SHARE = 0.01  # of the dates may have the other order before a file is refused


def likely_order(table: AisTable) -> DateOrder:
    """Guess the order by reading until a day above 12 shows it. `check_order` has the last word."""
    clock = Clock(DateOrder.dmy, UTC)
    for parse in table.chunks():
        seconds = read_times(stamps_of(parse().cells), clock)
        if clock.shown[DateOrder.dmy] != clock.shown[DateOrder.mdy]:
            return max(DateOrder, key=lambda order: clock.shown[order])
        # Times that were read without noting anything have no order to show, so stop reading.
        if _is_danish(table) or (not clock.shown and np.isfinite(seconds).any()):
            return DateOrder.dmy
    _check_shown(table, clock)
    return DateOrder.dmy


def check_order(table: AisTable, clock: Clock, notify: Notify) -> None:
    """Raise `InputError` unless the table's dates bear out the order in which they were read."""
    (other,) = set(DateOrder) - {clock.order}
    agreeing, contrary = clock.shown[clock.order], clock.shown[other]
    if contrary > (max(1, _STRAY_SHARE * agreeing) if agreeing else 0):
        raise _unclear(table, f'the order of "{clock.examples[other]}" differs from the rest')
    if not _is_danish(table):
        _check_shown(table, clock)
    elif clock.shown[None] and not agreeing:
        notify("Dates were read with the day first, as the Danish Maritime Authority writes them.")


def _check_shown(table: AisTable, clock: Clock) -> None:
    if clock.shown[None] and not any(clock.shown[order] for order in DateOrder):
        example = clock.examples[None]
        raise _unclear(table, f'nothing shows whether "{example}" has the day or the month first')


def _is_danish(table: AisTable) -> bool:
    return letters(table.headings.get("sender", "")) == "typeofmobile"


def _unclear(table: AisTable, cause: str) -> InputError:
    return InputError(f"{table.label}: {cause}. Choose with --date-order dmy or --date-order mdy.")
