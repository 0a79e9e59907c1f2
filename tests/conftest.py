import gc
import os
import signal
import sys
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest
import typer.main
from hypothesis import settings

from tests.support.servers import Postgres, Redis
from tests.support.trial import trial_study
from tests.support.user import HEURISTICS, User, clean_environment
from tfo_service.cli.main import main
from tfo_service.core.garbage import collect_seldom

collect_seldom()
typer.main.get_command = cache(typer.main.get_command)  # or each call would build all commands

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")

for _key in os.environ.keys() - clean_environment().keys():
    del os.environ[_key]

# A shell ignores Ctrl-C for what it starts in the background, and our children would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_modifyitems(items):
    """The longest, and those that mostly wait, go first, so that none runs alone at the end."""
    longest = "test_compiling.py", "test_reproduction.py"
    items.sort(key=lambda item: (item.path.name not in longest, item.path.parent.name != "workers"))


def pytest_collection_finish():
    gc.collect()
    gc.freeze()  # the modules and the tests last, and need not be scanned again


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Charts stay out of the developer's home."""
    os.environ["TFO_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        # It would visit the database of every test that has ended, once a minute.
        server.execute("ALTER SYSTEM SET autovacuum = off", "SELECT pg_reload_conf()")
        yield server


@pytest.fixture
def broker():
    with Redis() as server:
        yield server


@pytest.fixture
def user(tmp_path):
    """With a SQLite file."""
    with User(tmp_path) as someone:
        yield someone


@pytest.fixture(params=["sqlite", "postgresql"])
def anyone(request, tmp_path):
    """A user of each kind of database in turn."""
    is_team = request.param == "postgresql"
    url = request.getfixturevalue("postgres").new_database() if is_team else None
    with User(tmp_path, url) as someone:
        yield someone


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The trial study's results from `tfo run` on SQLite, in one process."""
    with User(tmp_path_factory.mktemp("undisturbed")) as someone:
        someone.tfo("run", trial_study(someone), "--jobs", 1)
        return someone.results()


@pytest.fixture
def tfo(tmp_path, monkeypatch, capsys):
    """The command line inside this process, which is quicker where one process is enough."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments, status=0):
        before = dict(os.environ)
        monkeypatch.setattr(sys, "argv", ["tfo", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        os.environ.clear()
        os.environ.update(before)
        out, err = capsys.readouterr()
        assert ended.value.code == status, err
        return SimpleNamespace(stdout=out, stderr=err)

    return call


@pytest.fixture
def ask(anyone, tfo, monkeypatch):
    """As `tfo`, on each kind of database in turn and with the trial heuristics plugged in."""
    monkeypatch.setenv("TFO_DATABASE_URL", anyone.database)
    monkeypatch.setenv("TFO_PLUGINS", str(HEURISTICS))
    return tfo


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).parent.parent
