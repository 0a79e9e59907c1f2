"""Where each tug is now, and by its name what it can do."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from tfo_service.advice.adrift import Placed
from tfo_service.advice.gaps import STALE_MINUTES
from tfo_service.core.route import Route
from tfo_service.core.text import Notify
from tfo_service.errors import InputError, suggest
from tfo_service.readers.ais.tracks import Selection, Track
from tfo_service.readers.positions import Point
from tfo_service.readers.route_files import place_on
from tfo_service.readers.tug_places import tug_places
from tfo_service.studies.study_file import StudyFile
from tfo_service.studies.tug_entries import TugEntry
from tfo_service.traffic.passages import Lookout, reckoned

_OFF_LINE_KM = 10


@dataclass(frozen=True)
class _WithTugs(Selection):
    """It also admits the vessels of unknown type, unless their MMSI or length rules them out."""

    tugs: frozenset[int] = frozenset()

    def admits(self, mmsi: int, ship_type: int | None, length_m: float | None) -> bool:
        if ship_type is None and self.types:
            ship_type, length_m = (
                min(self.types),
                length_m or self.min_length_m or self.max_length_m,
            )
        return mmsi in self.tugs or super().admits(mmsi, ship_type, length_m)


class Located(NamedTuple):
    """The tugs at one moment."""

    entries: list[TugEntry]
    """Each has its present place as its base."""
    warnings: list[str]


class TugPositions:
    """The tugs that the user has placed.

    `tugs` is as `tug_places` takes it, or None for the bases of the study's fleet. A name picks a
    tug of the fleet, and a place without one picks by its turn in the order.
    """

    def __init__(self, tugs: Any, file: StudyFile | None, fleet: str | None) -> None:
        entries = _fleet(file, fleet)
        self._warnings: list[str] = []
        self._tugs: dict[str, tuple[TugEntry, Point | int]] = {}
        if tugs is None:
            tugs = _bases(entries)
            self._warnings.append("There is no --tug, so the tugs are taken to be at their bases.")
        for number, (given, place) in enumerate(tug_places(tugs, self._warnings.append), start=1):
            by_turn = list(entries)[number - 1] if number <= len(entries) else str(number)
            name = given or by_turn
            if name in self._tugs:
                raise InputError(f'--tug names "{name}" twice.')
            if entries and name not in entries:
                raise InputError(f'The fleet has no tug "{name}". {suggest(name, entries)}')
            entry = entries.get(name, TugEntry()).model_copy(update={"name": name})
            self._tugs[name] = entry, place
        if absent := [name for name in entries if name not in self._tugs]:
            self._warnings.append(
                f"Tugs of the fleet with no --tug, and so left out: {', '.join(absent)}."
            )
        self.names = list(self._tugs)
        self.typed = {n: own for n, (_, own) in self._tugs.items() if not isinstance(own, int)}
        """The places of those that are not given by MMSI."""
        self.mmsis = frozenset(p for _, p in self._tugs.values() if isinstance(p, int))
        self.spells = repr([entry.out_of_service for entry, _ in self._tugs.values()])

    def added_to(self, selection: Selection) -> Selection:
        """The selection, widened to admit the tugs that are given by MMSI, and untyped vessels."""
        return _WithTugs(**vars(selection), tugs=self.mmsis)

    def located(
        self,
        tracks: Sequence[Track],
        now: datetime,
        lookout: Lookout,
        moved: Mapping[str, Point] | None = None,
        hours_on: float = 0,
    ) -> Located:
        """A tug that is not heard raises `InputError`, but in a watch it is left out.

        A watch gives the typed places that have `moved`, and how many hours it has been on.
        """
        found = Located([], self._warnings.copy())
        for name, (entry, place) in self._tugs.items():
            if not isinstance(place, int):
                point, age_minutes = (moved or {}).get(name, place), 0.0
            elif heard := _reported(place, tracks, now, lookout):
                point, age_minutes = heard
            else:
                lack = (
                    f'"{name}" has no report from MMSI {place} in the {lookout.max_gap_hours:g} '
                    f"hours before {now:%Y-%m-%d %H:%M} UTC"
                )
                if moved is None:
                    raise InputError(f"Tug {lack}. Give its latitude and longitude.")
                found.warnings.append(f"TUG MISSING: {lack}, and is left out.")
                continue
            if age_minutes > STALE_MINUTES:
                found.warnings.append(
                    f'STALE: tug "{name}" was last heard {age_minutes:.0f} minutes before.'
                )
            spells = tuple(
                (max(math.floor(start - hours_on), 0), math.ceil(end - hours_on))
                for start, end in entry.out_of_service
                if end > hours_on
            )
            here = {"base_km": None, "base_lat": point[0], "base_lon": point[1]}
            found.entries.append(entry.model_copy(update={**here, "out_of_service": spells}))
        return found


def on_the_line(tugs: Located, route: Route, note: Notify) -> list[Placed]:
    """Put each tug at the nearest place on the route."""
    if not tugs.entries:
        raise InputError(f"No tug's place is known. {' '.join(tugs.warnings)}")
    found = []
    for entry in tugs.entries:
        assert entry.base_lat is not None
        assert entry.base_lon is not None
        km, away_km = place_on(route, entry.base_lat, entry.base_lon, f'Tug "{entry.name}"')
        if away_km > _OFF_LINE_KM:
            note(
                f'Tug "{entry.name}" is {away_km:.0f} km off the line. '
                "The model has it on the line."
            )
        found.append(Placed(entry.at(km), entry.base_lat, entry.base_lon))
    return found


def _bases(entries: Mapping[str, TugEntry]) -> dict[str, tuple[float | None, float | None]]:
    if not entries or any(entry.base_lat is None for entry in entries.values()):
        raise InputError(
            "Say where each tug is now, as in --tug West=70.5,20.1. Or give a --study whose fleet "
            "has base_lat and base_lon."
        )
    return {name: (entry.base_lat, entry.base_lon) for name, entry in entries.items()}


def _fleet(file: StudyFile | None, name: str | None) -> dict[str, TugEntry]:
    fleets = file.fleets if file else {}
    if name is None and len(fleets) > 1:
        raise InputError(f"Choose one of the fleets with --fleet: {', '.join(fleets)}.")
    if name is not None and name not in fleets:
        hint = suggest(name, fleets) if file else "Name the study file with --study."
        raise InputError(f'There is no fleet "{name}". {hint}')
    entries = fleets[name] if name else next(iter(fleets.values()), ())
    return {entry.name or str(number): entry for number, entry in enumerate(entries, start=1)}


def _reported(
    mmsi: int, tracks: Sequence[Track], now: datetime, lookout: Lookout
) -> tuple[Point, float] | None:
    """Where it is reckoned to be, and its last report's age in minutes."""
    for track in (own for own in tracks if own.mmsi == mmsi):
        age_minutes = _report_age_seconds(track, now.timestamp()) / 60
        if age_minutes <= 60 * lookout.max_gap_hours:
            fix = reckoned(track, np.array([now.timestamp()]), lookout)
            return (float(fix.lat[0]), float(fix.lon[0])), age_minutes
    return None


def _report_age_seconds(track: Track, seconds: float) -> float:
    """The age at this time of the last report that is believed, or infinity if there is none."""
    believed = track.seconds[~track.doubted & (track.seconds <= seconds)]
    return float(seconds - believed[-1]) if len(believed) else math.inf
