"""How to take a table's numbers and times: by an option, by its headings, or by its values."""

from datetime import UTC, tzinfo

import numpy as np
import pyarrow as pa

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais.cells import coordinates, numbers
from tfo_service.readers.ais.chunks import AisTable, Cells
from tfo_service.readers.ais.columns import FIELDS, stated_unit
from tfo_service.readers.ais.date_order import likely_order
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.units import MAX_DRAUGHT_M, METRES_OR_TENTHS, UNITS, USUAL, Unit
from tfo_service.readers.ais.zones import ALL_YEAR, LOCAL, find_zone, zone_in

_NO_SPEED = 102.3, 1023, 1024  # "not available", which a conversion may have left as it was


class Measures:
    """The units, the time zone and the order of day and month of one table."""

    def __init__(self, table: AisTable, layout: Layout, notify: Notify) -> None:
        self.table, self._chosen = table, layout.units
        self.zone = _zone(table, layout.zone, notify)
        self.order = layout.date_order or likely_order(table)
        self.shown: dict[str, tuple[Unit, str]] = {}
        """The units that the values have shown, each with how they did."""

    def stated(self, field: str) -> Unit | None:
        """The unit that an option or the heading gives, which the values cannot overrule."""
        return self._chosen.get(field) or stated_unit(field, self.table.headings.get(field, ""))

    def unit(self, field: str) -> Unit:
        return self.stated(field) or (self.shown[field][0] if field in self.shown else USUAL[field])

    def converted(self, cells: Cells) -> Cells:
        """The cells with their numbers in degrees, knots and metres."""
        converted = dict(cells)
        for field in UNITS.keys() & cells.keys():
            if field in ("lat", "lon"):
                values = coordinates(cells[field], "lat" if field == "lat" else "lon")
            else:
                values = numbers(cells[field])
            if field == "speed":
                values = np.where(np.isin(values.round(2), _NO_SPEED), np.nan, values)
            if field == "course" and self.table.headings.get("time") == "BaseDateTime":
                # NOAA's older files took the course's 12 bits, which hold 409.6 degrees, as signed.
                values = np.where((values >= -204.8) & (values < 0), values + 409.6, values)
            if self.unit(field) is METRES_OR_TENTHS:
                values = np.where(values > MAX_DRAUGHT_M, values / 10, values)
            per = self.unit(field).per
            converted[field] = pa.array(values if per == 1 else values / per)
        return converted

    def columns(self) -> tuple[tuple[str, str, str], ...]:
        """Each field that was read from a column, with its heading and its unit or time zone."""
        units = {field: self.unit(field).name for field in UNITS}
        units["time"] = f"{self.zone}, unless a time names its zone"
        return tuple(
            (
                field,
                self.table.headings[field].strip() or "(from the sentences)",
                units.get(field, ""),
            )
            for field in FIELDS
            if field in self.table.headings
        )


def _zone(table: AisTable, given: tzinfo, notify: Notify) -> tzinfo:
    """A heading that names a zone overrules the option, which may be meant for other files."""
    headings = (table.headings.get(field, "") for field in ("time", "date"))
    heading, name = next(((h, name) for h in headings if (name := zone_in(h)[1])), ("", ""))
    says = f'{table.label}: the heading "{heading}"'
    if not name or table.is_list:
        return given
    if name == LOCAL or name.lower() in ALL_YEAR:
        if given is not UTC:
            return given
        if name == LOCAL:
            raise InputError(f"{says} says that times are local. Name their zone with --timezone.")
        notify(
            f"{says} was taken to mean the clock of {ALL_YEAR[name.lower()]}, with summer time. "
            "For a fixed offset, give --timezone."
        )
    try:
        zone = find_zone(ALL_YEAR.get(name.lower(), name))
    except InputError as error:
        if given is UTC:
            raise InputError(f"{says}: {error} Name the zone with --timezone.") from None
        return given
    if given not in (UTC, zone):
        notify(f"{says} names its zone, so --timezone is not used for this file.")
    return zone
