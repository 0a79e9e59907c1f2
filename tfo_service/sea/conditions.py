"""The weather of one scenario: as it is, and as it is forecast.

Its moments count from the start of the drift that the alarm at hour 0 is for.
"""

import math

import numpy as np

from tfo_service.core.arrays import Floats, Words
from tfo_service.sea import noise
from tfo_service.sea.drift.forcing import Forcing
from tfo_service.sea.drift.kernel import measure_waves
from tfo_service.sea.drift.scene import moments_from
from tfo_service.sea.drift.workspace import Workspace
from tfo_service.sea.model import SeaModel, Steady, StoredWeather
from tfo_service.sea.scenario import SeaScenario, luck_of
from tfo_service.sea.timing import start_hour
from tfo_service.sea.waters import Waters
from tfo_service.sea.weather.excerpts import excerpts_of
from tfo_service.sea.weather.layers import HOUR

_DAY_HOURS = 24


class Conditions:
    def __init__(self, model: SeaModel, waters: Waters, scenario: SeaScenario, seed: int) -> None:
        self._model, self._seed = model, luck_of("forecast error", scenario.luck, seed)
        (line, sea), (before, after) = model, model.weather_hours
        self.start_hour = start_hour(model, scenario, seed)
        self.steps_an_hour = 60 // (sea.drift.step_minutes or 60)
        first = (self.start_hour + before) * HOUR
        # Where the weather ends before the last forecast does, that goes on with its last values.
        last = (self.start_hour + max(after, line.final_hour + sea.forecast_hours)) * HOUR
        if isinstance(sea.weather, StoredWeather):
            last = min(last, next(end for _, end in sea.weather.spells if end >= first))
        hours = model.last_alarm + max(line.horizon_hours + sea.drift.hours, math.ceil(-before))
        seconds = np.minimum(moments_from(first, hours, self.steps_an_hour), last)
        span = math.floor(seconds[0]), math.ceil(seconds[-1])
        excerpts = excerpts_of(waters.layers(seed), waters.chart.area, *span)
        self.has_waves = any(excerpt.layer.quantity == "waves" for excerpt in excerpts)
        self._has_even_waves = not any(
            excerpt.layer.grid
            for excerpt in excerpts
            if excerpt.layer.quantity == ("waves" if self.has_waves else "wind")
        )
        self.truth = Forcing.of(excerpts, seconds)
        self._space = Workspace.empty()

    def moment(self, hours: float) -> int:
        """The last one up to so many hours after the first."""
        return math.floor(hours * 2 * self.steps_an_hour)

    def waves_m(self, hour: int, ticks: Words) -> Floats:
        """Their true height at the tugs' places."""
        moment = self.moment(hour + self._model.line.detection_delay_hours)
        measure_waves(
            self.truth, moment, self.has_waves, ticks, self._space, metres := np.empty(len(ticks))
        )
        return metres

    def least_waves_m(self, hour: int) -> float:
        """No place has lower waves. Where they differ from place to place, that may be a calm."""
        return self.waves_m(hour, np.zeros((1, 2), np.int32)).item() * self._has_even_waves

    def forecast(self, hour: int) -> Forcing:
        """As it is known at this hour. Its moments count from the drift for that hour's alarm."""
        (line, sea), truth = self._model, self.truth
        own = np.arange(self.moment(line.horizon_hours + sea.drift.hours) + 1)
        known = np.minimum(own, self.moment(line.detection_delay_hours + sea.forecast_hours))
        moments = self.moment(hour) + known
        forecast = truth._replace(
            frames=truth.frames.take(moments, 1), weights=truth.weights.take(moments, 1)
        )
        if isinstance(sea.weather, Steady):
            return forecast
        lead = (known / self.moment(1) - line.detection_delay_hours).clip(0)
        return forecast._replace(errors=self._errors(hour, lead).astype(np.float32))

    def _errors(self, hour: int, lead: Floats) -> Floats:
        """A random walk from now on. The next forecast shares it, so errors do not average out."""
        whole = lead.astype(np.int64)
        steps = np.stack(
            [
                noise.draws(self._seed, noise.FORECAST + axis, hour, whole[-1] + 1)
                for axis in (0, 1)
            ],
            -1,
        )
        walked = steps.cumsum(axis=0)[whole] - steps[whole] * (1 - lead + whole)[:, None]
        scale = self._model.sea.forecast_error_ms / math.sqrt(_DAY_HOURS) / noise.SIGMA
        return np.asarray(walked * scale)
