"""Someone who runs `tfo` in a folder, and reads the database with a plain client."""

import io
import json
import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import chdir, closing, contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

import psycopg

from tests.support.processes import signal_tree, wait_until
from tfo_service.cli.main import main

PROGRAMS = Path(sys.executable).parent
PLANNERS = Path(__file__).with_name("trial_planners.py")
HEURISTICS = Path(__file__).with_name("trial_heuristics.py")
_HANG_SECONDS = 240
_FOREIGN = ("TFO_", "CELERY_", "PG")


def clean_environment():
    """Without whatever points at the developer's own servers."""
    return {key: value for key, value in os.environ.items() if not key.startswith(_FOREIGN)}


def as_toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)} = {as_toml(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(as_toml, value))}]"
    return json.dumps(value, ensure_ascii=False)


def plain_query(location, sql):
    """Through the bare driver, with nothing of ours loaded."""
    if location.startswith("postgres"):
        with psycopg.connect(location) as connection:
            cursor = connection.execute(sql)
            return cursor.fetchall() if cursor.description else None
    with closing(sqlite3.connect(location, timeout=60)) as connection, connection:
        return connection.execute(sql).fetchall()


class Started(subprocess.Popen):
    """A process in the background, whose output goes to a file."""

    def __init__(self, command, log, **options):
        self.log = log
        with log.open("w") as out:
            super().__init__(
                command,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=out,
                start_new_session=True,
                **options,
            )

    @property
    def output(self):
        return self.log.read_text()

    def finish(self):
        wait_until(lambda: self.poll() is not None, explain=lambda: self.output)
        return self.returncode

    def kill_all(self):
        if self.poll() is None:
            signal_tree(self.pid, signal.SIGKILL)
        self.wait()


@contextmanager
def _unless_it_hangs():
    def give_up(*_):
        raise SystemExit("gave up waiting")  # which no handler of errors takes for its own

    before = signal.signal(signal.SIGALRM, give_up)
    signal.alarm(_HANG_SECONDS)
    try:
        yield
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, before)


class _Here:
    """A user's commands, run inside this process."""

    def __init__(self, user):
        self._user = user

    def tfo(self, *arguments, status=0, environment=()):
        command, code = ["tfo", *map(str, arguments)], None
        with (
            chdir(self._user.folder),
            patch.dict(os.environ, {**self._user.environment, **dict(environment)}, clear=True),
            patch.multiple(sys, argv=command, stdin=io.StringIO()),
            redirect_stdout(io.StringIO()) as out,
            redirect_stderr(io.StringIO()) as err,
            _unless_it_hangs(),
        ):
            try:
                main()
            except SystemExit as ended:
                code = ended.code
        done = subprocess.CompletedProcess(command, code, out.getvalue(), err.getvalue())
        assert code == status, f"{code}\n{done.stderr}"
        assert "Traceback" not in done.stderr, done.stderr
        return done

    def json(self, *arguments):
        return json.loads(self.tfo(*arguments, "--format", "json").stdout)


class User:
    def __init__(self, folder, database=None, **environment):
        folder.mkdir(exist_ok=True)
        self.folder, self.started = folder, []
        self.database = database or str(folder / "tfo.db")
        self.environment = {
            **clean_environment(),
            "TFO_DATABASE_URL": self.database,
            "TFO_PLUGINS": str(PLANNERS),
            "TFO_CACHE_DIR": str(folder / "cache"),
            "TRIAL_FOLDER": str(folder),
            **environment,
        }

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.started:
            process.kill_all()

    @property
    def here(self):
        """`here.tfo` and `here.json` save a start, where a process of its own proves nothing."""
        return _Here(self)

    def tfo(self, *arguments, status=0, environment=(), **options):
        done = subprocess.run(
            [PROGRAMS / "tfo", *map(str, arguments)],
            cwd=self.folder,
            env={**self.environment, **dict(environment)},
            capture_output=True,
            text=True,
            timeout=options.pop("timeout", _HANG_SECONDS),
            input=options.pop("input", ""),
            **options,
        )
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr, done.stderr
        return done

    def json(self, *arguments):
        return json.loads(self.tfo(*arguments, "--format", "json").stdout)

    def start(self, *arguments, program="tfo", **environment):
        self.started.append(
            Started(
                [PROGRAMS / program, *map(str, arguments)],
                self.folder / f"process-{len(self.started)}.log",
                cwd=self.folder,
                env={**self.environment, **environment},
            )
        )
        return self.started[-1]

    def logs(self):
        return "\n".join(f"{p.args}\n{p.output[-3000:]}" for p in self.started)

    def wait_until(self, condition, seconds=90):
        return wait_until(condition, seconds, self.logs)

    def study(self, name="s", count=3, configurations=("static",), tugs=(2,), **rest):
        """Write a study file, and give its path."""
        content = {
            "name": name,
            "tugs": list(tugs),
            "configurations": list(configurations),
            "scenarios": {"count": count},
            **rest,
        }
        path = self.folder / f"study-{len(list(self.folder.glob('*.toml')))}.toml"
        path.write_text("".join(f"{k} = {as_toml(v)}\n" for k, v in content.items()), "utf-8")
        return path

    def query(self, sql):
        return plain_query(self.database, sql)

    def progress(self, name="s"):
        """Its state, total, done and failed."""
        sql = f"SELECT state, total, done, failed FROM study_progress WHERE study = '{name}'"
        return next(iter(self.query(sql)), (None, 0, 0, 0))

    def results(self, name="s"):
        """All that is stored of a study's runs, but for where and when they were computed."""
        runs = "h1_all_hours, h2_all_hours, sailed_km FROM run_results"
        found = [
            sorted(
                self.query(
                    f"SELECT configuration, tugs, scenario, h1, h2, {rest} WHERE study = '{name}'"
                ),
                key=repr,
            )
            for rest in (runs, "tanker, distance_km FROM tanker_results")
        ]
        tracks = self.query(f"""
            SELECT cell.label, member.label, track.positions_km FROM tfo_studies AS study
            JOIN tfo_study_scenarios AS member ON member.study_id = study.id
            JOIN tfo_study_setups AS cell ON cell.study_id = study.id
            JOIN tfo_run_tracks AS track
                ON track.scenario_id = member.scenario_id AND track.setup_id = cell.setup_id
            WHERE study.name = '{name}'""")
        return [*found, sorted(tracks)]

    def scores(self, name="s"):
        """Every score of a study's runs, and of their tankers."""
        columns = "configuration, fleet, scenario, metric, value"
        return [
            sorted(self.query(f"SELECT {columns}{rest} WHERE study = '{name}'"))
            for rest in (" FROM run_scores", ", tanker FROM tanker_scores")
        ]
