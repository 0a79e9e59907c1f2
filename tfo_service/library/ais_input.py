"""AIS files and their options as Python users give them, for importing and for advice."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from tfo_service.core.settings import Settings, as_options, one_or_many
from tfo_service.errors import InputError, TfoError, suggest
from tfo_service.library.messages import inform, warn
from tfo_service.readers.ais.choices import layout_of, selection_of
from tfo_service.readers.ais.inventory import Inventory, Reason
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.parquet import frame_source
from tfo_service.readers.ais.reading import Reading, read_reports
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.ais.tracks import Selection

Reports = str | os.PathLike[str] | pd.DataFrame | Iterable[str | os.PathLike[str] | pd.DataFrame]
Kind = TypeVar("Kind", bound=Settings)

LAYOUT_OPTIONS = "columns", "units", "date_order", "timezone", "encoding"
SELECTION_OPTIONS = "types", "min_length", "max_length", "mmsi"


class AisOptions:
    """How to read reports, and which vessels to keep. All is checked before anything is read.

    The options have the commands' names, and messages name them as the commands do.
    """

    def __init__(self, options: Mapping[str, Any], *others: type[Settings]) -> None:
        known = [*LAYOUT_OPTIONS, *SELECTION_OPTIONS, *(k for o in others for k in o.model_fields)]
        for key in options:
            if key not in known:
                raise InputError(f'There is no option "{key}". {suggest(key, known)}')
        self._options = given = {key: value for key, value in options.items() if value is not None}
        columns, units = (_by_field(given.get(key)) for key in ("columns", "units"))
        zone = str(given.get("timezone", "UTC"))
        order, encoding = given.get("date_order"), given.get("encoding")
        self.layout = layout_of(columns, order, zone, encoding, units)
        lengths = given.get("min_length"), given.get("max_length")
        self.selection = selection_of(
            _texts(given.get("types")), *lengths, _texts(given.get("mmsi")), warn
        )

    def settings(self, kind: type[Kind]) -> Kind:
        """Those of the options that are settings of this kind."""
        values = {k: v for k, v in self._options.items() if k in kind.model_fields}
        return as_options(kind, values)

    def sources_of(self, files: Reports) -> list[Path | Source]:
        if not (sources := [_source(file, self.layout) for file in _listed(files)]):
            raise InputError("No AIS file is named. Did a pattern match nothing?")
        return sources

    def reading_of(self, sources: list[Path | Source], selection: Selection | None) -> Reading:
        """With no selection, the reports are only counted."""
        try:
            return read_reports(sources, selection, self.layout, warn)
        except MemoryError:
            raise TfoError(
                "There is not enough memory for these reports. Read a shorter period, or select "
                "fewer vessels."
            ) from None


class AisInput(AisOptions):
    """The same, with the files."""

    def __init__(self, files: Reports, options: Mapping[str, Any], *others: type[Settings]) -> None:
        super().__init__(options, *others)
        self.sources = self.sources_of(files)

    def read(self, selection: Selection | None) -> Reading:
        return self.reading_of(self.sources, selection)


def _listed(given: Any) -> list[Any]:
    return one_or_many(given, bytes, pd.DataFrame)


def _by_field(given: Any) -> list[str] | None:
    if isinstance(given, Mapping):
        given = [f"{field}={value}" for field, value in given.items()]
    return _texts(given or None)


def _texts(given: Any) -> list[str] | None:
    """An empty list selects nothing, which must not pass for an option that was left out."""
    return None if given is None else list(map(as_typed, _listed(given))) or [""]


def as_typed(value: object) -> str:
    """As it would be typed on the command line. pandas often holds an MMSI as a float."""
    return np.format_float_positional(value, trim="-") if isinstance(value, float) else str(value)


def _source(given: object, layout: Layout) -> Path | Source:
    if isinstance(given, pd.DataFrame):
        return frame_source(given, layout)
    if isinstance(given, str | os.PathLike):
        return Path(given)
    raise InputError(f"AIS reports are a file's path or a DataFrame, not {type(given).__name__}.")


def tell_dropped(inventory: Inventory) -> None:
    """Repeats lose nothing, and bad lines and times have had a warning of their own."""
    dropped = ", ".join(f"{n:,} {reason}" for reason, n in inventory.dropped.items() if n)
    is_loss = inventory.dropped[Reason.no_position] or inventory.dropped[Reason.no_mmsi]
    say = warn if is_loss else inform
    say(f"Usable reports: {inventory.reports:,}. Dropped: {dropped or 'none'}.")
