"""Where each tug is now, and by its name what it can do."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np

from tfo_service.advice.adrift import Placed
from tfo_service.advice.gaps import STALE_MINUTES
from tfo_service.core.route import Route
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


class TugPositions:
    """The tugs that the user has placed, with the warnings that placing them gave.

    `tugs` is as `tug_places` takes it. A name picks a tug of the fleet, and a place without one
    picks by its turn in the order.
    """

    def __init__(self, tugs: Any, file: StudyFile | None, fleet: str | None) -> None:
        entries = _fleet(file, fleet)
        self.warnings: list[str] = []
        self._tugs: dict[str, tuple[TugEntry, Point | int]] = {}
        for number, (given, place) in enumerate(tug_places(tugs, self.warnings.append), start=1):
            by_turn = list(entries)[number - 1] if number <= len(entries) else str(number)
            name = given or by_turn
            if name in self._tugs:
                raise InputError(f'--tug names "{name}" twice.')
            if entries and name not in entries:
                raise InputError(f'The fleet has no tug "{name}". {suggest(name, entries)}')
            entry = entries.get(name, TugEntry()).model_copy(update={"name": name})
            self._tugs[name] = entry, place
        if absent := [name for name in entries if name not in self._tugs]:
            self.warnings.append(
                f"Tugs of the fleet with no --tug, and so left out: {', '.join(absent)}."
            )
        self.mmsis = frozenset(p for _, p in self._tugs.values() if isinstance(p, int))

    def added_to(self, selection: Selection) -> Selection:
        """The selection, widened to admit the tugs that are given by MMSI, and untyped vessels."""
        return _WithTugs(**vars(selection), tugs=self.mmsis)

    def placed(
        self, route: Route, tracks: Sequence[Track], now: datetime, lookout: Lookout
    ) -> list[Placed]:
        """Put each tug at the nearest place on the route. It may add to `warnings`."""
        found = []
        for name, (entry, place) in self._tugs.items():
            point, age_minutes = (
                _reported(name, place, tracks, now, lookout)
                if isinstance(place, int)
                else (place, 0)
            )
            if age_minutes > STALE_MINUTES:
                self.warnings.append(
                    f'STALE: tug "{name}" was last heard {age_minutes:.0f} minutes before.'
                )
            km, away_km = place_on(route, *point, f'Tug "{name}"')
            if away_km > _OFF_LINE_KM:
                self.warnings.append(
                    f'Tug "{name}" is {away_km:.0f} km off the line. The model has it on the line.'
                )
            found.append(Placed(entry.at(km), *point))
        return found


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
    name: str, mmsi: int, tracks: Sequence[Track], now: datetime, lookout: Lookout
) -> tuple[Point, float]:
    """Where it is reckoned to be, and its last report's age in minutes."""
    for track in tracks:
        age_minutes = _report_age_seconds(track, now.timestamp()) / 60
        if track.mmsi == mmsi and age_minutes <= 60 * lookout.max_gap_hours:
            fix = reckoned(track, np.array([now.timestamp()]), lookout)
            return (float(fix.lat[0]), float(fix.lon[0])), age_minutes
    raise InputError(
        f'Tug "{name}" has no report from MMSI {mmsi} in the {lookout.max_gap_hours:g} hours '
        f"before {now:%Y-%m-%d %H:%M} UTC. Give its latitude and longitude."
    )


def _report_age_seconds(track: Track, seconds: float) -> float:
    """The age at this time of the last report that is believed, or infinity if there is none."""
    believed = track.seconds[~track.doubted & (track.seconds <= seconds)]
    return float(seconds - believed[-1]) if len(believed) else math.inf
