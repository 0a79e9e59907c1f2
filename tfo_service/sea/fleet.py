"""A fleet at sea: where its tugs start, and how the waves hold them back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from tfo_service.core.arrays import Floats, Words
from tfo_service.core.tugs import Tug, Tugs, on_line
from tfo_service.line.fleet import Fleet, fleet_of
from tfo_service.sea.earth import ticks_at
from tfo_service.sea.land.sight import Places
from tfo_service.sea.last_chances import Response
from tfo_service.sea.model import SeaModel
from tfo_service.sea.waters import Waters


@dataclass(frozen=True, eq=False)
class SeaFleet:
    model: SeaModel
    waters: Waters
    on_line: Tugs
    """As the line's planners are given them, with each base at its nearest place on the route."""
    line: Fleet
    asked: Floats
    """The bases over (lat and lon, tug), before any is moved off the land."""

    @classmethod
    def of(
        cls, model: SeaModel, waters: Waters, size: int, stored: Sequence[Mapping[str, Any]] | None
    ) -> Self:
        given = stored or [dict[str, Any]()] * size
        asked = np.array(
            [[tug.get(key, np.nan) for tug in given] for key in ("base_lat", "base_lon")]
        )
        end_km = model.line.zone_km / 2
        base_km = np.nan_to_num(waters.km_on_route(*asked)).clip(-end_km, end_km).tolist()
        tugs = tuple(on_line(tug, km) for tug, km in zip(given, base_km, strict=True))
        line, is_on_route = fleet_of(model.line, tugs), np.isnan(asked[0])
        if is_on_route.any():
            assert waters.route
            asked[:, is_on_route] = waters.route.locate(line.base_km[is_on_route])
        return cls(model, waters, tugs if stored else size, line, asked)

    def with_tugs(self, tugs: Sequence[Tug], **changes: Any) -> Self:
        """With other abilities. Unless `asked` is changed too, they lie where these do."""
        line = fleet_of(self.model.line, tugs)
        return replace(self, on_line=line.tugs, line=line, **changes)

    @cached_property
    def bases(self) -> Words:
        return ticks_at(*self.waters.coastal.shoreline.afloat(*self.asked))

    @cached_property
    def responses(self) -> list[Response]:
        line, sea = self.model
        return [
            Response(
                float(line.detection_delay_hours + tug.mobilisation_hours),
                float(tug.hook_up_hours),
                float(sea.hook_up_hours_per_m),
                float(sea.stopping_waves_m),
                float(sea.least_speed_share),
            )
            for tug in self.line.tugs
        ]

    def speed_share(self, waves_m: Floats) -> Floats:
        sea = self.model.sea
        return np.maximum(1 - waves_m / sea.stopping_waves_m, sea.least_speed_share)

    @property
    def slower_kmh(self) -> Floats:
        """Each tug's full speed, whichever way it sails."""
        return np.minimum(self.line.north_kmh, self.line.south_kmh)

    @property
    def faster_kmh(self) -> Floats:
        return np.maximum(self.line.north_kmh, self.line.south_kmh)

    @cached_property
    def _has_two_speeds(self) -> bool:
        return bool((self.line.north_kmh != self.line.south_kmh).any())

    def speed_kmh(self, tug: int | slice, ticks: Words, to: Words) -> Floats:
        """In a calm. North is from the route's one end to its other, if there is a route."""
        if not self._has_two_speeds:
            return np.broadcast_to(self.line.north_kmh[tug], len(to))
        route = self.waters.route
        ends = np.array([route.points[0], route.points[-1]] if route else [(-90, 0), (90, 0)])
        south, north = Places.at(ends[:, 0], ends[:, 1], 0).space_km
        x, y, z = ((Places.of(to, 0).space_km - Places.of(ticks, 0).space_km) * (north - south)).T
        return np.where(x + y + z > 0, self.line.north_kmh[tug], self.line.south_kmh[tug])
