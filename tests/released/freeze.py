"""Record a release, with its commit checked out and installed: python -m tests.released.freeze

It writes COMMIT.json and the golden database COMMIT.sqlite.sql, and the tests check the program
against every such pair. Those files and `inputs` never change. For a new release, add inputs and
extend the lists below: each record keeps the requests that it was made with.
"""

import json
import shlex
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.released import interface
from tests.released.record import HERE, RELEASES, copy_inputs
from tests.store.formats.freeze import _literal
from tests.support.servers import Redis
from tests.support.user import User
from tests.web.dashboard import Dashboard

EXAMPLE = "ais example reports.csv --days 1"
_IMPORT = "ais import reports.csv --route north-norway"
IMPORTS = [
    "scenarios import table.csv",
    f"{_IMPORT} --name recorded --hours 8",
    f"{_IMPORT} --name blown --hours 12 --side left --drift-speed-kmh 6 --drift-direction 150",
]
STUDIES = ["configurations", "defaults", "fleets", "keys", "recorded", "table"]
BUILT_IN = ["beyond", "fuel", "paper", "paper-chromosome", "paper-leave", "quick", "yardstick"]
VIEWS = ["run_results", "static_comparison", "study_progress", "summary", "tanker_results"]

_METRICS = "h1", "h2", "h1_all_hours", "h2_all_hours", "sailed_km"
_ADVISE = "advise reports.csv --route north-norway --tug West=69.34,16.04 --configuration static"
TABLES = [
    _ADVISE,
    f"{_ADVISE} --tankers --type tanker,cargo,passenger,high-speed,fishing,tug,pleasure,all",
    IMPORTS[1],
    "ais inspect reports.csv",
    "compare keys",
    "compare keys ga@1 static@2 --precision 10%",
    *(f"compare keys ga static --metric {metric}" for metric in _METRICS),
    "figure keys",
    "fleet-size keys --target 80%",
    "planners",
    "run table",
    "scenarios export recorded",
    "scenarios export table",
    "scenarios list",
    "scenarios show recorded",
    "status",
    "status --failures",
    "status --workers",
    "summary keys",
]

_RUN = "study=keys&scenario=1&fleet=2&configuration=ga"
_OF_A_STUDY = "findings", "summary", "ranking", "fleet-size", "scenarios", "figures"
RESPONSES = [
    *(f"/api/{name}" for name in ("studies", "workers", "failures")),
    *(f"/api/{name}?study=keys" for name in _OF_A_STUDY),
    *(f"/api/ranking?study=keys&metric={metric}" for metric in _METRICS),
    *(f"/api/comparison?study=keys&a=ga&b=static&metric={metric}" for metric in _METRICS),
    *(f"/api/run/{name}?{_RUN}" for name in ("figure", "tankers", "tugs")),
    "/api/figure?study=keys&name=h1-by-fleet",
]
_WINDOW = "offset=1&limit=2&sort=-"
_PAGES = {  # what each one needs, and what else it takes
    "/?": f"{_WINDOW}total",
    "/comparison?study=keys": "&a=ga&b=static&a_fleet=1&b_fleet=2&metric=h2&precision=0.5",
    "/docs": "",
    "/failures?study=keys": f"&{_WINDOW}attempts",
    "/fleet-size?study=keys": "&target=0.8",
    "/health": "",
    f"/moment?{_RUN}": "&hour=2",
    "/progress?study=keys": "&seen=1",
    "/ranking?study=keys": "&metric=sailed_km",
    "/report?study=table": "",
    f"/run?{_RUN}": "&hour=2",
    "/scenarios?study=keys": f"&configuration=ga&fleet=2&{_WINDOW}h2",
    "/study?study=keys": "",
    "/summary?study=keys": f"&{_WINDOW}h1_mean",
}
PAGES = {url for least, rest in _PAGES.items() for url in (least.removesuffix("?"), least + rest)}


def fill(user):
    copy_inputs(user)
    for line in EXAMPLE, *IMPORTS:
        user.tfo(*shlex.split(line))
    for study in STUDIES:
        interface.run(user.tfo, f"{study}.toml")
    user.query("UPDATE tfo_runs SET host = 'example'")
    user.query("UPDATE tfo_batches SET host = 'example', process = NULL")
    with closing(sqlite3.connect(user.database)) as connection:
        connection.create_function("quote", 1, _literal)  # which keeps every digit of a float
        return "\n".join(connection.iterdump())


def describe(user, broker):
    dashboard = Dashboard(user)
    return {
        "inputs": {"example": EXAMPLE, "imports": IMPORTS},
        "golden results": {study: interface.results(user, study) for study in STUDIES},
        "python": interface.python(user.database),
        "commands": interface.commands(),
        "tables": interface.tables(user.tfo, TABLES),
        "figures": interface.figures(user.tfo, ["keys", "recorded"]),
        "planners": interface.planners(user.tfo),
        "routes": interface.routes(dashboard),
        "responses": interface.responses(dashboard, RESPONSES),
        "pages": interface.pages(dashboard, PAGES),
        "views": interface.views(user.tfo, user, VIEWS),
        "built-in studies": interface.built_in_studies(user.tfo, user, broker, BUILT_IN),
    }


def readable(value, indent=""):
    """JSON with sorted keys, and each innermost entry on one line."""
    parts = value.values() if isinstance(value, dict) else ()
    if not any(isinstance(part, dict) or len(repr(part)) > 70 for part in parts):
        return json.dumps(value, sort_keys=True)
    inner = f"{indent}  "
    lines = (f"{inner}{json.dumps(key)}: {readable(value[key], inner)}" for key in sorted(value))
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def main():
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=HERE, text=True)[:7]
    if commit in RELEASES:
        sys.exit(f"{commit} is recorded already.")
    with (
        tempfile.TemporaryDirectory() as folder,
        User(Path(folder), TFO_OWNER="example", TFO_PLUGINS="") as user,
        Redis() as broker,
    ):
        dump = fill(user)
        record = readable(describe(user, broker))
    for suffix, text in ("sqlite.sql", dump), ("json", record):
        (HERE / f"{commit}.{suffix}").write_text(text + "\n", "utf-8")


if __name__ == "__main__":
    main()
