"""What the user says of files that do not explain themselves."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, timedelta, timezone, tzinfo
from enum import StrEnum

from tfo_service.errors import InputError, suggest
from tfo_service.readers.ais.columns import FIELDS


class DateOrder(StrEnum):
    dmy = "dmy"
    mdy = "mdy"


@dataclass(frozen=True)
class Layout:
    """How to read files whose headings, dates or encoding are not recognised unaided."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """For a field, its column's heading or number; or "" to leave the field out."""
    date_order: DateOrder | None = None
    zone: tzinfo = UTC
    """The time zone of the times that name none."""
    encoding: str | None = None

    def __post_init__(self) -> None:
        for name in self.columns:
            if name not in FIELDS:
                raise InputError(f'--column: there is no field "{name}". {suggest(name, FIELDS)}')
        try:
            "".encode(self.encoding or "utf-8")
        except (LookupError, ValueError):
            raise InputError(
                f'There is no encoding "{self.encoding}". One example is cp1250.'
            ) from None


def find_zone(name: str) -> tzinfo:
    """The time zone with a name such as Europe/Oslo, or an offset such as +02:00."""
    from zoneinfo import ZoneInfo, available_timezones

    if name.upper() in ("UTC", "GMT", "Z"):
        return UTC
    if found := re.fullmatch(r"(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d))?", name.upper()):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return timezone(offset if found[1] == "+" else -offset)
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = suggest(name, sorted(available_timezones()))
        if not hint.startswith("Did"):
            hint = "Examples are Europe/Oslo and +02:00."
        raise InputError(f'There is no time zone "{name}". {hint}') from None
