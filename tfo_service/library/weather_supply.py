"""The weather for advice, which is read again when newer files appear."""

import glob
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from tfo_service.advice.sea.weather import Weather
from tfo_service.errors import InputError, TfoError
from tfo_service.library.access import Access
from tfo_service.library.weather_input import Names, combined, opened_weather, sources_of
from tfo_service.sea.area import Area
from tfo_service.sea.weather.layers import HOUR, Layer, joined
from tfo_service.sea.weather.synthetic import SYNTHETIC
from tfo_service.store import names

_SPARE_HOURS = 6  # read beyond what is needed, so that not every advice reads the files
_UNFINISHED = ".part", ".partial", ".tmp", ".download", ".crdownload"


class WeatherSupply:
    """`weather` is as for `drift`, and may also have patterns such as "forecasts/*.nc"."""

    def __init__(
        self,
        weather: Any,
        steady: list[Layer],
        fields: Names,
        placement: str | None,
        db: Any,
        area: Area,
        hours: int,
    ) -> None:
        self._sources = [] if weather is None else sources_of(weather)
        self._steady, self._options, self._db = steady, (fields, placement), db
        self._area, self._hours = area, hours
        self._weather: Weather | None = None
        self._start, self._marks = 0, list[object]()
        self._known: set[str] = set()
        self.notes: list[str] = []
        """What was said as the weather was last read, or why it could not be."""

    def at(self, now: float) -> Weather:
        """Once it has some weather, a fault in reading newer is only noted."""
        named, found = [], list[str]()
        for source in self._sources:
            if (files := _files_in(source)) is None:
                named.append(source)
            found += files or ()
        marks = [*map(self._mark, [*named, *found])]
        is_new = marks != self._marks or not 0 <= now - self._start <= _SPARE_HOURS * HOUR
        if self._weather is None or is_new:
            try:
                self._weather = self._read(named, found, int(now))
                self._start, self._marks = int(now), marks
                self._known |= set(self._weather.quantities)
                if gone := sorted(self._known - set(self._weather.quantities)):
                    self.notes.append(f"WEATHER MISSING: there is no more {' or '.join(gone)}.")
            except TfoError as error:
                if self._weather is None:
                    raise
                self.notes = [f"OLD WEATHER: it is as last read, since reading fails. {error}"]
                self._marks = []
        return self._weather

    @property
    def latest(self) -> Weather | None:
        return self._weather

    def _mark(self, source: Any) -> object:
        """What changes if its content does."""
        if isinstance(source, str | os.PathLike) and source != SYNTHETIC:
            with suppress(OSError):
                status = Path(source).stat()
                return source, status.st_size, status.st_mtime_ns
            with suppress(TfoError):
                access = getattr(self._db, "_access", None) or Access(self._db)
                return access.ask(names.weather_id, os.fspath(source))
        return None

    def _read(self, named: list[Any], found: list[str], start: int) -> Weather:
        """A file in a folder may be half written, and must not hold up the others."""
        left_out: list[str] = []
        while True:
            if self._sources and not named + found:
                where = ", ".join(map(str, self._sources))
                raise InputError(" ".join([*left_out, f"There is no weather file in {where}."]))
            notes = left_out.copy()
            try:
                given = [*named, *found] or None
                with opened_weather(given, *self._options, 0, self._db, notes.append) as varying:
                    layers = combined(joined(varying, notes.append), self._steady)
                    end = start + (self._hours + _SPARE_HOURS) * HOUR
                    weather = Weather.read(layers, self._area, start, end)
            except InputError as error:
                if not (faulty := [file for file in found if file in str(error)]):
                    raise
                found = [file for file in found if file != max(faulty, key=len)]
                left_out.append(f"A weather file is left out. {error}")
            else:
                self.notes = list(dict.fromkeys(notes))
                return weather


def _files_in(source: Any) -> list[str] | None:
    """Those of a folder or a pattern. Anything else is None."""
    if not isinstance(source, str | os.PathLike):
        return None
    text = os.fspath(source)
    if os.path.isdir(text):  # noqa: PTH112 (Path's raises for a name that is too long)
        return sorted(_finished(os.path.join(glob.escape(text), "**")))  # noqa: PTH118
    is_pattern = glob.escape(text) != text and not os.path.exists(text)  # noqa: PTH110
    return sorted(_finished(text)) if is_pattern else None


def _finished(pattern: str) -> Iterator[str]:
    paths = map(Path, glob.iglob(pattern, recursive=True))  # noqa: PTH207 (it skips hidden files)
    return (str(path) for path in paths if path.is_file() and path.suffix not in _UNFINISHED)
