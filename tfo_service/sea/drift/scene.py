"""What an ensemble is computed from: the ship, its start, and the land and weather round it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.sea.area import Area
from tfo_service.sea.drift.settings import DriftSettings, Ship
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.shapes import Land
from tfo_service.sea.weather.coverage import check_coverage
from tfo_service.sea.weather.excerpts import Excerpt, excerpts_of
from tfo_service.sea.weather.layers import HOUR, Layer
from tfo_service.sea.weather.packing import unpacked

_STEPS_AN_HOUR = 1, 2, 3, 4, 6, 12, 30
_CELLS_A_STEP = 1.5
_BRISK_MS = 1.0


class Casualty(NamedTuple):
    """A ship that loses power."""

    ship: Ship
    lat: float
    lon: float
    seconds: int


@dataclass(frozen=True, eq=False)
class Scene:
    casualty: Casualty
    settings: DriftSettings
    chart: Chart
    excerpts: Sequence[Excerpt]
    steps_an_hour: int

    @classmethod
    def of(
        cls,
        casualty: Casualty,
        settings: DriftSettings,
        land: Land,
        layers: Sequence[Layer],
        area: Area,
        notify: Notify | None = None,
    ) -> Self:
        """Raises `InputError` for a start on land, or for weather that does not cover the drift."""
        _, lat, lon, start = casualty
        end = start + settings.hours * HOUR
        chart = Chart.of(land, area, notify=notify)
        if chart.is_land(lat, lon):
            raise InputError(
                f"The position {lat:g},{lon:g} is on land, by {land.title}. "
                "The latitude comes first, and south and west are negative."
            )
        excerpts = excerpts_of(layers, area, start, end)
        check_coverage(layers, excerpts, lat, lon, start, end)
        steps = 60 // settings.step_minutes if settings.step_minutes else steps_for(excerpts)
        return cls(casualty, settings, chart, excerpts, steps)

    @property
    def seconds(self) -> Floats:
        """When the weather is taken: at the start, and then in the middle of each step."""
        return np.append(self.moments[0], self.moments[1::2])

    @property
    def moments(self) -> Floats:
        return moments_from(self.casualty.seconds, self.settings.hours, self.steps_an_hour)

    @property
    def has_waves(self) -> bool:
        return any(excerpt.layer.quantity == "waves" for excerpt in self.excerpts)


def moments_from(seconds: float, hours: int, steps_an_hour: int) -> Floats:
    """The times of a `Forcing`, for so many hours."""
    half_steps = np.arange(2 * hours * steps_an_hour + 1)
    return np.asarray(seconds + half_steps / 2 * HOUR / steps_an_hour)


def steps_for(excerpts: Sequence[Excerpt]) -> int:
    """So that a step skips no time of the weather's, and few cells of its grids."""
    needed = [1.0]
    for excerpt in excerpts:
        if len(excerpt.seconds) > 1:
            needed.append(round(HOUR / float(np.median(np.diff(excerpt.seconds)))))
        if grid := excerpt.layer.grid:
            speed_ms = _BRISK_MS
            if excerpt.layer.quantity == "current":
                frames = (unpacked("current", words)[..., :2] for words in excerpt.words)
                speed_ms = max(speed_ms, *(np.sqrt((own * own).sum(-1).max()) for own in frames))
            needed.append(3.6 * speed_ms / (_CELLS_A_STEP * grid.cell_km))
    return next((own for own in _STEPS_AN_HOUR if own >= max(needed)), _STEPS_AN_HOUR[-1])
