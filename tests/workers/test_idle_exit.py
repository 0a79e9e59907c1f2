"""When a worker has been idle for long enough, on a clock that the test sets."""

from contextlib import contextmanager

import pytest

from tests.support.user import PLANNERS
from tfo_service.store.connection import Store
from tfo_service.work.claims import Claims
from tfo_service.work.computing import outcomes_of
from tfo_service.work.idleness import Idleness

LIMIT = 1000


class Countdown:
    def __init__(self, store):
        self.store, self.now = store, 0
        self._idleness = Idleness(store, LIMIT, lambda: self.now)

    def is_over_after(self, seconds):
        self.now += seconds
        return self._idleness.is_over()


@pytest.fixture
def countdown(anyone, broker, monkeypatch):
    anyone.environment["TFO_BROKER_URL"] = broker.url
    monkeypatch.setenv("TFO_PLUGINS", str(PLANNERS))
    with Store.open(anyone.database) as store:
        yield Countdown(store)


@contextmanager
def in_other_hands(user, store):
    """The one batch of the one study."""
    with Claims(store, print) as claims:
        batch = claims.claim(*user.query("SELECT id FROM tfo_studies")[0])
        assert batch
        assert user.query("SELECT state FROM tfo_batches") == [("claimed",)]
        yield claims, batch


def backdate_claims(user):
    user.query("UPDATE tfo_batches SET claimed_at = '2001-01-01 00:00:00.000000'")


def test_database_is_not_asked_before_the_time_is_up():
    assert not Countdown(store=None).is_over_after(LIMIT - 1)


def test_waiting_work_counts_unless_it_is_paused_or_lacks_its_planner(anyone, countdown):
    assert countdown.is_over_after(LIMIT)
    anyone.here.tfo("submit", anyone.study())
    assert not countdown.is_over_after(LIMIT)

    anyone.here.tfo("pause", "s")
    assert not countdown.is_over_after(30)  # it sees that the work has gone, and counts from here
    assert not countdown.is_over_after(LIMIT - 1)
    assert countdown.is_over_after(1)

    anyone.here.tfo("resume", "s")
    anyone.query("UPDATE tfo_configurations SET planner = 'absent'")
    anyone.query("UPDATE tfo_studies SET edition = 'changed'")
    assert countdown.is_over_after(LIMIT)


def test_work_in_other_hands_and_work_that_came_and_went_count(anyone, countdown):
    anyone.here.tfo("submit", anyone.study(count=1))
    with in_other_hands(anyone, countdown.store):
        backdate_claims(anyone)
        assert not countdown.is_over_after(LIMIT)
    anyone.here.tfo("run", "s", "-j", 1)

    assert not Countdown(countdown.store).is_over_after(LIMIT)
    backdate_claims(anyone)
    assert Countdown(countdown.store).is_over_after(LIMIT)


def test_study_that_is_about_to_grow_counts(anyone, countdown):
    stop = {"metric": "h2", "precision": 1e-9}
    anyone.here.tfo("submit", anyone.study(count=400, stop=stop))
    ((study_id,),), first = anyone.query("SELECT id FROM tfo_studies"), anyone.progress()[1]
    with Claims(countdown.store, print) as claims:  # a holder that dies before it decides
        while batch := claims.claim(study_id):
            claims.commit(batch, dict(outcomes_of(batch, claims.supply)))
    backdate_claims(anyone)
    assert anyone.progress()[1:3] == (first, first)
    anyone.query("UPDATE tfo_studies SET held_until = '2101-01-01 00:00:00.000000'")
    assert not Countdown(countdown.store).is_over_after(LIMIT)  # another process is deciding
    assert anyone.progress()[1] == first

    anyone.query("UPDATE tfo_studies SET held_until = NULL")
    assert not countdown.is_over_after(LIMIT)
    assert anyone.progress()[1] > first


@pytest.mark.parametrize("value", ["0", "nan", "soon"])
def test_bad_time_is_refused(user, value):
    worker = "worker", "--broker", "redis://127.0.0.1:1/0"
    told = user.here.tfo(*worker, "--exit-when-idle", value, status=2).stderr
    assert "--exit-when-idle" in told
    told = user.here.tfo(*worker, status=2, environment={"TFO_EXIT_WHEN_IDLE": value}).stderr
    assert "TFO_EXIT_WHEN_IDLE must be a number of seconds above 0" in told
