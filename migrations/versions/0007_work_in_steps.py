"""Studies and sets that are stored and deleted in steps, batches that grow, and cheaper results."""

import uuid

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_AUTOINCREMENT = {"sqlite_autoincrement": True}
_OF_RESULTS = "runs", "run_tankers", "run_ships", "run_tracks", "run_scores", "tanker_scores"


def upgrade() -> None:
    _studies()
    with op.batch_alter_table("tfo_scenario_sets", table_kwargs=_AUTOINCREMENT) as sets:
        sets.alter_column("name", existing_type=sa.Text(), nullable=True)
        sets.add_column(sa.Column("held_until", sa.DateTime(timezone=True)))
    with op.batch_alter_table("tfo_batches", table_kwargs=_AUTOINCREMENT) as batches:
        batches.add_column(sa.Column("parts", sa.Integer(), nullable=False, server_default="1"))
        batches.drop_constraint(op.f("ck_tfo_batches_state"), type_="check")
        batches.create_check_constraint(
            op.f("ck_tfo_batches_state"), "state IN ('uncut', 'waiting', 'claimed', 'finished')"
        )
    op.create_index(op.f("ix_tfo_study_setups_setup_id"), "tfo_study_setups", ["setup_id"])
    if op.get_bind().dialect.name == "postgresql":
        keys = [(table, "scenario_id") for table in _OF_RESULTS]
        for table, column in *keys, ("runs", "setup_id"), ("run_tankers", "tanker_number"):
            op.drop_constraint(op.f(f"fk_tfo_{table}_{column}"), f"tfo_{table}", "foreignkey")


def _studies() -> None:
    with op.batch_alter_table("tfo_studies", table_kwargs=_AUTOINCREMENT) as studies:
        studies.alter_column("name", existing_type=sa.Text(), nullable=True)
        for name in "scenario_count", "lost_leases":
            studies.add_column(sa.Column(name, sa.Integer(), nullable=False, server_default="0"))
        studies.add_column(sa.Column("edition", sa.Text(), nullable=False, server_default=""))
        studies.add_column(sa.Column("held_until", sa.DateTime(timezone=True)))
    update = sa.text("""
        UPDATE tfo_studies SET edition = :random || id, scenario_count = coalesce(
            (SELECT max(number) FROM tfo_study_scenarios WHERE study_id = tfo_studies.id), 0
        )""")
    op.execute(update.bindparams(random=uuid.uuid4().hex))
