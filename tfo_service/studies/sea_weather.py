"""The weather of a study at sea, in its stored form, and what a user should know of it."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Literal

import numpy as np
import sqlalchemy as sa

from tfo_service.core.arrays import Floats, Longs
from tfo_service.core.text import Notify, clean_label
from tfo_service.errors import InputError, UnknownNameError
from tfo_service.sea.area import Area
from tfo_service.sea.drift.scene import steps_for
from tfo_service.sea.model import SeaModel, Steady, StoredWeather, StudyDrift
from tfo_service.sea.timing import is_weather_shared, own_hour, start_hours
from tfo_service.sea.weather.excerpts import excerpts_of
from tfo_service.sea.weather.layers import HOUR, Layer, time_text
from tfo_service.sea.weather.stored import layers_from, spells_of
from tfo_service.store import names
from tfo_service.store.weather import block_of, digest_of, layers_of, manifest_of, warnings_of
from tfo_service.studies.sea_tables import SYNTHETIC

_NO_WAVES = "the waves that slow the tugs are taken to be those of a fully developed sea"
_WIND_DRIFT_KMH, _CURRENT_KMH, _SHIP_LEEWAY, _FAST_MEMBER = 4, 3, 0.065, 1.35
_SAMPLE_HOURS = 25  # two tides
_MUCH_MB = 600
_spells: dict[str, tuple[tuple[int, int], ...]] = {}


def fast_drift_kmh(connection: sa.Connection, given: str | Steady, drift: StudyDrift) -> float:
    """A speed that few drifts keep up for days on end."""
    if isinstance(given, Steady):
        share = _SHIP_LEEWAY if drift.model == "ship" else _FAST_MEMBER * drift.leeway
        return max(_WIND_DRIFT_KMH, 3.6 * (share * given.wind_ms + given.current_ms))
    layers = [] if given == SYNTHETIC else layers_of(connection, _found(connection, given)[1])
    return _WIND_DRIFT_KMH + _CURRENT_KMH * any(own.quantity == "current" for own in layers)


def _found(connection: sa.Connection, given: str) -> tuple[str, int]:
    name = clean_label(given, "weather in [sea]")
    try:
        return name, names.weather_id(connection, name)
    except UnknownNameError as error:
        hint = f' Store a file first, with "tfo weather import {name} --name NAME".'
        raise InputError(f"{error}{hint * bool(Path(name).suffix)}") from None


def weather_of(
    connection: sa.Connection, given: str | Steady, area: Area, places: Floats, notify: Notify
) -> tuple[Literal["synthetic"] | Steady | StoredWeather, int, float]:
    """With the minutes of a drift's step that it calls for, and its MB for each hour.

    `places` are some of the traffic's, over (lat and lon, place).
    """
    if isinstance(given, Steady):
        if given.wave_height_m is None and given.wind_ms:
            notify(f"The weather has no wave_height_m, so {_NO_WAVES}.")
        return given, 60, 0
    if given == SYNTHETIC:
        return "synthetic", 60, 0
    name, weather_id = _found(connection, given)
    for warning in warnings_of(connection, name):
        notify(f'When "{name}" was imported: {warning}')
    source, digest = f'the weather "{name}"', digest_of(connection, weather_id)
    manifest = manifest_of(connection, weather_id)
    layers = layers_from(manifest, partial(block_of, connection), source, "the database")
    layers = _within(layers, area, places, notify)
    if (key := f"{digest} {area}") not in _spells:  # a sweep asks for each of its points
        _spells[key] = tuple(spells_of(layers))
    if not (spells := _spells[key]):
        raise InputError(f"T{source[1:]} has no period in which all that it holds is given.")
    sample = excerpts_of(layers, area, spells[0][0], spells[0][0] + _SAMPLE_HOURS * HOUR)
    megabytes = sum(own.words[0].nbytes * HOUR / _usual_step(own.seconds) for own in sample) / 1e6
    return StoredWeather(digest=digest, spells=spells), 60 // steps_for(sample), megabytes


def _usual_step(seconds: Longs) -> float:
    return float(np.median(np.diff(seconds))) if len(seconds) > 1 else HOUR


def _within(layers: list[Layer], area: Area, places: Floats, notify: Notify) -> list[Layer]:
    """Those that have anything in the area. Says how much of the traffic each quantity misses."""
    source, quantities = layers[0].source, list(dict.fromkeys(own.quantity for own in layers))
    if "wind" not in quantities:
        raise InputError(f"There is no wind in {source}. Import it together with a file that has.")
    if "waves" not in quantities:
        notify(f"There are no waves in {source}, so {_NO_WAVES}.")
    if "current" not in quantities:
        notify(f"There is no current in {source}, so the sea is taken to be still.")
    found = [layer for layer in layers if layer.window_for(area)]
    for quantity in quantities:
        is_outside = np.ones(places.shape[1], bool)
        if not (own := [layer for layer in found if layer.quantity == quantity]):
            raise InputError(f"The {quantity} of {source} lies wholly outside the area {area}.")
        for layer in own:
            is_outside &= (
                layer.grid.nearest_in(layer.window, *places)[2] > 0 if layer.grid else False
            )
        if is_outside.size and is_outside.all():
            raise InputError(
                f"All the traffic lies outside the {quantity} of {source}. "
                '"tfo weather list" shows its area.'
            )
        if count := int(is_outside.sum()):
            notify(
                f"Places of the traffic outside the {quantity} of {source}: {count:,} of "
                f"{len(is_outside):,}. The values at its edge are used there."
            )
    return found


def check_period(
    model: SeaModel, name: str, starts: Sequence[datetime], megabytes: float, notify: Notify
) -> None:
    """Raise `InputError` if stored weather is too short. `starts` are those of recorded traffic."""
    if not isinstance(weather := model.sea.weather, StoredWeather):
        return
    (before, after), hours = model.weather_hours, sum(map(len, start_hours(model)))
    if not hours:
        first, last = max(weather.spells, key=lambda spell: spell[1] - spell[0])
        raise InputError(
            f"A scenario with its drifts needs {after - before:g} hours of weather from a whole "
            f'hour on. The longest that "{name}" has with no gap is {(last - first) / HOUR:g} '
            f"hours, from {time_text(first)} to {time_text(last)} UTC. Import more, or lower "
            "hours in [drift] or final_hour in [model]."
        )
    if drawn := sum(own_hour(model, start) is None for start in starts):
        notify(
            f'Scenarios for whose own time, with the hours of drift after it, "{name}" has no '
            f"weather: {drawn:,} of {len(starts):,}. They get its weather of a drawn time."
        )
    if (drawn or not starts) and is_weather_shared(model):
        notify(
            f'A scenario can start at only {hours:,} of the hours of "{name}", so the results and '
            "their intervals hold for that weather, and not for the climate."
        )
    longest = max(after, model.line.final_hour + model.sea.forecast_hours) - before
    if (needed := 2 * megabytes * longest) > _MUCH_MB:
        notify(
            f"Each process that computes will hold about {needed:,.0f} MB of weather. "
            "A smaller area takes less."
        )
