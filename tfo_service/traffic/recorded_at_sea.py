"""Recorded traffic as scenarios at sea: the line's own hours, with positions and sizes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.line.recording import Hourly, Recording
from tfo_service.line.scenario import Tanker
from tfo_service.readers.ais.tracks import Track, draught_at
from tfo_service.sea.area import MAX_LATITUDE
from tfo_service.sea.drift.settings import Ship
from tfo_service.sea.scenario import (
    USUAL_DRIFT_HOURS,
    Positions,
    Recorded,
    SeaScenario,
    SeaTanker,
    luck_of,
)
from tfo_service.sea.ships import cargo_of, could_be_broad, could_be_long, could_draw, ship_of
from tfo_service.traffic.passages import Passage
from tfo_service.traffic.recorded import Cutting, present_at


class Hull(NamedTuple):
    """Those of a vessel's reported measures that a ship can have."""

    length_m: float | None
    beam_m: float | None
    draughts: Floats
    """As in `Track`."""
    is_odd: bool
    """Whether it reported others too."""

    @classmethod
    def of(cls, track: Track) -> Self:
        length_m = track.length_m if could_be_long(track.length_m or 0) else None
        taken_m = length_m or Ship().length_m
        beam_m = track.beam_m if could_be_broad(taken_m, track.beam_m or 0) else None
        fits = np.array([could_draw(taken_m, metres) for metres in track.draughts[1]], np.bool_)
        is_odd = (length_m, beam_m) != (track.length_m, track.beam_m) or not fits.all()
        return cls(length_m, beam_m, track.draughts[:, fits], is_odd)

    def ship_at(self, hour: float) -> Ship:
        draught_m = draught_at(self.draughts, np.array([3600.0 * hour])).item()
        return ship_of(self.length_m, self.beam_m, None if np.isnan(draught_m) else draught_m)


def scenarios_at_sea(
    on_line: Sequence[tuple[str, Recording]],
    passages: Sequence[Passage],
    hulls: Mapping[int, Hull],
    cutting: Cutting,
) -> Iterator[tuple[str, SeaScenario]]:
    """The form at sea of each of the line's scenarios. `passages` are from `sea_passage_of`."""
    starts = [int(recording.period.start.timestamp()) // 3600 for _, recording in on_line]
    present = present_at(passages, starts, cutting)
    for (label, recording), start, own in zip(on_line, starts, present, strict=True):
        yield label, _scenario(recording, start, own, hulls)


def _scenario(
    recording: Recording, start: int, passages: Sequence[Passage], hulls: Mapping[int, Hull]
) -> SeaScenario:
    first, hours = start + recording.period.first_hour, len(recording.hourly.cross_km)
    drift_hours = {tanker.label: tanker.drift_hours for tanker in recording.tankers}
    values, tankers = np.empty((len(Positions._fields), hours, len(passages))), []
    for column, passage in enumerate(passages):
        values[:, :, column] = own = passage.during(first, hours)
        ship = hulls[passage.mmsi].ship_at(int(passage.hours[passage.hours >= first][0]))
        label = str(passage.mmsi)
        told_hours = drift_hours.get(label, USUAL_DRIFT_HOURS)
        tankers.append(SeaTanker(label, *_first_seen(own), ship, cargo_of(ship), told_hours))
    recorded = Recorded(_widened(recording, tankers), Positions(*values))
    return SeaScenario(tuple(tankers), luck_of(3600 * start), recorded)


def _first_seen(values: Floats) -> tuple[float, float, float, float]:
    """The first known latitude, longitude, speed and course in (field of `Positions`, hour)."""
    own = Positions(*values)
    places = np.where(np.isnan(own.lat), [own.reckoned_lat, own.reckoned_lon], [own.lat, own.lon])
    fields = *places, own.reckoned_speed_kmh, own.reckoned_course_deg
    lat, lon, speed_kmh, course_deg = (float(next(iter(f[~np.isnan(f)]), 0)) for f in fields)
    return min(max(lat, -MAX_LATITUDE), MAX_LATITUDE), lon, speed_kmh, course_deg


def _widened(recording: Recording, tankers: Sequence[SeaTanker]) -> Recording:
    """The recording with a column for each of these tankers, which include all of its own."""
    columns = {tanker.label: column for column, tanker in enumerate(tankers)}
    values = np.full((len(Hourly._fields), len(recording.hourly.cross_km), len(tankers)), np.nan)
    values[:, :, [columns[tanker.label] for tanker in recording.tankers]] = recording.hourly
    nominal = (Tanker(tanker.label, 0, 0, tanker.drift_hours) for tanker in tankers)
    return Recording(nominal, recording.period, values)
