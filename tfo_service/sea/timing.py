"""When in the weather's period a scenario takes place."""

import math
from datetime import datetime

from tfo_service.sea.model import SeaModel, StoredWeather
from tfo_service.sea.scenario import SeaScenario, luck_of

_HOUR = 3600
_MADE_UP_HOURS = 2**27
_FEW_PERIODS = 30


def start_hours(model: SeaModel) -> list[range]:
    """The hours since 1970 at which a scenario can start, and have weather for all its drifts."""
    if not isinstance(weather := model.sea.weather, StoredWeather):
        return [range(_MADE_UP_HOURS)]
    before, after = model.weather_hours
    ranges = (
        range(math.ceil(first / _HOUR - before), math.floor(last / _HOUR - after) + 1)
        for first, last in weather.spells
    )
    return [own for own in ranges if own]


def is_weather_shared(model: SeaModel, scenarios: int = 0) -> bool:
    """Whether it holds few periods as long as a scenario's, or fewer than there are scenarios."""
    before, after = model.weather_hours
    return sum(map(len, start_hours(model))) < max(_FEW_PERIODS, scenarios) * (after - before)


def own_hour(model: SeaModel, start: datetime) -> int | None:
    """That of recorded traffic, if there is stored weather for it."""
    hour = round(start.timestamp()) // _HOUR
    is_stored = isinstance(model.sea.weather, StoredWeather)
    return hour if is_stored and any(hour in own for own in start_hours(model)) else None


def start_hour(model: SeaModel, scenario: SeaScenario, seed: int) -> int:
    """The scenario's own, or else one that is drawn, each with the same chance."""
    if scenario.recorded:
        hour = own_hour(model, scenario.recorded.on_line.period.start)
        if hour is not None:
            return hour
    ranges = start_hours(model)
    place = luck_of("weather", scenario.luck, seed) * sum(map(len, ranges)) >> 63
    for own in ranges[:-1]:
        if place < len(own):
            return own[place]
        place -= len(own)
    return ranges[-1][place]
