"""What the user says of files that do not explain themselves."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, tzinfo
from enum import StrEnum

from tfo_service.errors import InputError, suggest
from tfo_service.readers.ais.columns import FIELDS
from tfo_service.readers.ais.units import Unit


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
    units: Mapping[str, Unit] = field(default_factory=dict)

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
