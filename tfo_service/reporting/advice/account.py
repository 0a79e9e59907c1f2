"""What the accounts of advice on the line and at sea have in common."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from tfo_service.advice.plan import Prospect
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.voyages import Voyage
from tfo_service.core.route import Route
from tfo_service.core.rows import Record, Table, records_of
from tfo_service.core.text import printable
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.reporting.features import feature, line, point
from tfo_service.reporting.terminal import table_lines, wrapped

if TYPE_CHECKING:
    from tfo_service.advice.sea.prospect import SeaProspect

Kind = TypeVar("Kind", Prospect, "SeaProspect")
SHIP_COLUMNS = "mmsi", "name", "lat", "lon", "report_age_minutes"
_TUG_COLUMNS = "tug", "lat", "lon", "speed_kmh", "speed_knots", "course_deg"


def known(value: float) -> float | None:
    return value if math.isfinite(value) else None


def ship_values(seen: Sighting) -> tuple[Any, ...]:
    return seen.track.mmsi, seen.track.name, *map(known, (seen.lat, seen.lon, 60 * seen.age_hours))


@dataclass(frozen=True, eq=False)
class Account(ABC, Generic[Kind]):
    advice: Kind
    now: datetime
    configuration: str
    route: Route | None

    CAUTION: ClassVar[str]
    TUG_COLUMNS: ClassVar[tuple[str, ...]]
    """Those that follow the common ones."""
    WHERE: ClassVar[str]

    @abstractmethod
    def tankers(self) -> Table:
        """Those that seem adrift, and then the others that count."""

    @abstractmethod
    def frame(self) -> Record:
        """What the dashboard's chart shows, in the form that web/static/chart.js describes."""

    @abstractmethod
    def alarms(self) -> list[list[str]]:
        """The sentences on each tanker that seems adrift."""

    @abstractmethod
    def _sending(self) -> str:
        """What follows the paragraphs on those."""

    @abstractmethod
    def _tug_values(self, voyage: Voyage) -> Sequence[Any]: ...

    @abstractmethod
    def _risk_lines(self) -> Iterator[str]: ...

    def tugs(self) -> Table:
        """Where each tug should be in an hour, and the speed and course that take it there."""
        rows = list(map(self._tug_row, self.advice.voyages))
        return Table((*_TUG_COLUMNS, *self.TUG_COLUMNS), rows)

    def _tug_row(self, own: Voyage) -> tuple[Any, ...]:
        return (
            own.name,
            float(own.lat[1]),
            float(own.lon[1]),
            own.speed_kmh,
            own.speed_kmh / KMH_A_KNOT,
            own.course_deg,
            *self._tug_values(own),
        )

    def lines(self) -> Iterator[str]:
        """For a terminal: who is adrift, where the tugs should go, and who is at risk."""
        for sentences in self.alarms():
            heading, *rest = map(printable, sentences)
            yield from (heading, *wrapped(" ".join(rest)), "")
        if self.advice.adrift:
            yield from (*wrapped(self._sending()), "")
        yield from self._tug_lines()
        yield ""
        tankers, adrift, untyped = self.advice.tankers, self.advice.adrift, self.advice.untyped
        some = f" Tankers that seem adrift: {len(adrift)}." * bool(adrift)
        yield f"Tankers under way {self.WHERE}: {len(tankers)}.{some}"
        if untyped:
            yield f"Vessels of unknown type {self.WHERE}, and not counted: {len(untyped):,}."
        if tankers:
            yield from self._risk_lines()
        else:
            yield "That is no all-clear: it may be that the reports miss them."
        yield from self._omission_lines()
        yield ""
        yield from wrapped(self.CAUTION)

    @property
    def _none(self) -> str:
        is_all = not (self.advice.adrift or self.advice.left_out or self.advice.untyped)
        return "None" if is_all else "None of those that count"

    def _tug_lines(self) -> Iterator[str]:
        when = f"{self.now:%Y-%m-%d %H:%M} UTC"
        yield printable(f"Where to be an hour after {when}, by {self.configuration}:")
        yield ""
        table, places = self.tugs(), {"lat": 4, "lon": 4, "course_deg": 0}
        rows = [
            {k: round(v, places.get(k, 1)) if isinstance(v, float) else v for k, v in row.items()}
            for row in records_of(*table)
        ]
        for row in rows:
            row.update(lat=f"{row['lat']:8.4f}", lon=f"{row['lon']:9.4f}")
        yield from table_lines(table.columns, [list(row.values()) for row in rows])
        if held := [voyage.name for voyage in self.advice.voyages if voyage.is_held]:
            yield ""
            yield from wrapped(f"Not turned round, as too little is gained: {', '.join(held)}.")

    def _omission_lines(self) -> Iterator[str]:
        if not (left_out := self.advice.left_out):
            return
        near = [(seen.track, why) for seen, why in left_out if why.is_near]
        yield ""
        yield from wrapped(
            f"Tankers that are left out, and not known to be moored or at anchor: "
            f"{len(left_out)}. The warnings name them all. "
            + (f"These may be {self.WHERE}:" if near else "")
        )
        if near:
            yield ""
            rows = [(str(own.mmsi), own.name, why.text(self.advice.lookout)) for own, why in near]
            yield from table_lines(("mmsi", "name", "reason"), rows)

    def geojson(self, warnings: list[str]) -> Record:
        about = {"time": self.now.isoformat(), "configuration": self.configuration}
        about_all = {**about, "warnings": warnings, "caution": self.CAUTION}
        return {"type": "FeatureCollection", **about_all, "features": list(self._features())}

    def _features(self) -> Iterator[Record]:
        if self.route:
            yield feature("route", line(self.route.points), {"length_km": self.route.length_km})
        for voyage, row in zip(self.advice.voyages, records_of(*self.tugs()), strict=True):
            way = list(zip(voyage.way.lat.tolist(), voyage.way.lon.tolist(), strict=True))
            yield feature("target", point(row["lat"], row["lon"]), row)
            yield feature("plan", line(way), {"tug": voyage.name})
        for row in records_of(*self.tankers()):
            yield feature(
                "tanker", None if row["lat"] is None else point(row["lat"], row["lon"]), row
            )
