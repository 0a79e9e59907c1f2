"""Advice as tables and as text."""

import math
import textwrap
from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise

from tfo_service.advice.adrift import Casualty
from tfo_service.advice.plan import Outlook, Prospect, Voyage
from tfo_service.core.arrays import Bools
from tfo_service.core.rows import Record, records_of
from tfo_service.core.text import printable
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.reporting.adrift_text import adrift_lines
from tfo_service.reporting.terminal import table_lines, wrapped

CAUTION = (
    "This rests on a one-dimensional model, which knows no land, depth, weather or other traffic. "
    "It is no aid to navigation."
)
TANKER_COLUMNS = (
    *("mmsi", "name", "lat", "lon", "report_age_minutes", "out_of_reach_now"),
    *("out_of_reach_next_hour_staying", "out_of_reach_next_hour_moving"),
    *("hours_out_of_reach_staying", "hours_out_of_reach_moving"),
    *("adrift", "first_tug", "hours_to_reach"),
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


def tanker_rows(advice: Prospect) -> list[Record]:
    """The values under `TANKER_COLUMNS` of the tankers that seem adrift, and then of the others.

    The counts of hours leave out the present one.
    """
    adrift = {casualty.seen: _casualty_values(casualty) for casualty in advice.adrift}
    counted = {tanker.seen: _outlook_values(tanker) for tanker in advice.tankers}
    rows = (
        (
            *(seen.track.mmsi, seen.track.name),
            *(None if math.isnan(v) else v for v in (seen.lat, seen.lon, 60 * seen.age_hours)),
            *counted.get(seen, [None] * 5),
            *adrift.get(seen, (False, None, None)),
        )
        for seen in dict.fromkeys([*adrift, *counted])
    )
    return records_of(TANKER_COLUMNS, rows)


def _outlook_values(tanker: Outlook) -> tuple[bool, bool, bool, int, int]:
    return (
        *(bool(tanker.staying[0]), bool(tanker.staying[1]), bool(tanker.moving[1])),
        *(int(tanker.staying[1:].sum()), int(tanker.moving[1:].sum())),
    )


def _casualty_values(casualty: Casualty) -> tuple[bool, str | None, float | None]:
    return (True, casualty.tug.name, casualty.reach_hours) if casualty.tug else (True, None, None)


def advice_lines(advice: Prospect, now: datetime, configuration: str) -> Iterator[str]:
    """The advice for a terminal: who is adrift, where the tugs should go, who is out of reach."""
    yield from adrift_lines(advice.adrift, now)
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
    yield from _omission_lines(advice)
    yield ""
    yield from textwrap.wrap(CAUTION, 80)


def _exposure_lines(advice: Prospect) -> Iterator[str]:
    tankers, horizon = advice.tankers, len(advice.voyages[0].km) - 1
    adrift = f" Tankers that seem adrift: {len(advice.adrift)}." * bool(advice.adrift)
    yield f"Tankers under way near the route: {len(tankers)}.{adrift}"
    if advice.untyped:
        yield f"Vessels of unknown type near the route, and not counted: {len(advice.untyped):,}."
    if not tankers:
        yield "That is no all-clear: it may be that the reports miss them."
        return
    if not (exposed := [t for t in tankers if t.staying.any() or t.moving.any()]):
        is_all = not (advice.adrift or advice.left_out or advice.untyped)
        some = "None" if is_all else "None of those that count"
        yield f"{some} is out of reach, now or in the next {horizon} hours."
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
                str(t.seen.track.mmsi),
                t.seen.track.name,
                "out" if t.staying[0] else "",
                _spells(t.staying),
                _spells(t.moving),
            )
            for t in exposed
        ],
    )


def _omission_lines(advice: Prospect) -> Iterator[str]:
    if not advice.left_out:
        return
    near = [(seen.track, why) for seen, why in advice.left_out if why.is_near]
    yield ""
    yield from wrapped(
        f"Tankers that are left out, and not known to be moored or at anchor: "
        f"{len(advice.left_out)}. The warnings name them all. "
        + ("These may be near the route:" if near else "")
    )
    if near:
        yield ""
        rows = [(str(track.mmsi), track.name, why.text(advice.lookout)) for track, why in near]
        yield from table_lines(("mmsi", "name", "reason"), rows)


def _spells(out_of_reach: Bools) -> str:
    """The hours after now, as "1-4, 9"."""
    # With False at both ends, the changes come in pairs: a spell's first hour, and the next after.
    flags = [False, *out_of_reach[1:].tolist(), False]
    edges = [hour for hour, (a, b) in enumerate(pairwise(flags), start=1) if a != b]
    spells = zip(edges[::2], edges[1::2], strict=True)
    return ", ".join(f"{a}" if b == a + 1 else f"{a}-{b - 1}" for a, b in spells) or "none"
