"""What is old or missing in the reports. Advice that hid this could be a false all-clear."""

from datetime import UTC, datetime

from tfo_service.advice.plan import Prospect
from tfo_service.readers.ais.inventory import Inventory
from tfo_service.traffic.passages import Lookout

STALE_MINUTES = 30
_NAMED = 10


def warnings_of(
    advice: Prospect, inventory: Inventory, selected: int, now: datetime, lookout: Lookout
) -> list[str]:
    """Warnings of what is old or missing in the reports.

    `selected` is the number of vessels that were looked at.
    """
    warnings = []
    if (minutes := (datetime.now(UTC) - now).total_seconds() / 60) > STALE_MINUTES:
        warnings.append(
            f"STALE: this is for {now:%Y-%m-%d %H:%M} UTC, which is {_age(minutes)} ago."
        )
    elif minutes < -STALE_MINUTES:
        warnings.append(f"This is for {now:%Y-%m-%d %H:%M} UTC, which is still to come.")
    if inventory.last and (minutes := (now - inventory.last).total_seconds() / 60) > STALE_MINUTES:
        warnings.append(
            f"STALE: the last report of any vessel is {_age(minutes)} before that time."
        )
    if old := [t for t in advice.tankers if t.report_age_minutes > STALE_MINUTES]:
        named = [f"{t.track.name or t.track.mmsi} ({_age(t.report_age_minutes)})" for t in old]
        warnings.append(f"STALE: reckoned from old reports: {_listed(named)}.")
    if advice.lost:
        warnings.append(
            f"STALE: unheard for over {lookout.max_gap_hours:g} hours, and left out: "
            f"{_listed([str(track.name or track.mmsi) for track in advice.lost])}."
        )
    if inventory.untyped:
        warnings.append(f"Vessels of unknown type, which may be tankers: {inventory.untyped:,}.")
    if not advice.tankers:
        warnings.append(
            f"No tanker counts at that time. Vessels in the reports: {inventory.vessels:,}. "
            f"Selected: {selected:,}. Check the files, --at, the route and the selection."
        )
    return warnings


def _age(minutes: float) -> str:
    if minutes < 120:
        return f"{minutes:.0f} minutes"
    return f"{minutes / 60:.0f} hours" if minutes < 72 * 60 else f"{minutes / 1440:,.0f} days"


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_NAMED]) + f" and {len(names) - _NAMED} more" * (len(names) > _NAMED)
