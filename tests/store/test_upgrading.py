"""Migrations, on empty and on filled databases."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic.script import ScriptDirectory

from tests.store.formats.freeze import (
    frozen_weather,
    recorded_study,
    studies_at_sea,
    swept_study,
    watch_command,
)
from tests.support.earth import lambert_km
from tests.support.sea import quiet_drift
from tests.support.user import HEURISTICS, plain_query
from tests.support.watching import report
from tfo_service.errors import TfoError
from tfo_service.store import upgrading
from tfo_service.store.connection import Store
from tfo_service.store.schema import REVISIONS, VERSION_TABLE, metadata

FORMATS = Path(__file__).with_name("formats")


def described(engine):
    inspector = sa.inspect(engine)
    parts = "pk_constraint", "foreign_keys", "indexes", "unique_constraints", "check_constraints"
    return {
        table: [
            [(c["name"], str(c["type"]), c["nullable"], c["default"]) for c in columns],
            *(described_part(getattr(inspector, f"get_{part}")(table)) for part in parts),
            inspector.get_table_options(table) if engine.name == "sqlite" else None,
        ]
        for (_, table), columns in inspector.get_multi_columns().items()
        if table != VERSION_TABLE
    }


def described_part(part):
    return sorted(map(repr, part)) if isinstance(part, list) else part


def test_migrations_give_the_declared_schema(anyone, postgres):
    blank = postgres.new_database() if "://" in anyone.database else f"{anyone.database}2"
    with Store(anyone.database) as migrated, Store(blank) as declared:
        migrated.upgrade()
        with declared.engine.begin() as connection:
            metadata.create_all(connection)
            scripts = ScriptDirectory.from_config(upgrading.alembic_config(connection))
        assert len(described(declared.engine)) == len(metadata.tables)
        assert described(migrated.engine) == described(declared.engine)
    assert tuple(script.revision for script in scripts.walk_revisions())[::-1] == REVISIONS


def restore(anyone, revision):
    if "://" in anyone.database:
        plain_query(anyone.database, (FORMATS / f"{revision}.postgresql.sql").read_text("utf-8"))
    else:
        with closing(sqlite3.connect(anyone.database)) as connection:
            connection.executescript((FORMATS / f"{revision}.sqlite.sql").read_text("utf-8"))


def assert_whole(anyone, revision):
    for sql, rows in json.loads((FORMATS / f"{revision}.json").read_text("utf-8")).items():
        assert [list(row) for row in anyone.query(sql)] == rows


@pytest.mark.parametrize("revision", REVISIONS)
def test_golden_database_of_each_format_opens_whole_and_its_runs_are_reused(anyone, tfo, revision):
    restore(anyone, revision)
    told = tfo("db", "upgrade", "--db", anyone.database).stderr
    assert ("steps (100%)" in told) == (revision != REVISIONS[-1])
    assert_whole(anyone, revision)
    again = anyone.study("again", 2, ["static", "f2-e1-r50"])
    assert "4 are reused" in tfo("run", again, "--db", anyone.database).stderr
    tfo("run", "unfinished", "--db", anyone.database)
    assert anyone.progress("unfinished") == ("done", 3, 3, 0)


@pytest.mark.parametrize("revision", REVISIONS[1:])
def test_golden_database_keeps_its_recorded_traffic_and_named_fleet(anyone, tfo, revision):
    restore(anyone, revision)
    tfo("db", "upgrade", "--db", anyone.database)
    assert (
        "4 are reused"
        in tfo("run", recorded_study(anyone, "again"), "--db", anyone.database).stderr
    )
    assert "overlap" in tfo("compare", "recorded", "--db", anyone.database).stdout


@pytest.mark.parametrize("revision", REVISIONS[2:])
def test_golden_database_keeps_its_sweep_with_its_own_scores(anyone, tfo, revision):
    restore(anyone, revision)
    tfo("db", "upgrade", "--db", anyone.database)
    again = tfo("run", swept_study(anyone), "--db", anyone.database)
    assert "4 runs, of which 4 are reused" in again.stderr
    assert "late_hours_mean" in again.stdout


@pytest.mark.parametrize("revision", REVISIONS[3:])
def test_golden_database_keeps_its_weather(anyone, tfo, revision):
    restore(anyone, revision)
    tfo("db", "upgrade", "--db", anyone.database)
    options = {"model": "leeway", "angle_deg": 0, "spread": 0, "land": "none", "hours": 6}
    end = quiet_drift(70, 15, weather="storm", db=anyone.database, **options).members.iloc[0]
    # 4% of a wind that averages 3 m/s northward and 15.17 m/s eastward.
    assert lambert_km(70, 15, end.lat, 15) == pytest.approx(0.04 * 3 * 21.6, rel=1e-3)
    assert lambert_km(70, 15, 70, end.lon) == pytest.approx(0.04 * 15.17 * 21.6, rel=2e-3)
    again = "weather", "import", frozen_weather(anyone.folder), "--name", "storm"
    assert "stored already" in tfo(*again, "--db", anyone.database).stderr


@pytest.mark.parametrize("revision", REVISIONS[5:])
def test_golden_database_keeps_its_watch_with_the_ships_that_it_knew(anyone, tfo, revision):
    restore(anyone, revision)
    db = "--db", anyone.database
    tfo("db", "upgrade", *db)
    assert 'Send tug "1"' in " ".join(tfo("watches", "show", "w", *db).stdout.split())
    tfo(*watch_command(anyone.folder, report("E", 10)), *db)
    latest = "SELECT name FROM watch_tankers WHERE issued_at > '2020-02-01 12:05' ORDER BY 1"
    assert anyone.query(latest) == [("A",), ("B",), ("E",)]


@pytest.mark.parametrize("revision", REVISIONS[4:])
def test_golden_database_keeps_its_studies_at_sea_with_their_land(anyone, tfo, revision):
    restore(anyone, revision)
    tfo("db", "upgrade", "--db", anyone.database)
    tfo(
        "score",
        "at-sea",
        "--heuristic",
        "northing",
        "--plugin",
        HEURISTICS,
        "--db",
        anyone.database,
        "-j",
        1,
    )
    for study in studies_at_sea(anyone, "again"):
        assert "and 0 are to compute" in tfo("run", study, "--db", anyone.database).stderr


@pytest.mark.parametrize("fails", [False, True])
def test_later_migration_keeps_child_rows_and_views_or_changes_nothing(
    anyone, monkeypatch, checkout, fails
):
    restore(anyone, REVISIONS[-1])
    scripts = shutil.copytree(checkout / "migrations", anyone.folder / "100% migrations")
    (scripts / "versions" / "later.py").write_text(f"""
import sqlalchemy as sa
from alembic import op
revision, down_revision = "9999", "{REVISIONS[-1]}"
def upgrade():
    with op.batch_alter_table("tfo_runs") as runs:  # SQLite drops and remakes it
        runs.alter_column("h1", type_=sa.BigInteger)
    op.execute("SELECT {"no_such_column" if fails else 1}")
""")
    monkeypatch.setattr(upgrading, "files", lambda _: scripts)
    monkeypatch.setattr("tfo_service.store.connection.REVISIONS", (*REVISIONS, "9999"))
    with Store(anyone.database) as database:
        if fails:
            with pytest.raises(TfoError, match="no_such_column"):
                database.upgrade()
        else:
            database.upgrade()
        assert database.stored_revision() == (REVISIONS[-1] if fails else "9999")
    assert_whole(anyone, REVISIONS[-1])


@pytest.mark.parametrize(("revision", "side"), [("0000", "database"), ("9999", "program")])
def test_other_schema_is_refused_with_the_side_to_upgrade(anyone, tfo, revision, side):
    with Store.open(anyone.database) as running:
        anyone.query(f"UPDATE {VERSION_TABLE} SET version_num = '{revision}'")
        with pytest.raises(TfoError, match=f"Upgrade the {side}"), running.write():
            pass
    assert f"Upgrade the {side}" in tfo("status", "--db", anyone.database, status=1).stderr


def test_first_starts_that_race_all_succeed_beside_another_tools_tables(anyone):
    anyone.query("CREATE TABLE alembic_version AS SELECT 'theirs' AS version_num")
    racers = [anyone.start("db", "upgrade") for _ in range(3)]
    assert [racer.finish() for racer in racers] == [0] * 3
    assert sum("is new" in racer.output for racer in racers) == 1
    assert anyone.query("SELECT * FROM alembic_version") == [("theirs",)]
