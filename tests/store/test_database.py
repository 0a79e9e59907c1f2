"""Addresses, and what the database itself refuses."""

import sqlite3

import psycopg
import pytest

from tests.support.servers import free_port
from tfo_service.store.connection import Store


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg"])
def test_every_spelling_of_a_url_works_with_a_password_escaped_or_not(tfo, postgres, scheme):
    place = postgres.new_database().rpartition("@")[2]
    login = postgres.url().partition("://")[2].rpartition("@")[0]
    for written in login, f"tfo:{postgres.password}":
        told = tfo("db", "upgrade", "--db", f"{scheme}://{written}@{place}").stderr
        assert told.startswith(f"{scheme}://{place} has schema")


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("postgresql://tfo:sec@ret%zz@127.0.0.1:{open}/postgres", 1),
        ("postgresql://tfo:sec/ret@127.0.0.1:{closed}/postgres", 1),
        ("postgresql://tfo@127.0.0.1:{open}/postgres?password=sec@ret", 1),
        ("postgresql://tfo:secret/postgres", 2),
        ("mysql://tfo:secret@127.0.0.1:{closed}/x", 2),
        ("postgresql:/tfo:secret@127.0.0.1:{closed}/x", 2),
        ("host=127.0.0.1 password=secret", 2),
    ],
)
def test_no_error_shows_any_part_of_a_password(tfo, tmp_path, postgres, url, status):
    url = url.format(open=postgres.port, closed=free_port())
    told = tfo("status", "--db", url, status=status).stderr
    assert "sec" not in told
    assert "ret" not in told
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("location", "message"),
    [
        ("notes.txt", "not a SQLite database"),
        (".", "is a folder"),
        ("no/tfo.db", "no folder"),
        ("x" * 300, "cannot be used"),
        ("~nobody-here/x", "cannot be used"),
    ],
)
def test_what_cannot_be_a_database_is_refused_and_left_alone(tfo, tmp_path, location, message):
    (tmp_path / "notes.txt").write_text("dear diary " * 20)
    assert message in tfo("run", "quick", "--db", location, status=2).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["dear diary " * 20]


@pytest.mark.parametrize("name", ["a b?c#d%20é.db", "sqlite:///plain.db"])
def test_any_file_name_will_do(tfo, tmp_path, name):
    tfo("db", "upgrade", "--db", name)
    assert (tmp_path / name.removeprefix("sqlite:///")).stat().st_size


def test_reading_makes_no_file(tfo, tmp_path):
    assert "No studies yet" in tfo("status").stdout
    assert tfo("sql", "SELECT * FROM summary", "--format", "json").stdout == "[]\n"
    for command in "summary", "pause", "delete", "run":
        tfo(command, "nothing", status=2)
    assert not list(tmp_path.iterdir())


def test_reading_makes_no_table_and_a_wrong_place_is_named(anyone, tfo):
    assert "Nothing is stored at" in tfo("summary", "s", "--db", anyone.database, status=2).stderr
    tfo("sql", "SELECT * FROM summary", "--db", anyone.database)
    with Store(anyone.database) as database:
        assert database.stored_revision() is None


def test_sql_cannot_write(anyone, tfo):
    tfo("run", anyone.study(), "--db", anyone.database)
    before = anyone.results()
    for statement in (
        "DELETE FROM tfo_run_tankers",
        "SELECT 1; DELETE FROM tfo_run_tankers",
        "COMMIT; DELETE FROM tfo_run_tankers",
        "WITH gone AS (DELETE FROM tfo_run_tankers RETURNING 1) SELECT * FROM gone",
        "WITH x AS (SELECT 1) DELETE FROM tfo_run_tankers",
        "EXPLAIN ANALYZE DELETE FROM tfo_run_tankers",
        "DROP VIEW summary",
        "SELECT 1 AS x INTO made",
        "SELECT nextval('tfo_studies_id_seq')",
        "ATTACH 'made.db' AS made",
        "VACUUM INTO 'made.db'",
        "PRAGMA user_version = 5",
    ):
        assert "refused" in tfo("sql", statement, "--db", anyone.database, status=2).stderr
    assert anyone.results() == before
    assert not (anyone.folder / "made.db").exists()


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE tfo_runs SET h2 = -1",
        "UPDATE tfo_runs SET h2 = 'NaN'",
        "UPDATE tfo_run_tankers SET h1 = 2",
        "INSERT INTO tfo_runs SELECT * FROM tfo_runs",
        "DELETE FROM tfo_scenarios",
    ],
)
def test_constraints_keep_out_bad_rows(anyone, tfo, statement):
    tfo("run", anyone.study(count=1), "--db", anyone.database)
    with (
        Store.open(anyone.database) as database,
        database.write() as connection,
        pytest.raises((sqlite3.IntegrityError, psycopg.IntegrityError)),
    ):
        connection.connection.cursor().execute(statement)


def test_sqlite_holds_plain_numbers_and_where_each_run_came_from(user, tfo):
    tfo("run", user.study())
    kinds = "typeof(h1), typeof(h2), typeof(distance_km), typeof(position_km)"
    assert user.query(f"SELECT DISTINCT {kinds} FROM tanker_results") == [
        ("integer", "real", "real", "real")
    ]
    origin = "planner_version, program_version, host <> '', date(finished_at) IS NOT NULL"
    version = tfo("--version").stdout.split()[1]
    assert user.query(f"SELECT DISTINCT {origin} FROM run_results") == [(1, version, 1, 1)]
