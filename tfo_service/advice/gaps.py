"""What is old or missing in the reports. Advice that hid this could be a false all-clear."""

import math
from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import groupby
from operator import itemgetter

from tfo_service.advice.omissions import Omission
from tfo_service.advice.sightings import Sighting
from tfo_service.readers.ais.inventory import Inventory
from tfo_service.traffic.passages import Lookout

STALE_MINUTES = 30


def untimeliness(now: datetime) -> list[str]:
    """A warning if advice for this time is not for the present."""
    if (minutes := (datetime.now(UTC) - now).total_seconds() / 60) > STALE_MINUTES:
        return [f"STALE: this is for {now:%Y-%m-%d %H:%M} UTC, which is {duration(minutes)} ago."]
    future = f"This is for {now:%Y-%m-%d %H:%M} UTC, which is still to come."
    return [future] * (minutes < -STALE_MINUTES)


def warnings_of(
    counted: Sequence[Sighting],
    left_out: Sequence[tuple[Sighting, Omission]],
    untyped: Sequence[Sighting],
    lookout: Lookout,
    inventory: Inventory,
    selected: int,
    now: datetime,
) -> list[str]:
    """Warnings of what is old or missing in the reports.

    `selected` is the number of vessels that were looked at.
    """
    warnings = []
    if inventory.last and (minutes := (now - inventory.last).total_seconds() / 60) > STALE_MINUTES:
        warnings.append(
            f"STALE: the last report of any vessel is {duration(minutes)} before that time."
        )
    if old := [seen for seen in counted if 60 * seen.age_hours > STALE_MINUTES]:
        named = (f"{seen.label}, {duration(60 * seen.age_hours)} old" for seen in old)
        warnings.append(f"STALE: reckoned from old reports: {'; '.join(named)}.")
    if unknown := [seen.label for seen in counted if math.isnan(seen.speed_knots)]:
        warnings.append(f"Of unknown speed, and counted as lying still: {', '.join(unknown)}.")
    for why, omitted in groupby(left_out, itemgetter(1)):
        start = "STALE: left out" if why is Omission.unheard else "Left out"
        names = ", ".join(seen.label for seen, _ in omitted)
        warnings.append(f"{start} ({why.text(lookout)}): {names}.")
    if inventory.untyped:
        warnings.append(f"Vessels of unknown type, which may be tankers: {inventory.untyped:,}.")
    if slow := [seen.label for seen in untyped if seen.sign_of_drift]:
        warnings.append(f"Of unknown type, and as slow as a ship adrift: {', '.join(slow)}.")
    if not counted:
        warnings.append(
            f"No tanker counts at that time. Vessels in the reports: {inventory.vessels:,}. "
            f"Selected: {selected:,}. Check the files, --at, the route and the selection."
        )
    return warnings


def duration(minutes: float) -> str:
    if minutes < 120:
        return f"{minutes:.0f} minutes"
    return f"{minutes / 60:.0f} hours" if minutes < 72 * 60 else f"{minutes / 1440:,.0f} days"
