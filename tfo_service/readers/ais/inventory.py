"""What the files held."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum


class Reason(StrEnum):
    """Why a row is no usable report. The first that applies is counted."""

    bad_line = "bad_line"
    incomplete_message = "incomplete_message"
    other_message = "other_message"
    no_mmsi = "no_mmsi"
    not_a_ship = "not_a_ship"
    vessel_details = "vessel_details"
    no_time = "no_time"
    no_position = "no_position"
    duplicate = "duplicate"
    same_time = "same_time"
    wild_position = "wild_position"


@dataclass(frozen=True)
class Inventory:
    """What some AIS files hold, counting all vessels, whether they were selected or not."""

    rows: int
    """The number of table rows and log messages. It is `reports` plus all that were dropped."""
    reports: int
    """The number of rows that give a usable position."""
    vessels: int
    """The number of vessels with at least one usable position."""
    tankers: int
    """How many of those vessels are tankers, which have the AIS type codes 80 to 89."""
    untyped: int
    """How many of those vessels are of no known type."""
    first: datetime | None
    """The time of the earliest usable report, in UTC, or None if there is none."""
    last: datetime | None
    """The time of the latest usable report, in UTC, or None if there is none."""
    dropped: dict[str, int]
    """The number of other rows for each reason, such as "duplicate". Every reason is listed."""
    columns: list[dict[str, str]] = field(default_factory=list)
    """Which columns were used: for each its `file`, `field`, `heading`, and `unit` or time zone."""
