"""A scenario at sea: tankers with their sizes, and how they sail. Loading this loads no kernel."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

from tfo_service.core.arrays import Floats
from tfo_service.core.limits import MAX_SPEED_KMH, MAX_TANKERS
from tfo_service.core.problem import ScenarioRows
from tfo_service.core.rows import Rows
from tfo_service.errors import InputError
from tfo_service.line.problem import LINE
from tfo_service.line.recording import Recording, hourly_bytes, hourly_from, hourly_rows
from tfo_service.line.scenario import Tanker
from tfo_service.sea.area import MAX_LATITUDE
from tfo_service.sea.drift.settings import Ship

USUAL_DRIFT_HOURS = 10.0
"""The middle of the paper's range."""
MAX_CARGO_TONNES = 1_000_000


@dataclass(frozen=True, slots=True)
class SeaTanker:
    """Its place, speed and course are those of hour 0, or in recorded traffic the first known."""

    label: str
    lat: float
    lon: float
    speed_kmh: float
    course_deg: float
    ship: Ship
    cargo_tonnes: float
    drift_hours: float = USUAL_DRIFT_HOURS
    """What the line's planners are told. It plays no part in the scores."""
    voyage: bytes | None = None
    """The way that it follows, as `Voyage` packs it. With None it holds its course."""
    voyage_km: float = 0
    """How far along that way it is at hour 0."""

    def __post_init__(self) -> None:
        for name, least, most in (
            ("lat", -MAX_LATITUDE, MAX_LATITUDE),
            ("lon", -180, 360),
            ("speed_kmh", 0, MAX_SPEED_KMH),
            ("course_deg", 0, 360),
            ("cargo_tonnes", 0, MAX_CARGO_TONNES),
        ):
            if not least <= (value := getattr(self, name)) <= most:  # NaN fails too
                raise InputError(f"{name} must be from {least} to {most:,}, not {value:g}")
        Tanker(self.label, 0, 0, self.drift_hours)  # raises what the line would of the drift time


class Positions(NamedTuple):
    """Recorded traffic, as arrays over (hour, tanker) that are NaN where a tanker is absent."""

    lat: Floats
    lon: Floats
    reckoned_lat: Floats
    """As reckoned from the reports up to this hour, like all the fields below."""
    reckoned_lon: Floats
    reckoned_speed_kmh: Floats
    reckoned_course_deg: Floats
    reported_lat: Floats
    """Where the report was that the reckoning starts from. It takes no heed of land."""
    reported_lon: Floats


class Recorded(NamedTuple):
    on_line: Recording
    """The same tankers and hours, as the line's planners know them."""
    positions: Positions


@dataclass(frozen=True, eq=False)
class SeaScenario:
    tankers: tuple[SeaTanker, ...]
    luck: int
    """With the study's seed, it draws the weather and the members. `luck_of` makes it.

    It does not come from the traffic, or what happens later would change the first plan.
    """
    recorded: Recorded | None = None

    def __post_init__(self) -> None:
        if len(self.tankers) > MAX_TANKERS:
            raise InputError(f"a scenario may have at most {MAX_TANKERS} tankers")

    def position_rows(self) -> Iterator[tuple[Any, ...]]:
        """For each hour that a recorded tanker is there: its number, the hour and `Positions`."""
        assert self.recorded
        return hourly_rows(self.recorded.positions, self.recorded.on_line.period)

    @property
    def rows(self) -> ScenarioRows:
        """The form in which it is stored. As on the line, the hourly rows can be read only once."""
        tankers, details = self._fixed_rows
        if self.recorded:
            on_line = self.recorded.on_line
            hourly = {"tanker_hours": on_line.rows(), "ship_hours": self.position_rows()}
            details = {**details, "recordings": [on_line.period], **hourly}
        return ScenarioRows(self.digest, tankers, details)

    @cached_property
    def digest(self) -> str:
        content = json.dumps(self._fixed_rows, default=bytes.hex).encode()
        if self.recorded:
            on_line, positions = self.recorded
            content += hourly_bytes([*on_line.hourly, *positions], on_line.period)
        return hashlib.blake2b(content, digest_size=16).hexdigest()

    @cached_property
    def _fixed_rows(self) -> tuple[list[tuple[Any, ...]], dict[str, Rows]]:
        tankers = [(t.label, None, *_plain(t.speed_kmh, t.drift_hours)) for t in self.tankers]
        ships = [
            (
                number,
                *_plain(t.lat, t.lon, t.course_deg, *t.ship.model_dump().values()),
                *_plain(t.cargo_tonnes, t.voyage_km),
                t.voyage,
            )
            for number, t in enumerate(self.tankers, start=1)
        ]
        return tankers, {"sea_scenarios": [(self.luck,)], "ships": ships}

    @classmethod
    def from_rows(cls, rows: ScenarioRows) -> Self:
        ((luck,),), ships = rows.details["sea_scenarios"], rows.details.get("ships", ())
        tankers = []
        for (label, _, speed_kmh, drift_hours), row in zip(rows.tankers, ships, strict=True):
            _, lat, lon, course_deg, *measures, cargo, voyage_km, voyage = row
            ship = Ship(**dict(zip(Ship.model_fields, measures, strict=True)))
            sailing = label, lat, lon, speed_kmh, course_deg
            way = voyage and bytes(voyage)
            tankers.append(SeaTanker(*sailing, ship, cargo, drift_hours, way, voyage_km))
        if "recordings" not in rows.details:
            return cls(tuple(tankers), luck)
        nominal = [(t.label, 0.0, 0.0, t.drift_hours) for t in tankers]
        on_line = LINE.from_rows(rows._replace(tankers=nominal))
        assert isinstance(on_line, Recording)
        shape = len(Positions._fields), len(tankers)
        hourly = hourly_from(rows.details.get("ship_hours", ()), on_line.period, *shape)
        return cls(tuple(tankers), luck, Recorded(on_line, Positions(*hourly)))


def _plain(*numbers: float) -> Iterator[float]:
    """Adding 0.0 turns -0.0, which SQLite does not keep, into 0.0."""
    return (float(number) + 0.0 for number in numbers)


def luck_of(*parts: object) -> int:
    """A number of 63 bits that depends on these alone, such as a scenario's label."""
    text = json.dumps(parts).encode()
    return int.from_bytes(hashlib.blake2b(text, digest_size=8).digest()) >> 1
