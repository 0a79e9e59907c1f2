"""What Prometheus is told."""

import base64
import re

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.user import PLANNERS, User
from tests.web.dashboard import ODD, Dashboard
from tfo_service.library.access import Access
from tfo_service.store import monitoring
from tfo_service.store.connection import Store
from tfo_service.web.metrics import metrics
from tfo_service.work.claims import Claims, take_back_abandoned

LONG_AGO, FAR_OFF = "'2001-01-01 00:00:00.000000'", "'2101-01-01 00:00:00.000000'"


def parsed(text):
    """The values, by the name and any label's value."""
    families = text_string_to_metric_families(text)
    return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}


def scrape(user):
    return parsed(metrics(Access(user.database)).body.decode())


def of_study(found, name):
    return {key[0]: value for key, value in found.items() if key[1:] == (name,)}


def shown(found):
    return {key[1] for key in found if key[0] == "tfo_study_runs"}


@pytest.fixture
def someone(anyone, broker, monkeypatch):
    anyone.environment["TFO_BROKER_URL"] = broker.url
    monkeypatch.setenv("TFO_PLUGINS", str(PLANNERS))
    return anyone


def test_runs_failures_and_their_rate_are_counted(someone):
    own = {"poison": {"planner": "poison"}}
    study = someone.study(ODD, 5, ["static", "poison"], [2, 3], configuration=own)
    someone.here.tfo("run", study, "-j", 1, status=1)
    someone.query(f"UPDATE tfo_batches SET finished_at = {FAR_OFF}")  # however slow this test is
    found = scrape(someone)
    assert of_study(found, ODD) == {
        "tfo_study_runs": 20,
        "tfo_study_runs_done": 15,
        "tfo_study_runs_failed": 5,
        "tfo_runs_computed_total": 20,
        "tfo_lost_leases_total": 0,
    }
    assert (found["tfo_failures", "run"], found["tfo_failures", "score"]) == (5, 0)
    assert found["tfo_runs_per_second",] == 20 / 60

    someone.here.tfo("retry", ODD)
    someone.query(f"UPDATE tfo_batches SET finished_at = {LONG_AGO}")
    found = scrape(someone)
    assert (found["tfo_failures", "run"], found["tfo_runs_per_second",]) == (0, 0)
    assert (found["tfo_study_runs_done", ODD], found["tfo_runs_computed_total", ODD]) == (15, 20)


def test_queue_follows_claims_lost_leases_and_pauses(someone):
    def queue():
        found = scrape(someone)
        units, states = ("tfo_queue_runs", "tfo_queue_batches"), ("waiting", "claimed")
        return [found[unit, state] for state in states for unit in units]

    someone.here.tfo("submit", someone.study(count=1, tugs=[1, 2, 3]))
    assert queue() == [3, 1, 0, 0]
    with Store.open(someone.database) as store, Claims(store, print) as claims:
        claims.claim(*someone.query("SELECT id FROM tfo_studies")[0])
        assert queue() == [0, 0, 3, 1]
        someone.query(f"UPDATE tfo_batches SET lease_until = {LONG_AGO}")
        take_back_abandoned(store)
    assert queue() == [3, 1, 0, 0]
    assert scrape(someone)["tfo_lost_leases_total", "s"] == 1

    someone.query("UPDATE tfo_batches SET state = 'uncut', last_scenario = 2000000000")
    assert queue() == [6e9, 0, 0, 0]
    someone.query("UPDATE tfo_studies SET control = 'paused'")
    assert queue() == [0, 0, 0, 0]


def test_sweep_is_one_series_and_only_the_latest_studies_have_any(someone, monkeypatch):
    sweep = {"model.tug_max_speed_kmh": [20, 25, 30]}
    for study in someone.study("old"), someone.study("speed", 2, sweep=sweep), someone.study("new"):
        someone.here.tfo("submit", study)
    someone.query(f"UPDATE tfo_studies SET created_at = {LONG_AGO} WHERE name = 'old'")
    found = scrape(someone)
    assert shown(found) == {"old", "speed", "new"}
    assert found["tfo_study_runs", "speed"] == 3 * 2

    with monkeypatch.context() as patched:
        patched.setattr(monitoring, "MOST_STUDIES", 2)
        found = scrape(someone)
    assert shown(found) == {"speed", "new"}
    assert found["tfo_queue_runs", "waiting"] == 3 + 6 + 3

    someone.here.tfo("cancel", "old")
    someone.query("UPDATE tfo_studies SET name = NULL WHERE name = 'new'")
    found = scrape(someone)
    assert shown(found) == {"speed"}
    assert found["tfo_queue_runs", "waiting"] == 6


def test_only_live_workers_are_counted(anyone):
    anyone.here.tfo("db", "upgrade")
    rows = (8, "", FAR_OFF), (4, "", FAR_OFF), (2, "Takes no work: x", FAR_OFF), (1, "", LONG_AGO)
    for cores, note, until in rows:
        anyone.query(
            "INSERT INTO tfo_workers (host, process, name, concurrency, program_version, note, "
            f"alive_until) VALUES ('h', '{cores}', 'w', {cores}, '1', '{note}', {until})"
        )
    found = scrape(anyone)
    assert of_study(found, "able") == {"tfo_workers": 2, "tfo_worker_cores": 12}
    assert of_study(found, "unable") == {"tfo_workers": 1, "tfo_worker_cores": 2}


def test_reader_with_the_password_gets_what_is_documented_or_that_the_database_is_down(
    tmp_path, postgres, checkout
):
    def get():
        login = {"Authorization": f"Basic {base64.b64encode(b'prometheus:sesame').decode()}"}
        return served.get("/metrics", headers=login)

    url = postgres.new_database()
    role = url.rpartition("/")[2]
    postgres.execute(
        f"CREATE ROLE {role} LOGIN PASSWORD 'word'",
        f"ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO {role}",
        url=url,
    )
    with User(tmp_path, url) as user:
        reader = f"postgresql://{role}:word@127.0.0.1:{postgres.port}/{role}"
        served = Dashboard(user, "--db", reader, TFO_DASHBOARD_PASSWORD="sesame")
        served.get("/metrics", status=401)
        empty = get()
        assert empty.headers["Content-Type"].startswith("text/plain; version=0.0.4")
        assert [key for key, value in parsed(empty.text).items() if value] == [("tfo_database_up",)]
        page = (checkout / "docs/reference/monitoring.md").read_text()
        documented = re.findall(r"(?m)^\| `(tfo_\w+)` \| (\w+)", page)
        assert sorted(documented) == sorted(re.findall(r"# TYPE (\w+) (\w+)", empty.text))

        user.here.tfo("run", user.study(), "-j", 1)
        assert parsed(get().text)["tfo_study_runs_done", "s"] == 3
        postgres.execute(f"ALTER ROLE {role} NOLOGIN")
        assert parsed(get().text) == {("tfo_database_up",): 0}
