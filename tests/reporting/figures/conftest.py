import pytest

from tests.reporting.figures.drawn import BOUND, NORTH, SOUTH, STATIC, store
from tfo_service.store.connection import Store

WORKED = {"static": STATIC, "north": NORTH, "south": SOUTH, "bound": BOUND}


def _with_worked_study(location):
    with Store.open(location) as database:
        store(database, "worked", WORKED, tugs=(1, 2))
        yield database


@pytest.fixture(scope="session")
def file(tmp_path_factory):
    """A SQLite database that the tests share, each with study names of its own."""
    yield from _with_worked_study(str(tmp_path_factory.mktemp("figures") / "tfo.db"))


@pytest.fixture(scope="session")
def server(postgres):
    yield from _with_worked_study(postgres.new_database())


@pytest.fixture(params=["file", "server"], ids=["sqlite", "postgresql"])
def either(request):
    return request.getfixturevalue(request.param)
