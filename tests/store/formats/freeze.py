"""Keep a filled database of the present format: python -m tests.store.formats.freeze

Run it once for each new migration. The files of a released format never change.
"""

import json
import re
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from tests.support.examples import FOUR_CSV
from tests.support.invented import add_recorded_set, with_fleets
from tests.support.sea_runs import WORKED, changed, peninsula_study
from tests.support.servers import Postgres, Redis
from tests.support.user import HEURISTICS, User
from tests.support.watching import AT_SEA, report, write_reports
from tests.support.weather_files import write_plain
from tfo_service.store.schema import REVISIONS

QUERIES = [
    "SELECT study, configuration, tugs, scenario, h1, h2, h1_all_hours, h2_all_hours, sailed_km "
    "FROM run_results ORDER BY 1, 2, 3, 4, fleet",
    "SELECT study, configuration, scenario, tanker, distance_km, h1, h2 "
    "FROM tanker_results ORDER BY 1, 2, 3, 4, fleet",
    "SELECT study, configuration, n, h1_mean FROM summary ORDER BY 1, 2, fleet",
    "SELECT study, state, total, done, failed, owner FROM study_progress ORDER BY 1",
    "SELECT study, configuration, fleet, n FROM summary ORDER BY 1, 2, 3",
    "SELECT name FROM tfo_scenario_sets ORDER BY 1",
    "SELECT count(*), sum(length(positions_km)) FROM tfo_run_tracks",
    "SELECT study, scenario, metric, value FROM run_scores WHERE metric LIKE 'late%' "
    "ORDER BY 1, 2, 3",
    "SELECT study, scenario, tanker, value FROM tanker_scores WHERE metric LIKE 'late%' "
    "ORDER BY 1, 2, 3",
    "SELECT * FROM sweep_values ORDER BY 1, 2, 3",
    "SELECT study, scores_done, scores_left, stop_reason FROM study_progress ORDER BY 1",
    "SELECT name, area, source FROM tfo_weather_names ORDER BY 1",
    "SELECT digest, length(content) FROM tfo_weather_blocks ORDER BY 1",
    "SELECT configuration, scenario, tanker, groundings, groundings_unaided, groundings_hopeless, "
    "oil_at_risk_tonnes, lat, lon, length_m FROM tanker_results WHERE study LIKE 'at-sea%' "
    "ORDER BY study, 1, 2, 3",
    "SELECT count(shore), sum(length(shore)) FROM tfo_run_tracks",
    "SELECT watch, tug, lat, lon, sent_to FROM watch_advice ORDER BY issued_at",
    "SELECT watch, mmsi, groundings, first_tug FROM watch_tankers ORDER BY issued_at, mmsi",
]


def recorded_study(user, name):
    study = user.study(name, configurations=["static", "dp-h1"], tugs=[], scenarios={"set": "june"})
    tugs = [{"name": "West", "base_km": 100, "out_of_service": [[1, 2]]}, {"hook_up_hours": 1}]
    return with_fleets(study, {"today": tugs})


def swept_study(user, **more):
    sweep = {"model.at_zone_end": ["wrap", "leave"], "scenarios.tankers": [2]}
    return user.study("swept", 2, stop={"precision": "5%"}, sweep=sweep, **more)


def frozen_weather(folder):
    """The wind is the longitude eastward and the hour northward."""
    values = {"wind": lambda lon, lat, hour: (lon, hour), "waves": lambda *_: (3, 7)}
    return write_plain(folder / "storm.nc", [10, 20, 30], [65, 75], [0, 6], **values)


def studies_at_sea(user, name):
    """On random and on recorded traffic, the first in stored weather."""
    study = peninsula_study(name=name, tugs=[1], model={"final_hour": 1}, drift={"members": 4})
    study = changed(study, "scenarios", count=2, route=str(WORKED / "route.csv"))
    study = changed(study, "sea", land=str(WORKED / "peninsula.geojson"))
    recorded = {**study, "name": f"{name}-ais", "scenarios": {"set": "ais"}}
    return user.study(**changed(study, "sea", weather="gale")), user.study(**recorded)


def fill_at_sea(user):
    gale = write_plain(
        user.folder / "gale.nc", [10, 30], [65, 75], range(0, 61, 3), wind=lambda *_: (3, -16)
    )
    user.tfo("weather", "import", gale, "--name", "gale")
    reports = (f"257000001,2024-01-01T0{h}:00Z,70.1,{20 + h / 2},10,90,80,180" for h in range(7))
    header = "mmsi,timestamp,lat,lon,sog,cog,ship_type,length"
    (user.folder / "ais.csv").write_text("\n".join([header, *reports]))
    user.tfo(
        "ais", "import", "ais.csv", "--route", WORKED / "route.csv", "--name", "ais", "--hours", 2
    )
    for study in studies_at_sea(user, "at-sea"):
        user.tfo("run", study)


def watch_command(folder, *later):
    reports = report("B"), report("A", 1, status=2, sog=1.5), *later
    return "watch", "w", "--feed", write_reports(folder / "feed.jsonl", *reports).name, *AT_SEA


def fill(user, broker):
    (user.folder / "four.csv").write_text(FOUR_CSV)
    user.tfo("scenarios", "import", "four.csv")
    user.tfo("run", user.study("worked", scenarios={"set": "four"}, model={"at_zone_end": "leave"}))
    user.tfo("run", user.study("random", 2, ["static", "f2-e1-r50"]))
    add_recorded_set(user.database, "june", [[50, 450, 700], []], overlap=True)
    user.tfo("run", recorded_study(user, "recorded"))
    user.tfo("run", swept_study(user, heuristics=["late_hours"]), "--plugin", HEURISTICS)
    user.tfo("weather", "import", frozen_weather(user.folder), "--name", "storm")
    fill_at_sea(user)
    user.tfo(*watch_command(user.folder))
    own = {"poison": {"planner": "poison"}}
    user.tfo("run", user.study("failed", 1, ["poison"], [3], configuration=own), status=1)
    user.tfo("submit", user.study("unfinished"), "--broker", broker.url)
    for table in "runs", "batches", "failures", "watches":
        user.query(f"UPDATE tfo_{table} SET host = 'example'")
    user.query("UPDATE tfo_batches SET process = NULL")
    user.query("UPDATE tfo_watches SET process = '1 0 example'")
    return {sql: user.query(sql) for sql in QUERIES}


def main():
    def write(suffix, text):
        Path(__file__).with_name(f"{REVISIONS[-1]}.{suffix}").write_text(text + "\n", "utf-8")

    with tempfile.TemporaryDirectory() as folder, Postgres() as server, Redis() as broker:
        alone = User(Path(folder), TFO_OWNER="example")
        team = User(Path(folder), server.new_database(), TFO_OWNER="example")
        expected = fill(alone, broker)
        assert fill(team, broker) == expected
        write("json", json.dumps(expected))
        with closing(sqlite3.connect(alone.database)) as connection:
            # The dump's own text for a float drops its last digits in some versions of SQLite.
            connection.create_function("quote", 1, _literal)
            write("sqlite.sql", "\n".join(connection.iterdump()))
        command = [server.programs / "pg_dump", "--inserts", "--no-owner", team.database]
        dump = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        write("postgresql.sql", re.sub(r"(?m)^(--|\\|SET |$).*\n", "", dump))


def _literal(value):
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    if isinstance(value, bytes):
        return f"X'{value.hex()}'"
    return "NULL" if value is None else repr(value)


if __name__ == "__main__":
    main()
