"""Advice with land and weather. Loading this needs the extra "sea"."""

import os
import time
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from tfo_service.advice.sea.cautions import cautions_of, weather_alarms
from tfo_service.advice.sea.drifts import Drifts
from tfo_service.advice.sea.prospect import prospect_at_sea
from tfo_service.advice.sea.rehearsal import rehearse
from tfo_service.advice.sea.theatre import Theatre, area_for
from tfo_service.advice.sea.traffic import Traffic
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.standing import Standing, Steadiness
from tfo_service.advice.tug_positions import Located
from tfo_service.core.rows import Record
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.library.adviser import USUAL_DRIFT_HOURS, Adviser, Brief
from tfo_service.library.messages import warn
from tfo_service.library.weather_input import steady_layers
from tfo_service.library.weather_supply import WeatherSupply
from tfo_service.line.planners.protocol import patrol_of
from tfo_service.readers.ais.reading import Reading
from tfo_service.reporting.advice.sea import SeaAccount
from tfo_service.reporting.charts.shapes import coast_of
from tfo_service.sea.model import Steady
from tfo_service.sea.weather.layers import Layer
from tfo_service.studies.sea_fleets import refuse_far
from tfo_service.studies.study_file import StudyFile


class SeaAdviser(Adviser):
    def __init__(self, brief: Brief, file: StudyFile) -> None:
        super().__init__(brief, file)
        of_the_line = self.lookout.drift_speed_kmh, self.lookout.drift_direction
        if brief.drift_hours != USUAL_DRIFT_HOURS or of_the_line != (None, None):
            warn("At sea the weather gives the drift, so the options --drift-... play no part.")
        if self.route is None and self.lookout.side != "both":
            raise InputError("--side is a side of the route. Give that with --route.")
        if reason := self.planner.refusal(patrol_of(file.model, len(self.tugs.names), 1)):
            raise InputError(f'"{self.label}" cannot plan: {reason}.')
        weather, steady = _weather_of(brief, file)
        typed = self.tugs.typed
        area = area_for(brief.area, file, self.route, list(typed.values()), self.lookout.within_km)
        self.theatre = Theatre.of(file, brief.land, area, self.route, warn)
        refuse_far({f'tug "{name}"': own for name, own in typed.items()}, self.theatre.waters)
        hours = file.model.horizon_hours + self.theatre.model.sea.drift.hours
        options = brief.fields, brief.placement, brief.db
        self._supply = WeatherSupply(weather, steady, *options, area, hours)

    def get_ready(self) -> None:
        now = time.time()
        with self._planning():
            rehearse(Drifts(*self.theatre[:2], self._supply.at(now), now), self.planner)

    def refuse_time(self, now: datetime) -> None:
        if fault := self._supply.at(now.timestamp()).lack(now.timestamp()):
            raise InputError(
                f"There is no weather for {now:%Y-%m-%d %H:%M} UTC: {fault}. Give other weather, "
                "or another time with --at."
            )

    def adrift(self, reading: Reading, now: float, standing: Standing) -> list[Sighting]:
        ships, untyped = self._sightings(reading, now, standing)
        return Traffic.of(ships, untyped, self.theatre.waters, self.lookout).adrift

    def coast(self) -> Record:
        return coast_of(self.theatre.waters.chart, self.route)

    def basis(self) -> Record:
        (line, sea), weather = self.theatre.model, self._supply.latest
        settings = sea.model_dump(mode="json", exclude={"weather", "route"})
        return {
            **super().basis(),
            "model": line.model_dump(mode="json"),
            "sea": {**settings, "land_name": self.theatre.land_name},
            "weather": {own: weather.source(own) for own in weather.quantities} if weather else {},
        }

    def _prepared(self, now: float) -> list[str]:
        self._supply.at(now)
        return self._supply.notes.copy()

    def _sign_of_drift(self, seen: Sighting, now: float) -> str:
        weather, is_fresh = self._supply.latest, seen.age_hours <= self.lookout.max_gap_hours
        return weather.sign_of_drift(seen, now) if weather and is_fresh else ""

    def _account(
        self,
        ships: Sequence[Sighting],
        untyped: Sequence[Sighting],
        now: datetime,
        tugs: Located,
        steadiness: Steadiness,
        note: Notify,
    ) -> SeaAccount:
        (model, waters, *_), weather = self.theatre, self._supply.latest
        assert weather
        prospect = prospect_at_sea(
            Traffic.of(ships, untyped, waters, self.lookout),
            [entry.model_dump() for entry in tugs.entries],
            self.planner,
            Drifts(model, waters, weather, now.timestamp()),
            self.lookout,
            steadiness,
        )
        for warning in (*weather_alarms(prospect), *cautions_of(prospect)):
            note(warning)
        return SeaAccount(prospect, now, self.label, self.route)


def _weather_of(brief: Brief, file: StudyFile) -> tuple[Any, list[Layer]]:
    """That which varies, and that which is steady. --weather and --wind replace the study's."""
    assert file.sea
    weather, steady, own = brief.weather, [brief.wind, brief.current, brief.waves], file.sea.weather
    if weather is None and brief.wind is None:
        if isinstance(own, Steady):
            height, period = own.wave_height_m, own.wave_period_s
            theirs = (
                (own.wind_ms, own.wind_from_deg),
                (own.current_ms, own.current_to_deg),
                (height, period) if period else height,
            )
            steady = [b if a is None else a for a, b in zip(steady, theirs, strict=True)]
        else:
            beside = file.path.parent / own if file.path else own
            weather = beside if os.path.exists(beside) else own  # noqa: PTH110
    return weather, steady_layers(*steady)
