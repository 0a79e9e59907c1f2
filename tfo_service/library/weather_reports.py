"""What weather files hold. It needs no database."""

from datetime import datetime
from typing import TYPE_CHECKING, Any

import numpy as np

from tfo_service.core.extras import require_sea
from tfo_service.core.rows import Table, frame_of
from tfo_service.errors import InputError
from tfo_service.library.messages import warn
from tfo_service.library.weather_input import Names, opened_files
from tfo_service.readers.option_values import moment_of, point_from
from tfo_service.reporting.wording import listed
from tfo_service.sea.area import Area
from tfo_service.sea.weather.coverage import why_missing
from tfo_service.sea.weather.excerpts import excerpts_of, sample
from tfo_service.sea.weather.fields import QUANTITIES, Field
from tfo_service.sea.weather.grid import area_of, cell_km_of
from tfo_service.sea.weather.layers import HOUR, Layer, moment
from tfo_service.sea.weather.preparing import layer_of, max_step_of, usual_step_of

if TYPE_CHECKING:
    import pandas as pd

_CONTENTS = (
    *("quantity", "variables", "first_time", "last_time", "times", "step_hours", "gaps"),
    *("area", "cell_km", "grid", "files"),
)
_VALUES = "wind_east_ms", "wind_north_ms", "current_east_ms", "current_north_ms", "wave_height_m"


def inspect_weather(
    files: Any,
    *,
    position: Any = None,
    at: str | datetime | None = None,
    fields: Names = None,
    placement: str | None = None,
) -> "pd.DataFrame":
    """What weather files hold: a row for each of wind, current and waves on each grid.

    `files` are one or more NetCDF or GRIB files, tables or DataFrames. With a `position` and a time
    `at`, it gives one row with the values there and then, each NaN if it is not given.

    `fields` names variables that are not recognised, as in {"wind_east": "uwnd"}. `placement` is
    "cf", "proj" or "latlon", for a file that places its grid in several ways.
    """
    return frame_of(weather_report(files, position, at, fields, placement))


def weather_report(
    files: Any, position: Any, at: str | datetime | None, names: Names, placement: str | None
) -> Table:
    require_sea()
    if (position is None) != (at is None):
        raise InputError("--position and --at go together: give both, or neither.")
    asked = None if at is None else (*point_from(position, "--position"), moment_of(at))
    with opened_files(files, names, placement, warn) as found:
        if asked is None:
            return Table(_CONTENTS, list(map(_contents, found)))
        lat, lon, time = asked
        layers = list(map(layer_of, found))
        return Table(_VALUES, [_values(layers, lat, lon, round(time.timestamp()))])


def _contents(field: Field) -> list[Any]:
    gaps = int(np.count_nonzero(np.diff(field.seconds) > max_step_of(field)))
    times = *map(moment, field.seconds[[0, -1]]), len(field.seconds), usual_step_of(field) / HOUR
    grid = field.placement
    place = (str(area_of(grid)), cell_km_of(grid)) if grid else ("everywhere", None)
    return [
        field.quantity,
        field.variables,
        *times,
        gaps,
        *place,
        field.grid,
        listed(field.files, 3),
    ]


def _values(layers: list[Layer], lat: float, lon: float, seconds: int) -> list[float | None]:
    area = Area(lon - 0.01, lat - 0.01, lon + 0.01, lat + 0.01)
    excerpts = excerpts_of(layers, area, seconds, seconds)
    row, faults = list[float | None](), []
    for quantity in QUANTITIES:
        values, outside_km = sample(excerpts, quantity, seconds, np.array([lat]), np.array([lon]))
        row += [None, None] if outside_km[0] else [round(own, 3) + 0 for own in values[0].tolist()]
        if outside_km[0] and any(layer.quantity == quantity for layer in layers):
            faults.append(why_missing(layers, quantity, lat, lon, seconds))
    if all(value is None for value in row):
        raise InputError("\n".join(faults))
    for fault in faults:
        warn(fault)
    return row[: len(_VALUES)]
