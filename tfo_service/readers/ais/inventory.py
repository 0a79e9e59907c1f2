"""What the files held."""

from dataclasses import dataclass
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
    """Of all vessels, selected or not. `rows` is `reports` plus all that were dropped."""

    rows: int
    reports: int
    vessels: int
    """Those with a usable report."""
    tankers: int
    untyped: int
    first: datetime | None
    last: datetime | None
    dropped: dict[str, int]
    """For every reason, also those that count 0."""
