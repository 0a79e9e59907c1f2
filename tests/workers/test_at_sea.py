"""A study at sea through the whole service."""

import shutil

import numpy as np

from tests.support.sea_runs import WORKED, changed, peninsula_study
from tests.support.user import HEURISTICS, User
from tests.support.weather_files import write_plain

PLUGINS = "--plugin", HEURISTICS, "--plugin", WORKED.with_name("guard") / "guard.py"
POINTS = "s/shore_km=0.5", "s/shore_km=2"


def prepare(user):
    """A sweep with stored weather, own land, a planner at sea, a heuristic and a stopping rule."""

    def wind(lon, lat, hour):
        return 6 * np.sin(hour / 9 + lon), 3 * np.cos(lat) - 9 - 6 * np.sin(hour / 20)

    weather = write_plain(
        user.folder / "w.nc", range(10, 31, 2), [65, 70, 75], range(0, 300, 3), wind=wind
    )
    user.here.tfo("weather", "import", weather, "--name", "w")
    files = [
        weather,
        *(shutil.copy(WORKED / own, user.folder) for own in ("peninsula.geojson", "route.csv")),
    ]
    study = peninsula_study(
        tugs=[2],
        configurations=["f2-e1-r50", "guard", "sea-dp", "sea-bound"],
        heuristics=["late_hours"],
        sweep={"sea.shore_km": [0.5, 2]},
        stop={"precision": "0.1%"},
        model={"final_hour": 2, "horizon_hours": 3},
    )
    study = changed(study, "scenarios", count=52, route="route.csv", tankers=2)
    path = user.study(**changed(study, "sea", land="peninsula.geojson", weather="w"))
    return path, files


def stored(user):
    shores = user.query("SELECT positions_km, shore FROM tfo_run_tracks")
    return [user.scores(name) for name in POINTS], sorted(shores, key=repr)


def test_workers_with_no_files_give_the_bits_of_sqlite_and_a_merge_keeps_all(team, tmp_path):
    alone = User(tmp_path / "alone")
    alone.tfo("run", prepare(alone)[0], *PLUGINS)
    assert alone.progress(POINTS[0]) == ("done", 208, 208, 0)
    expected = stored(alone)
    values = {(metric, value > 0) for *_, metric, value in expected[0][0][0]}
    assert {("groundings", True), ("groundings", False), ("late_hours", True)} <= values

    path, files = prepare(team)
    team.tfo("submit", path, *PLUGINS)
    for file in files:
        (team.folder / file).unlink()
    team.here.tfo("weather", "delete", "w", "--yes")
    with User(
        tmp_path / "far", team.database, TFO_BROKER_URL=team.environment["TFO_BROKER_URL"]
    ) as far:
        first = far.start("worker", "-c", 1, *PLUGINS, TFO_CACHE_DIR=str(far.folder / "first"))
        far.start("worker", "-c", 1, *PLUGINS)
        far.wait_until(lambda: far.progress(POINTS[0])[2])
        first.kill_all()
        far.wait_until(lambda: {far.progress(name)[0] for name in POINTS} == {"done"}, 200)
    assert stored(team) == expected

    # The copy must hold the land and the unnamed weather, or nothing could be scored or shown.
    copy = User(tmp_path / "copy")
    copy.here.tfo("db", "merge", team.database)
    assert stored(copy) == expected
    copy.tfo("score", POINTS[0], "--heuristic", "northing", *PLUGINS, "-j", 1)
    copy.here.tfo("delete", "s", "--yes")
    for table in "lands", "weather_blocks", "ships", "run_ships", "scenarios":
        assert copy.query(f"SELECT count(*) FROM tfo_{table}") == [(0,)]
