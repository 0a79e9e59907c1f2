"""AIS reports as DataFrames. None of this needs a database."""

from typing import Any

import numpy as np
import pandas as pd

from tfo_service.core.arrays import Floats
from tfo_service.core.limits import MAX_SEED
from tfo_service.core.rows import Table, frame_of
from tfo_service.core.settings import check_whole
from tfo_service.errors import InputError
from tfo_service.library.ais_input import SELECTION_OPTIONS, AisInput, Reports, tell_dropped
from tfo_service.library.messages import warn
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.readers.ais.inventory import Inventory
from tfo_service.readers.ais.tracks import Selection, draught_at
from tfo_service.traffic.synthetic import COLUMNS, synthetic_reports


def read_ais(files: Reports, **options: Any) -> pd.DataFrame:
    """The usable reports in AIS files, vessel by vessel and in the order of time.

    `files` are one or more CSV, Parquet, JSON or NMEA files or workbooks, plain or packed.
    Repeated reports and false positions are left out, and `inspect_ais` counts them. The result is
    held in memory. It can be filtered or edited, and then given to `Database.import_ais` or
    `advise`.

    These options say how to read files that do not explain themselves:

    - `columns`: the heading of a field, as in `{"lat": "Breite"}`.
    - `units`: the unit of a field, as in `{"speed": "km/h"}`.
    - `date_order`: "dmy" or "mdy", for dates such as 01/02/2024.
    - `timezone`: that of times which name none, such as "Europe/Oslo". It is UTC by default.
    - `encoding`: a code page, such as "cp1250".

    These select vessels. Here, all vessels are kept by default:

    - `types`: ship types, such as "tanker", 80 or `["tug", "70-89"]`.
    - `min_length` and `max_length`: in metres.
    - `mmsi`: one number, several, or a file that lists them.
    """
    given = AisInput(files, options)
    is_selected = any(options.get(key) is not None for key in SELECTION_OPTIONS)
    reading = given.read(given.selection if is_selected else Selection(types=None))
    if options.get("types") is not None:
        _mention_untyped(reading.inventory)
    tell_dropped(reading.inventory)
    if lost := [str(t.mmsi) for t in reading.unplaced if NOT_UNDER_COMMAND in t.status]:
        warn(
            f"Not under command, in rows that have no position and so are left out: MMSI "
            f"{', '.join(lost)}. For advice, give the files themselves."
        )
    tracks = reading.tracks
    counts = [np.count_nonzero(~track.wild) for track in tracks]

    def of_reports(field: str) -> Floats:
        return np.concatenate([[], *(getattr(track, field)[~track.wild] for track in tracks)])

    def of_vessels(field: str, kind: Any) -> Any:
        return pd.array([getattr(track, field) for track in tracks], dtype=kind).repeat(counts)

    millis = (1000 * of_reports("seconds")).round().astype(np.int64)
    status = pd.Series(of_reports("status")).astype("Int64")
    return pd.DataFrame(
        {
            "mmsi": of_vessels("mmsi", "int64"),
            "time": pd.to_datetime(millis, unit="ms", utc=True),
            **{field: of_reports(field) for field in ("lat", "lon", "speed_knots", "course_deg")},
            "status": status.mask(status < 0),
            "ship_type": of_vessels("ship_type", "Int64"),
            "length_m": of_vessels("length_m", "float64"),
            "name": of_vessels("name", "string"),
            "beam_m": of_vessels("beam_m", "float64"),
            "draught_m": np.concatenate(
                [[], *(draught_at(t.draughts, t.seconds[~t.wild]) for t in tracks)]
            ),
        }
    )


def inspect_ais(files: Reports, **options: Any) -> Inventory:
    """Count what AIS files hold, and the rows that cannot be used. It needs little memory.

    The `options` are those of `read_ais` that say how to read the files.
    """
    if selecting := [key for key in SELECTION_OPTIONS if key in options]:
        raise InputError(f'inspect_ais counts all vessels, and so has no option "{selecting[0]}".')
    inventory = AisInput(files, options).read(None).inventory
    _mention_untyped(inventory)
    return inventory


def example_ais(days: int = 30, *, seed: int = 1) -> pd.DataFrame:
    """Made-up reports of tankers on the Vardø–Røst lanes, to try things with. No ship is real."""
    check_whole("days", days, 1, 366)
    check_whole("seed", seed, 0, MAX_SEED)
    return frame_of(Table(COLUMNS, synthetic_reports(days, seed)))


def _mention_untyped(inventory: Inventory) -> None:
    if inventory.untyped == inventory.vessels > 0:
        warn("No vessel has a ship type. A table with mmsi and ship_type can be one more FILE.")
