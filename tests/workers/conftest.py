import pytest

from tests.support.user import User


@pytest.fixture
def team(tmp_path, postgres, broker):
    """A user of PostgreSQL and Redis. Leases are as by default, unless a test shortens them."""
    with User(tmp_path, postgres.new_database(), TFO_BROKER_URL=broker.url) as someone:
        yield someone
