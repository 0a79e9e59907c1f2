"""Advice as tables and as text."""

import textwrap
from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise

from tfo_service.advice.plan import Outlook, Prospect, Voyage
from tfo_service.core.arrays import Bools
from tfo_service.core.rows import Record
from tfo_service.core.text import printable
from tfo_service.reporting.terminal import table_lines, wrapped
from tfo_service.traffic.passages import KMH_A_KNOT

CAUTION = (
    "This rests on a one-dimensional model, which knows no land, depth, weather or other traffic. "
    "It is no aid to navigation."
)
TANKER_COLUMNS = (
    *("mmsi", "name", "lat", "lon", "report_age_minutes", "out_of_reach_now"),
    *("out_of_reach_next_hour_staying", "out_of_reach_next_hour_moving"),
    *("hours_out_of_reach_staying", "hours_out_of_reach_moving"),
)


def tug_row(voyage: Voyage) -> Record:
    """Where a tug should be in an hour, and the speed and course that take it there."""
    return {
        "tug": voyage.name,
        "lat": float(voyage.lat[1]),
        "lon": float(voyage.lon[1]),
        "speed_kmh": voyage.speed_kmh,
        "speed_knots": voyage.speed_kmh / KMH_A_KNOT,
        "course_deg": voyage.course_deg,
        "from_km": float(voyage.km[0]),
        "to_km": float(voyage.km[1]),
    }


def tanker_row(tanker: Outlook) -> Record:
    """A tanker's values under `TANKER_COLUMNS`. The counts of hours leave out the present one."""
    values = (
        *(tanker.track.mmsi, tanker.track.name, tanker.lat, tanker.lon, tanker.report_age_minutes),
        *(bool(tanker.staying[0]), bool(tanker.staying[1]), bool(tanker.moving[1])),
        *(int(tanker.staying[1:].sum()), int(tanker.moving[1:].sum())),
    )
    return dict(zip(TANKER_COLUMNS, values, strict=True))


def advice_lines(advice: Prospect, now: datetime, configuration: str) -> Iterator[str]:
    """The advice for a terminal: where the tugs should go, and which tankers are out of reach."""
    yield printable(f"Where to be an hour after {now:%Y-%m-%d %H:%M} UTC, by {configuration}:")
    yield ""
    places = {"lat": 4, "lon": 4, "course_deg": 0}
    rows = [
        {k: round(v, places.get(k, 1)) if isinstance(v, float) else v for k, v in row.items()}
        for row in map(tug_row, advice.voyages)
    ]
    for row in rows:
        row.update(lat=f"{row['lat']:8.4f}", lon=f"{row['lon']:9.4f}")
    yield from table_lines(list(rows[0]), [list(row.values()) for row in rows])
    yield ""
    yield from _exposure_lines(advice)
    yield ""
    yield from textwrap.wrap(CAUTION, 80)


def _exposure_lines(advice: Prospect) -> Iterator[str]:
    tankers, horizon = advice.tankers, len(advice.voyages[0].km) - 1
    yield f"Tankers under way near the route: {len(tankers)}."
    if not tankers:
        yield "That is no all-clear: it may be that the reports miss them."
        return
    if not (exposed := [t for t in tankers if t.staying.any() or t.moving.any()]):
        yield f"None is out of reach, now or in the next {horizon} hours."
        return
    yield f"Out of reach now: {sum(t.staying[0] for t in tankers)}."
    staying = sum(t.staying[1:].sum() for t in tankers)
    moving = sum(t.moving[1:].sum() for t in tankers)
    yield from wrapped(
        f"Hours out of reach in the next {horizon}, summed over the tankers: {staying} if the tugs "
        f"stay, {moving} if they follow the plan."
    )
    yield ""
    yield from table_lines(
        ("mmsi", "name", "now", "hours, if the tugs stay", "if they move"),
        [
            (
                str(t.track.mmsi),
                t.track.name,
                "out" if t.staying[0] else "",
                _spells(t.staying),
                _spells(t.moving),
            )
            for t in exposed
        ],
    )


def _spells(out_of_reach: Bools) -> str:
    """The hours after now, as "1-4, 9"."""
    # With False at both ends, the changes come in pairs: a spell's first hour, and the one after
    # it.
    flags = [False, *out_of_reach[1:].tolist(), False]
    edges = [hour for hour, (a, b) in enumerate(pairwise(flags), start=1) if a != b]
    spells = zip(edges[::2], edges[1::2], strict=True)
    return ", ".join(f"{a}" if b == a + 1 else f"{a}-{b - 1}" for a, b in spells) or "none"
