import shlex

import pytest

from tests.released import record


@pytest.fixture(params=record.RELEASES)
def release(request):
    return request.param


@pytest.fixture
def released(release):
    return record.read(release)


@pytest.fixture
def newcomer(user, tfo, released):
    """A user with the release's input files, and no database. `tfo` runs in the same folder."""
    record.copy_inputs(user)
    tfo(*shlex.split(released["inputs"]["example"]))
    return user


@pytest.fixture
def veteran(newcomer, tfo, release):
    """The same with the release's golden database, upgraded."""
    record.restore(newcomer, release)
    tfo("db", "upgrade")
    return newcomer
