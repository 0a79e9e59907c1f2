"""Weather as users give it: files, stored names, steady values or the made-up kind."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path
from typing import Any

from tfo_service.core.settings import one_or_many
from tfo_service.core.text import Notify, clean_label
from tfo_service.errors import InputError
from tfo_service.readers.option_values import numbers_from
from tfo_service.readers.weather.reading import weather_fields
from tfo_service.sea.model import MAX_CURRENT_MS, MAX_PERIOD_S, MAX_WAVES_M, MAX_WIND_MS
from tfo_service.sea.weather.fields import Field
from tfo_service.sea.weather.layers import Layer, steady, toward
from tfo_service.sea.weather.preparing import layer_of
from tfo_service.sea.weather.synthetic import SYNTHETIC, synthetic

Names = Mapping[str, str] | Iterable[str] | None
"""Variables by their roles, or as "ROLE=NAME"."""


def sources_of(given: Any) -> list[Any]:
    """One or more paths, names or DataFrames."""
    sources = [given] if hasattr(given, "columns") else one_or_many(given, os.PathLike, bytes)
    if not sources:
        raise InputError("No weather file is named.")
    for source in sources:
        if not (isinstance(source, str | os.PathLike) or hasattr(source, "columns")):
            raise InputError(f"Weather is a file's path or a DataFrame, not {source!r}.")
    return sources


def opened_files(
    files: Any, names: Names, placement: str | None, notify: Notify
) -> AbstractContextManager[list[Field]]:
    sources = [own if hasattr(own, "columns") else Path(own) for own in sources_of(files)]
    return weather_fields(sources, notify, names=_by_role(names), placement=placement)


def _by_role(names: Names) -> dict[str, str]:
    if names is None or isinstance(names, Mapping):
        return dict(names or {})
    pairs = [str(own).partition("=") for own in one_or_many(names)]
    if wrong := ["".join(pair) for pair in pairs if not all(pair)]:
        raise InputError(f'--field takes ROLE=NAME, such as wind_east=u10, not "{wrong[0]}".')
    return {role.strip(): name.strip() for role, _, name in pairs}


def steady_layers(wind: Any, current: Any, waves: Any) -> list[Layer]:
    """For those of them that are not None."""
    layers = []
    if wind is not None:
        usage = "--wind is a speed in m/s and the direction that it comes from, such as 20,315"
        speed, degrees = _vector(wind, MAX_WIND_MS, usage)
        source = f"a steady wind of {speed:g} m/s from {degrees:g}°"
        layers.append(steady("wind", *toward(-speed, degrees), source))
    if current is not None:
        usage = "--current is a speed in m/s and the direction that it goes to, such as 0.3,45"
        speed, degrees = _vector(current, MAX_CURRENT_MS, usage)
        source = f"a steady current of {speed:g} m/s toward {degrees:g}°"
        layers.append(steady("current", *toward(speed, degrees), source))
    if waves is not None:
        usage = "--waves is a height in m, and perhaps a mean period in s, such as 4,7.5"
        height, *period = numbers_from(waves, (1, 2), usage)
        least = 1 if height else 0
        if not (0 <= height <= MAX_WAVES_M and all(least <= s <= MAX_PERIOD_S for s in period)):
            raise InputError(
                f"{usage}. The height is from 0 to {MAX_WAVES_M}, and the period from 1 to "
                f"{MAX_PERIOD_S}, not {waves!r}."
            )
        source = " and ".join([f"waves of {height:g} m", *(f"{own:g} s" for own in period)])
        layers.append(steady("waves", height, (*period, math.nan)[0], source))
    return layers


def _vector(given: Any, most: float, usage: str) -> tuple[float, float]:
    speed, degrees = numbers_from(given, (2,), usage)
    if not (0 <= speed <= most and abs(degrees) <= 360):
        raise InputError(
            f"{usage}. The speed is from 0 to {most}, and the direction up to 360, not {given!r}."
        )
    return speed, degrees


def combined(varying: list[Layer], fixed: list[Layer]) -> list[Layer]:
    """Steady weather may add what the other lacks. One of the two must have wind."""
    for layer in varying:
        if any(own.quantity == layer.quantity for own in fixed):
            raise InputError(
                f"--{layer.quantity} is given, but {layer.source} has its own {layer.quantity}. "
                "Give one of the two."
            )
    layers = [*varying, *fixed]
    if not any(layer.quantity == "wind" for layer in layers):
        raise InputError(
            f"There is no wind in {layers[0].source}, only {layers[0].quantity}. Add a file with "
            "the wind, name its variables with --field, or give a steady one with --wind."
        )
    return layers


@contextmanager
def opened_weather(
    weather: Any, names: Names, placement: str | None, seed: int, db: Any, notify: Notify
) -> Iterator[list[Layer]]:
    """The layers of files, of stored weather and of the synthetic kind, in any mix."""
    layers, files = list[Layer](), []
    for source in [] if weather is None else sources_of(weather):
        if not isinstance(source, str):
            files.append(source)
        elif source == SYNTHETIC:
            layers += synthetic(seed)
        elif os.path.isfile(source) or not (stored := _stored(source, db, notify)):  # noqa: PTH113
            files.append(source)
        else:
            layers += stored
    if not files and (names or placement):
        raise InputError("--field and --placement are for weather files, and none is named.")
    with ExitStack() as stack:
        if files:
            fields = stack.enter_context(opened_files(files, names, placement, notify))
            layers += map(layer_of, fields)
        yield layers


def _stored(text: str, db: Any, notify: Notify) -> list[Layer]:
    """Empty if the text is rather meant as a path."""
    from tfo_service.library.access import Access
    from tfo_service.library.stored_weather import stored_layers

    access = getattr(db, "_access", None) or Access(db)
    try:
        return stored_layers(access, clean_label(text, "The weather's name"), notify)
    except InputError as error:
        if os.path.exists(text) or Path(text).suffix or os.sep in text:  # noqa: PTH110
            return []
        raise InputError(f'{error} Nor is there a file "{text}".') from None
