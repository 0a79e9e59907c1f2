"""Users' own heuristics with their scores, sweeps, and rules for stopping."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    _heuristics()
    _scores()
    _scoring_as_work()
    _sweeps()
    op.add_column("tfo_studies", sa.Column("stop_metric", sa.Text()))
    op.add_column("tfo_studies", sa.Column("stop_precision", sa.Text()))
    op.add_column("tfo_studies", sa.Column("stop_count", sa.Integer()))
    op.add_column("tfo_studies", sa.Column("stop_reason", sa.Text()))


def _key(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.Integer(), autoincrement=False, nullable=False)


def _counter(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.Integer(), nullable=False, server_default="0")


def _heuristics() -> None:
    op.create_table(
        "tfo_heuristics",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("source_digest", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_heuristics")),
        sa.UniqueConstraint("digest", name=op.f("uq_tfo_heuristics_digest")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tfo_study_heuristics",
        _key("study_id"),
        _key("heuristic_id"),
        sa.ForeignKeyConstraint(
            ["study_id"], ["tfo_studies.id"], name=op.f("fk_tfo_study_heuristics_study_id")
        ),
        sa.ForeignKeyConstraint(
            ["heuristic_id"],
            ["tfo_heuristics.id"],
            name=op.f("fk_tfo_study_heuristics_heuristic_id"),
        ),
        sa.PrimaryKeyConstraint("study_id", "heuristic_id", name=op.f("pk_tfo_study_heuristics")),
        sqlite_with_rowid=False,
    )


def _scores() -> None:
    key = ["scenario_id", "setup_id", "heuristic_id"]
    op.create_table(
        "tfo_run_scores",
        *map(_key, key),
        sa.Column("value", sa.Double()),
        sa.Column("all_hours", sa.Double()),
        sa.CheckConstraint(
            "value BETWEEN -1e300 AND 1e300 AND all_hours BETWEEN -1e300 AND 1e300",
            name=op.f("ck_tfo_run_scores_scores"),
        ),
        sa.ForeignKeyConstraint(
            key[:2],
            ["tfo_runs.scenario_id", "tfo_runs.setup_id"],
            name=op.f("fk_tfo_run_scores_scenario_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint(*key, name=op.f("pk_tfo_run_scores")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tfo_tanker_scores",
        *map(_key, [*key, "tanker_number"]),
        sa.Column("value", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            key,
            [f"tfo_run_scores.{column}" for column in key],
            name=op.f("fk_tfo_tanker_scores_scenario_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint(*key, "tanker_number", name=op.f("pk_tfo_tanker_scores")),
        sqlite_with_rowid=False,
    )


def _scoring_as_work() -> None:
    op.add_column("tfo_study_scenarios", _counter("scored"))
    op.add_column("tfo_batches", _counter("heuristic_id"))
    op.add_column("tfo_failures", _counter("heuristic_id"))
    with op.batch_alter_table(
        "tfo_failures", table_kwargs={"sqlite_with_rowid": False}
    ) as failures:
        failures.drop_constraint("pk_tfo_failures", type_="primary")
        failures.create_primary_key(
            "pk_tfo_failures", ["study_id", "scenario_number", "setup_number", "heuristic_id"]
        )


def _sweeps() -> None:
    op.create_table(
        "tfo_sweep_values",
        _key("study_id"),
        _key("place"),
        sa.Column("sweep", sa.Text(), nullable=False),
        sa.Column("parameter", sa.Text(), nullable=False),
        sa.Column("setting", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.Column("number", sa.Double()),
        sa.ForeignKeyConstraint(
            ["study_id"], ["tfo_studies.id"], name=op.f("fk_tfo_sweep_values_study_id")
        ),
        sa.PrimaryKeyConstraint("study_id", "place", name=op.f("pk_tfo_sweep_values")),
        sqlite_with_rowid=False,
    )
    op.create_index(op.f("ix_tfo_sweep_values_sweep"), "tfo_sweep_values", ["sweep"])
