"""PostgreSQL as teams have it: behind a pooler, with settings of their own, and in German."""

import json
from contextlib import nullcontext

import psycopg
import pytest

from tests.support import programs
from tests.support.servers import PgBouncer, Postgres, free_port
from tests.support.trial import close_gate, computed, open_gate, trial_study, wait_at_gate
from tests.support.user import User
from tfo_service.errors import TfoError, UnavailableError
from tfo_service.store.connection import Store

SCORES = "SELECT configuration, tugs, scenario, h1, h2 FROM run_results WHERE study = 's'"
ODD_SETTINGS = (
    "DateStyle = 'German, DMY'",
    "IntervalStyle = iso_8601",
    "TimeZone = 'Asia/Kathmandu'",
    "extra_float_digits = -5",
    "bytea_output = escape",
    "default_transaction_isolation = serializable",
    "standard_conforming_strings = off",
)
ODD_VARIABLES = {"PGDATESTYLE": "SQL, DMY", "PGTZ": "America/Lima", "PGCLIENTENCODING": "LATIN9"}


def name_of(url):
    return url.rpartition("/")[2]


def encoded(postgres, encoding):
    return postgres.new_database(f"ENCODING '{encoding}' TEMPLATE template0 LOCALE 'C'")


@pytest.mark.parametrize(("encoding", "is_pooled"), [("SQL_ASCII", False), ("LATIN1", True)])
def test_runs_and_a_worker_share_a_study_whatever_the_settings(
    tmp_path, postgres, broker, undisturbed, encoding, is_pooled
):
    if is_pooled and not programs.pgbouncer():
        pytest.skip("PgBouncer is not installed")
    direct = encoded(postgres, encoding)
    postgres.execute(*(f"ALTER DATABASE {name_of(direct)} SET {s}" for s in ODD_SETTINGS))
    with (
        PgBouncer(postgres) if is_pooled else nullcontext() as pooler,
        User(tmp_path, pooler.before(direct) if is_pooled else direct, **ODD_VARIABLES) as team,
    ):
        close_gate(team)
        study = trial_study(team)
        runs = [team.start("run", study, "-j", 1, TFO_OWNER="Bjørn") for _ in range(2)]
        team.start("worker", "-c", 1, "--broker", broker.url)
        wait_at_gate(team, 2)
        team.tfo("submit", study, "--broker", broker.url)
        wait_at_gate(team, 3)
        assert [(s["state"], s["owner"]) for s in team.json("status")] == [("running", "Bjørn")]
        open_gate(team)
        assert [run.finish() for run in runs] == [0, 0], team.logs()
        assert set(computed(team).values()) == {1}

        scores = [tuple(row.values()) for row in team.json("sql", SCORES)]
        assert sorted(scores) == sorted(row[:5] for row in undisturbed[0])
        times = "SELECT timestamptz '2022-09-17 13:03Z' AS at, interval '1 day 2 hours' AS span"
        assert team.json("sql", times) == [
            {"at": "2022-09-17T13:03:00+00:00", "span": "1 day, 2:00:00"}
        ]
        assert "tfo_runs" in team.tfo("sql", f"EXPLAIN {SCORES}").stdout
        home = User(tmp_path / "home")
        home.tfo("db", "merge", team.database)
        assert home.results() == undisturbed
        if is_pooled:  # others get these sessions next
            with psycopg.connect(team.database, prepare_threshold=None) as other:
                left = "SELECT current_setting('jit'), count(*) FROM pg_prepared_statements"
                assert other.execute(left).fetchall() == [("on", 0)]
            with pytest.raises(TfoError, match="unsupported startup parameter") as refused:
                Store.open(f"{team.database}?options=-cgeqo%3Doff")
            assert not isinstance(refused.value, UnavailableError)


def test_name_that_the_encoding_lacks_is_refused_and_such_an_error_is_stored(tmp_path, postgres):
    team = User(tmp_path, encoded(postgres, "LATIN1"))
    assert "encoding UTF8" in team.tfo("run", team.study("Čáhcesuolu"), status=2).stderr
    study = team.study("Vadsø", 1, ["poison"], [3], configuration={"poison": {"planner": "poison"}})
    assert r"parted \u2192 adrift" in team.tfo("run", study, status=1).stderr
    assert team.query("SELECT study, state FROM study_progress") == [("Vadsø", "failed")]


def test_read_only_spell_is_waited_for_with_the_results_in_hand(
    tmp_path, postgres, broker, undisturbed
):
    with User(tmp_path, postgres.new_database(), TFO_BROKER_URL=broker.url) as team:
        close_gate(team)
        team.here.tfo("submit", trial_study(team))
        run, worker = team.start("run", "s", "-j", 1), team.start("worker", "-c", 1)
        wait_at_gate(team, 2)
        name = name_of(team.database)
        postgres.execute(
            f"ALTER DATABASE {name} SET default_transaction_read_only = on",
            "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity "
            f"WHERE datname = '{name}'",
        )
        open_gate(team)
        waiting = run, worker, team.start("run", "s", "-j", 1)
        team.wait_until(lambda: all("read-only transaction. Waiting" in p.output for p in waiting))
        postgres.execute(f"ALTER DATABASE {name} RESET ALL")  # which only new sessions notice
        assert [run.finish(), waiting[2].finish(), worker.poll()] == [0, 0, None]
        assert team.results() == undisturbed
        assert set(computed(team).values()) == {1}


def test_refusals_at_login_are_told_from_outages_in_any_language():
    class GermanPostgres(Postgres):
        def command(self):
            self.environment = {"LANGUAGE": "de"}
            return [*super().command(), "-c", "lc_messages=C.UTF-8"]

    def is_passing(url):
        with pytest.raises(TfoError) as raised:
            Store.open(url)
        return isinstance(raised.value, UnavailableError)

    with GermanPostgres() as server:
        server.execute(
            "CREATE ROLE guest LOGIN PASSWORD 'word'",
            "CREATE ROLE barred PASSWORD 'word'",
            "CREATE DATABASE private",
            "REVOKE CONNECT ON DATABASE private FROM public",
            "CREATE DATABASE crowded CONNECTION LIMIT 0",
        )
        place, nowhere = f"127.0.0.1:{server.port}", f"127.0.0.1:{free_port()}"
        for rest, expected in {
            f"guest:word@{place}/crowded": True,
            f"guest:word@{nowhere}/postgres": True,
            f"guest:word@{place}/private": False,
            f"guest:word@{place}/absent": False,
            f"guest:word@{place}/postgres": False,  # may not create the tables
            f"guest:wrong@{place}/postgres": False,
            f"guest:wrong@{place},{nowhere}/postgres": False,
            f"barred:word@{place}/postgres": False,
            f"guest@{place}/postgres": False,
            f"guest:word@{place}/postgres?sslmode=require": False,
            f"guest:word@{place}/postgres?sslmode=please": False,
            f"guest:word@{place}/postgres?keepalives_idle=long": False,
            f"guest:word@{place}/postgres?connect_timeout=soon": False,
            f"guest:word@{place}/postgres?options=-cnonsense%3D1": False,
        }.items():
            assert is_passing(f"postgresql://{rest}") == expected, rest


def test_url_may_name_several_hosts_and_libpqs_options(tfo, postgres):
    login, _, rest = postgres.new_database().rpartition("@")
    place, name = rest.split("/")
    nowhere, ask = f"127.0.0.1:{free_port()}", "SELECT current_setting('application_name') AS name"
    for where in f"{nowhere},{place}/{name}?", f"/{name}?host={nowhere}&host={place}&":
        url = f"{login}@{where}application_name=me@sea&connect_timeout=3"
        tfo("db", "upgrade", "--db", url)
        assert json.loads(tfo("sql", ask, "--format", "json", "--db", url).stdout) == [
            {"name": "me@sea"}
        ]


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("postgresql://127.0.0.1:{port}/d?prepare_threshold=0", 'no option "prepare_threshold"'),
        ("postgresql://127.0.0.1:{port}/d?ssl_mode=require", 'Did you mean "sslmode"?'),
        ("postgresql://127.0.0.1:{port}/d?port=x", "not of the form"),
        ("postgresql://a..b:{port}/d", "not a valid name"),
        ("sqlite:///q.db?timeout=10", "takes no options"),
        ("q.db?mode=ro", "takes no options"),
    ],
)
def test_option_that_cannot_work_is_refused(tfo, tmp_path, url, message):
    assert message in tfo("run", "quick", "--db", url.format(port=free_port()), status=2).stderr
    assert not list(tmp_path.iterdir())
