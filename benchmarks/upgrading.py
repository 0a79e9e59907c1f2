"""How long `tfo db upgrade` takes for a filled database of each released format, at two sizes.

The databases are the tests' frozen ones, with one scenario and its runs copied many times.
"""

import argparse
import tempfile
from contextlib import ExitStack
from pathlib import Path

import sqlalchemy as sa

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import timed
from tests.store.test_upgrading import restore
from tests.support.servers import Postgres
from tests.support.user import User
from tfo_service.store.connection import Store

RELEASED = "0001", "0002"
TABLES = "scenarios", "tankers", "runs", "run_tankers", "run_tracks", "study_scenarios"
CONTENT = [
    "SELECT study, state, total, done FROM study_progress ORDER BY 1",
    "SELECT count(*), sum(h1), min(h2), max(h2) FROM run_results",
    "SELECT count(*), sum(h1), max(distance_km) FROM tanker_results",
    "SELECT count(*), sum(length(positions_km)) FROM tfo_run_tracks",
]


def multiply(user, runs):
    """The study "random" has two scenarios, with two runs each."""
    ((study, model),) = user.query(
        "SELECT id, scenario_id FROM tfo_studies JOIN tfo_study_scenarios ON study_id = id "
        "WHERE name = 'random' AND number = 2"
    )
    with Store(user.database) as store:
        inspector = sa.inspect(store.engine)
        columns = {t: [c["name"] for c in inspector.get_columns(f"tfo_{t}")] for t in TABLES}
        is_team = store.engine.dialect.name == "postgresql"
    for table, names in columns.items():
        new = {"id": "1000 + n", "scenario_id": "1000 + n", "digest": "digest || n"}
        which = f"{'id' if table == 'scenarios' else 'scenario_id'} = {model}"
        if table == "study_scenarios":
            new |= {"number": "2 + n", "label": "CAST(2 + n AS TEXT)"}
            which += f" AND study_id = {study}"
        if is_team:  # checking the copies' foreign keys would take most of the time
            user.query(f"ALTER TABLE tfo_{table} DISABLE TRIGGER ALL")
        user.query(f"""
            WITH RECURSIVE copies (n) AS (
                SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < {runs // 2 - 2}
            )
            INSERT INTO tfo_{table} SELECT {", ".join(new.get(name, name) for name in names)}
            FROM copies CROSS JOIN (SELECT * FROM tfo_{table} WHERE {which}) AS model""")
        if is_team:
            user.query(f"ALTER TABLE tfo_{table} ENABLE TRIGGER ALL")
    user.query("ANALYZE")


def seconds(server, revision, runs):
    with tempfile.TemporaryDirectory() as folder:
        user = User(Path(folder), server and server.new_database())
        restore(user, revision)
        multiply(user, runs)
        before = [user.query(sql) for sql in CONTENT]
        assert ("random", "done", runs, runs) in before[0]
        took = timed(user.tfo, "db", "upgrade")
        assert [user.query(sql) for sql in CONTENT] == before
        return took


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=1_440_000)
    sizes = (most := parser.parse_args().runs) // 10, most
    print_machine()
    print_header("Database", "Schema", *(f"{runs:,} runs, s" for runs in sizes), "Ratio")
    for database in "SQLite", "PostgreSQL":
        with ExitStack() as stack:
            server = None if database == "SQLite" else stack.enter_context(Postgres(durable=True))
            for revision in RELEASED:
                small, large = (seconds(server, revision, runs) for runs in sizes)
                print_row(
                    database, revision, f"{small:.1f}", f"{large:.1f}", f"{large / small:.1f}"
                )


if __name__ == "__main__":
    main()
