"""The files and the options of a watch on made-up traffic in a made-up storm."""

from datetime import timedelta
from pathlib import Path
from typing import Any

from tfo_service.library.drifting import drift
from tfo_service.library.messages import sent_to
from tfo_service.reporting.files import write_table
from tfo_service.traffic import storm
from tfo_service.traffic.synthetic import COLUMNS, START

_HOOK_UP_HOURS, _SPEED_KMH = 1, 28


def demo_options(folder: Path) -> dict[str, Any]:
    """For `Database.watch`. The files are written into the folder."""
    weather, feed = folder / "made-up-storm.csv", folder / "made-up-traffic.csv"
    write_table(weather, storm.WEATHER_COLUMNS, storm.storm_weather())
    with sent_to(lambda _: None):
        at, ship = START + timedelta(hours=storm.FAILING_HOUR), (250, 44, 8.5, 25)
        own = {"at": at, "weather": weather, "ship": ship, "hours": storm.HOURS}
        track = drift(storm.CASUALTY, land="none", members=1, spread=0, **own).tracks  # type: ignore[arg-type]
    write_table(
        feed, COLUMNS, storm.storm_reports(track["lat"].to_numpy(), track["lon"].to_numpy())
    )
    tug = {"max_speed_kmh": _SPEED_KMH, "hook_up_hours": _HOOK_UP_HOURS}
    return {
        "feed": feed,
        "at": START + timedelta(hours=0.5),
        "weather": weather,
        "route": "north-norway",
        "tugs": storm.TUGS,
        "study": {"fleet": {"demo": [{"name": name, **tug} for name in storm.TUGS]}},
        "simulate_tugs": True,
    }
