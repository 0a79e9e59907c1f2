"""Small studies at sea, on the worked example's coast moved so that its peninsula is at 180°.

In a calm, the one tug saves A. B and C are too far, D is hopeless, and E never grounds.
"""

import json
import os
import warnings
from functools import cache
from types import SimpleNamespace

import tfo_service as tfo
from tests.support.invented import invent
from tests.support.user import as_toml
from tests.support.weather_files import write_plain

CALM, ROUGH = (f"waves/wave_height_m={metres}" for metres in (0, 7))
_COAST = [(173.5, 69.6), (184.5, 69.6), (184.5, 70), (180.1, 70), (180.1, 70.8), (179.9, 70.8)]
_COAST += [(179.9, 70), (173.5, 70), (173.5, 69.6)]
_TANKERS = {
    "A": "70.3,176",
    "B": "70.3,174.5",
    "C": "70.3,-179",
    "D": "70.08,178.8",
    "E": "71.5,178",
}
_SEA = {"land": "coast.geojson", "area": [173, 69.5, -175, 72]}
_TUG = {"base_lat": 70.2, "base_lon": 179, "hook_up_hours": 1}
_NORTHERLY = {"wind_ms": 20, "wind_from_deg": 0}
_WAVES = {
    "name": "waves",
    "configurations": ["static"],
    "scenarios": {"set": "five"},
    "model": {"final_hour": 2},
    "sea": _SEA | {"shore_km": 0, "weather": _NORTHERLY},
    "drift": {"model": "leeway", "leeway": 0.04, "angle_deg": 0, "spread": 0, "members": 2},
    "fleet": {
        "one": [_TUG],
        "late": [_TUG | {"name": "Ægir", "mobilisation_hours": 1, "out_of_service": [[2, 3]]}],
    },
    "sweep": {"sea.weather.wave_height_m": [0, 7]},
}
_RANDOM = {
    "name": "random",
    "tugs": [1, 2],
    "configurations": ["static", "dp-h1"],
    "scenarios": {"count": 6, "route": "route.csv", "lanes": "lane.csv", "ports": [[70.05, 177]]},
    "model": {"final_hour": 5, "horizon_hours": 6},
    "sea": _SEA | {"weather": "gale"},
    "drift": {"members": 10, "hours": 36},
}


def studies_at_sea(tmp_path_factory):
    """The sweep "waves", "random" in stored weather, and "empty" and "half", which are like it."""
    return _made_once(tmp_path_factory.getbasetemp() / "date-line")


@cache
def _made_once(folder):
    folder.mkdir(exist_ok=True)
    rows = "".join(f"worked,{label},{place},0,0\n" for label, place in _TANKERS.items())
    files = {
        "five.csv": f"scenario,tanker,lat,lon,speed_kmh,course_deg\n{rows}",
        "coast.geojson": json.dumps({"type": "Polygon", "coordinates": [_COAST]}),
        "route.csv": "lat,lon\n70.2,175\n70.2,-177\n",
        "lane.csv": "lat,lon\n70.6,174.5\n71,180\n70.6,-176.5\n",
    }
    for study in _WAVES, _RANDOM:
        files[f"{study['name']}.toml"] = "".join(f"{k} = {as_toml(v)}\n" for k, v in study.items())
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    axes = range(170, 190, 3), range(68, 75), range(0, 241, 6)
    write_plain(folder / "gale.nc", *axes, wind=lambda lon, lat, hour: (hour / 30 - 4, -18))
    database = tfo.Database(location := os.fspath(folder / "tfo.db"))
    with warnings.catch_warnings(action="ignore"):
        database.import_scenarios(folder / "five.csv", name="five")
        database.import_weather(folder / "gale.nc", name="gale")
        for name in "waves", "random":
            database.run(folder / f"{name}.toml", jobs=1)
        for name, old, new in (
            ("half", '"count" = 6', '"count" = 9'),
            ("empty", '"hours" = 36', '"hours" = 30'),
        ):
            text = files["random.toml"].replace('"random"', f'"{name}"')
            (folder / f"{name}.toml").write_text(text.replace(old, new))
            invent(location, folder / f"{name}.toml", lambda *_: None)
    return SimpleNamespace(folder=folder, location=location, database=database)
