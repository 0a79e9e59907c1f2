"""All of a scenario that its runs share: its weather, its traffic and its ensembles."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from tfo_service.core.arrays import Floats, Longs
from tfo_service.core.problem import Fetch
from tfo_service.core.runs import Setup
from tfo_service.sea.area import Area
from tfo_service.sea.conditions import Conditions
from tfo_service.sea.drift.forcing import Forcing
from tfo_service.sea.drift.launch import Launch, hull_factors
from tfo_service.sea.drift.settings import Ship
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.model import Sea, SeaModel
from tfo_service.sea.movements import Movements
from tfo_service.sea.scenario import SeaScenario, luck_of
from tfo_service.sea.threats import Allowance, Ensembles, Ships
from tfo_service.sea.waters import Waters

_LEAST_SHORE_KM = 0.003  # so that a tug can get to where a member grounds
_ANYWHERE = Area(-1000, -89, 1000, 89)


def ships_of(labels: Sequence[str], ships: Sequence[Ship]) -> Ships:
    numbers = np.array([luck_of(label) >> 2 << 1 for label in labels], np.int64)
    return Ships(hull_factors(ships), numbers)


def launch_of(sea: Sea, seed: int, has_waves: bool, steps_an_hour: int) -> Launch:
    shore_km = max(sea.shore_km, _LEAST_SHORE_KM)
    return Launch.of(sea.drift, seed, shore_km, has_waves, steps_an_hour, _ANYWHERE)


class Situation:
    def __init__(self, scenario: SeaScenario, model: SeaModel, waters: Waters, seed: int) -> None:
        self.scenario, self.model, self.waters, self.seed = scenario, model, waters, seed
        self.conditions = Conditions(model, waters, scenario, seed)
        self.movements = Movements(scenario, model, waters.chart)
        tankers = scenario.tankers
        self.cargo_tonnes: Floats = np.array([tanker.cargo_tonnes for tanker in tankers])
        self._ships = ships_of([own.label for own in tankers], [own.ship for own in tankers])
        self._allowance = Allowance()
        self._expected: dict[int, tuple[Ensembles, Longs]] = {}

    @cached_property
    def scoring(self) -> Ensembles:
        """For the alarms from hour 0 to the last."""
        drift, places = self.model.sea.drift, self.movements.failing[:, : self.model.last_alarm + 1]
        kind = f"scoring {drift.member_seed}"
        return self._ensembles(kind, self.conditions.truth, drift.members, self._ships, 0, places)

    def expected(self, hour: int) -> tuple[Ensembles, Longs]:
        """As forecast at this hour, for the alarms up to the horizon, with their tankers."""
        if (found := self._expected.get(hour)) is None:
            places, tankers = self.movements.as_known(hour)
            ships = Ships._make(own[tankers] for own in self._ships)
            forecast, members = self.conditions.forecast(hour), self.model.sea.forecast_members
            found = self._ensembles("forecast", forecast, members, ships, hour, places), tankers
            self._allowance.bytes_left -= 4 * places.nbytes + 2 * forecast.frames.nbytes
            if self._allowance.bytes_left > 0:
                self._expected[hour] = found
        return found

    @cached_property
    def on_route(self) -> Floats:
        """The fields of the line's `Forecast` for made-up traffic, over (field, hour, tanker)."""
        (line, _), movements = self.model, self.movements
        drift_hours = np.array([tanker.drift_hours for tanker in self.scenario.tankers])
        km = self.waters.km_on_route(*np.stack([movements.failing, movements.sailing], axis=1))
        alarm_km, drift_km = np.where(np.abs(km) <= line.zone_km / 2, km, np.nan)
        left_hours = drift_hours - line.detection_delay_hours
        return np.stack(np.broadcast_arrays(alarm_km, left_hours, drift_km, drift_hours))

    def _ensembles(
        self, kind: str, forcing: Forcing, members: int, ships: Ships, hour: int, places: Floats
    ) -> Ensembles:
        sea, own = self.model.sea, self.conditions
        seed = luck_of(kind, self.scenario.luck, self.seed)
        launch, chart = launch_of(sea, seed, own.has_waves, own.steps_an_hour), self.waters.chart
        return Ensembles(
            launch, forcing, chart, sea.drift, members, ships, hour, places, self._allowance
        )


class Latest:
    """Keeps the last situation, since a batch takes every run through one scenario in turn."""

    def __init__(self) -> None:
        self._key: tuple[SeaModel, Fetch] | None = None
        self._situation: Situation | None = None

    def prepared(
        self, scenario: SeaScenario, setup: Setup, fetch: Fetch
    ) -> tuple[Situation, SeaFleet]:
        model = SeaModel.of(setup.model)
        if self._key != (model, fetch):
            self._key = self._situation = None  # first, so that two are never in memory together
            self._fleets: dict[str, SeaFleet] = {}
            self._waters, self._key = Waters(model.sea, fetch), (model, fetch)
        last = self._situation
        if not last or (last.scenario.digest, last.seed) != (scenario.digest, setup.seed):
            last = self._situation = None
            last = self._situation = Situation(scenario, model, self._waters, setup.seed)
        if (key := repr((setup.tugs, setup.fleet))) not in self._fleets:
            self._fleets[key] = SeaFleet.of(model, self._waters, setup.tugs, setup.fleet)
        return last, self._fleets[key]
