"""What the reports say of a tanker that seems adrift."""

import math
from collections.abc import Iterator
from datetime import datetime, timedelta

from tfo_service.advice.gaps import STALE_MINUTES, duration
from tfo_service.advice.sightings import Sighting

LATEST_HOURS = 24 * 365


def sighting_sentences(seen: Sighting) -> Iterator[str]:
    """Which ship it is, why it seems adrift, and how it moves."""
    yield f"ADRIFT: {seen.label} seems to be adrift."
    yield f"It {seen.sign_of_drift}."
    if seen.track.ship_type is None:
        yield "Its type is unknown, so it may be a tanker."
    if not seen.is_placed:
        yield "It has given no usable position, so no tug can be named."
        return
    yield f"It is at {seen.lat:.4f}, {seen.lon:.4f} and {motion_of(seen)}."
    if 60 * seen.age_hours > STALE_MINUTES:
        yield f"Its last position is {duration(60 * seen.age_hours)} old."


def motion_of(seen: Sighting) -> str:
    if math.isnan(seen.speed_knots):
        return "its speed is unknown"
    course = "" if math.isnan(seen.course_deg) else f" towards {seen.course_deg % 360:.0f}°"
    return f"makes {seen.speed_knots:.1f} knots{course}"


def when(hours: float, now: datetime) -> str:
    return f"in {hours:.1f} hours, at {now + timedelta(hours=hours):%Y-%m-%d %H:%M} UTC"
