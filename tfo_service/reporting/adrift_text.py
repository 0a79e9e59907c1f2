"""What the advice says of the tankers that seem adrift."""

import math
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from tfo_service.advice.adrift import Casualty
from tfo_service.advice.gaps import STALE_MINUTES, duration
from tfo_service.core.text import printable
from tfo_service.reporting.terminal import wrapped

_LATEST_HOURS = 24 * 365


def adrift_lines(casualties: Sequence[Casualty], now: datetime) -> Iterator[str]:
    """A paragraph for each, to stand above all the other advice."""
    for casualty in casualties:
        heading, *rest = map(printable, adrift_sentences(casualty, now))
        yield from (heading, *wrapped(" ".join(rest)), "")
    if casualties:
        tugs = [casualty.tug.name for casualty in casualties if casualty.tug]
        shared = " Each is for a tug that has no other call." * (len(set(tugs)) < len(tugs))
        yield from wrapped(
            f"The times are for a tug that is sent now, straight over the sea.{shared} The plan "
            "below is a patrol, and sends no tug to the rescue."
        )
        yield ""


def adrift_sentences(casualty: Casualty, now: datetime) -> Iterator[str]:
    """Which ship it is, why it seems adrift, how it moves, and who would reach it."""
    seen, tug = casualty.seen, casualty.tug
    yield f"ADRIFT: {seen.label} seems to be adrift."
    yield f"It {seen.sign_of_drift}."
    if seen.track.ship_type is None:
        yield "Its type is unknown, so it may be a tanker."
    if math.isnan(seen.lat):
        yield "It has given no usable position, so no tug can be named."
        return
    motion = "its speed is unknown"
    if not math.isnan(seen.speed_knots):
        course = "" if math.isnan(seen.course_deg) else f" towards {seen.course_deg:.0f}°"
        motion = f"makes {seen.speed_knots:.1f} knots{course}"
    yield f"It is at {seen.lat:.4f}, {seen.lon:.4f} and {motion}."
    if 60 * seen.age_hours > STALE_MINUTES:
        yield f"Its last position is {duration(60 * seen.age_hours)} old."
    if tug is None or casualty.reach_hours > _LATEST_HOURS:
        yield "No tug can catch up with it."
    else:
        tow = f", and needs {tug.hook_up_hours:g} hours more to hook up" * bool(tug.hook_up_hours)
        yield f'Tug "{tug.name}" would reach it {_when(casualty.reach_hours, now)}{tow}.'
    if casualty.crossing_hours < _LATEST_HOURS:
        is_late = not tug or casualty.crossing_hours < casualty.reach_hours + tug.hook_up_hours
        verdict = ", before any tug has it in tow" * is_late
        yield f"It would drift across the route {_when(casualty.crossing_hours, now)}{verdict}."


def _when(hours: float, now: datetime) -> str:
    return f"in {hours:.1f} hours, at {now + timedelta(hours=hours):%Y-%m-%d %H:%M} UTC"
