"""The first schema."""

import uuid

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "tfo_configurations",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("planner", sa.Text(), nullable=False),
        sa.Column("planner_version", sa.Integer(), nullable=False),
        sa.Column("planner_digest", sa.Text(), nullable=False),
        sa.Column("settings", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_configurations")),
        sa.UniqueConstraint("digest", name=op.f("uq_tfo_configurations_digest")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tfo_identity",
        sa.Column("uuid", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("uuid", name=op.f("pk_tfo_identity")),
    )
    op.create_table(
        "tfo_models",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("zone_km", sa.Double(), nullable=False),
        sa.Column("tug_max_speed_kmh", sa.Double(), nullable=False),
        sa.Column("tug_min_speed_kmh", sa.Double(), nullable=False),
        sa.Column("detection_delay_hours", sa.Double(), nullable=False),
        sa.Column("horizon_hours", sa.Integer(), nullable=False),
        sa.Column("final_hour", sa.Integer(), nullable=False),
        sa.Column("at_zone_end", sa.Text(), nullable=False),
        sa.CheckConstraint(
            "tug_min_speed_kmh BETWEEN 0 AND tug_max_speed_kmh", name=op.f("ck_tfo_models_speeds")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_models")),
        sa.UniqueConstraint("digest", name=op.f("uq_tfo_models_digest")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tfo_scenario_sets",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_scenario_sets")),
        sa.UniqueConstraint("name", name=op.f("uq_tfo_scenario_sets_name")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tfo_scenarios",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("tankers", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_scenarios")),
        sa.UniqueConstraint("digest", name=op.f("uq_tfo_scenarios_digest")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tfo_workers",
        sa.Column("host", sa.Text(), nullable=False),
        sa.Column("process", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("concurrency", sa.Integer(), nullable=False),
        sa.Column("program_version", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("alive_until", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("host", "process", name=op.f("pk_tfo_workers")),
    )
    op.create_table(
        "tfo_set_scenarios",
        sa.Column("set_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("scenario_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["scenario_id"], ["tfo_scenarios.id"], name=op.f("fk_tfo_set_scenarios_scenario_id")
        ),
        sa.ForeignKeyConstraint(
            ["set_id"], ["tfo_scenario_sets.id"], name=op.f("fk_tfo_set_scenarios_set_id")
        ),
        sa.PrimaryKeyConstraint("set_id", "number", name=op.f("pk_tfo_set_scenarios")),
        sqlite_with_rowid=False,
    )
    op.create_index(
        op.f("ix_tfo_set_scenarios_scenario_id"), "tfo_set_scenarios", ["scenario_id"], unique=False
    )
    op.create_table(
        "tfo_setups",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("model_id", sa.Integer(), nullable=False),
        sa.Column("configuration_id", sa.Integer(), nullable=False),
        sa.Column("tugs", sa.Integer(), nullable=False),
        sa.Column("seed", sa.BigInteger(), nullable=False),
        sa.CheckConstraint("tugs >= 1", name=op.f("ck_tfo_setups_tugs")),
        sa.ForeignKeyConstraint(
            ["configuration_id"],
            ["tfo_configurations.id"],
            name=op.f("fk_tfo_setups_configuration_id"),
        ),
        sa.ForeignKeyConstraint(
            ["model_id"], ["tfo_models.id"], name=op.f("fk_tfo_setups_model_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_setups")),
        sa.UniqueConstraint("digest", name=op.f("uq_tfo_setups_digest")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tfo_studies",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("seed", sa.BigInteger(), nullable=False),
        sa.Column("model_id", sa.Integer(), nullable=False),
        sa.Column("traffic", sa.Text(), nullable=False),
        sa.Column("owner", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("control", sa.Text(), nullable=False),
        sa.Column("submitted", sa.Boolean(), nullable=False),
        sa.Column("priority", sa.Integer(), nullable=False),
        sa.CheckConstraint(
            "control IN ('active', 'paused', 'cancelled')", name=op.f("ck_tfo_studies_control")
        ),
        sa.ForeignKeyConstraint(
            ["model_id"], ["tfo_models.id"], name=op.f("fk_tfo_studies_model_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_studies")),
        sa.UniqueConstraint("name", name=op.f("uq_tfo_studies_name")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tfo_tankers",
        sa.Column("scenario_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("position_km", sa.Double(), nullable=False),
        sa.Column("speed_kmh", sa.Double(), nullable=False),
        sa.Column("drift_hours", sa.Double(), nullable=False),
        sa.CheckConstraint("drift_hours > 0", name=op.f("ck_tfo_tankers_drift")),
        sa.ForeignKeyConstraint(
            ["scenario_id"], ["tfo_scenarios.id"], name=op.f("fk_tfo_tankers_scenario_id")
        ),
        sa.PrimaryKeyConstraint("scenario_id", "number", name=op.f("pk_tfo_tankers")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tfo_batches",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("study_id", sa.Integer(), nullable=False),
        sa.Column("first_scenario", sa.Integer(), nullable=False),
        sa.Column("last_scenario", sa.Integer(), nullable=False),
        sa.Column("first_setup", sa.Integer(), nullable=False),
        sa.Column("last_setup", sa.Integer(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("losses", sa.Integer(), nullable=False),
        sa.Column("token", sa.Text(), nullable=True),
        sa.Column("host", sa.Text(), nullable=True),
        sa.Column("process", sa.Text(), nullable=True),
        sa.Column("claimed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("lease_until", sa.DateTime(timezone=True), nullable=True),
        sa.Column("finished_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("computed", sa.Integer(), nullable=True),
        sa.CheckConstraint(
            "(state = 'claimed') = (token IS NOT NULL)", name=op.f("ck_tfo_batches_token")
        ),
        sa.CheckConstraint(
            "state IN ('waiting', 'claimed', 'finished')", name=op.f("ck_tfo_batches_state")
        ),
        sa.ForeignKeyConstraint(
            ["study_id"], ["tfo_studies.id"], name=op.f("fk_tfo_batches_study_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tfo_batches")),
        sqlite_autoincrement=True,
    )
    op.create_index(
        op.f("ix_tfo_batches_state_study_id_first_scenario_first_setup"),
        "tfo_batches",
        ["state", "study_id", "first_scenario", "first_setup"],
        unique=False,
    )
    op.create_index(
        op.f("ix_tfo_batches_study_id_claimed_at"),
        "tfo_batches",
        ["study_id", "claimed_at"],
        unique=False,
    )
    op.create_table(
        "tfo_failures",
        sa.Column("study_id", sa.Integer(), nullable=False),
        sa.Column("scenario_number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("setup_number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("error", sa.Text(), nullable=False),
        sa.Column("host", sa.Text(), nullable=False),
        sa.Column("failed_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["study_id"], ["tfo_studies.id"], name=op.f("fk_tfo_failures_study_id")
        ),
        sa.PrimaryKeyConstraint(
            "study_id", "scenario_number", "setup_number", name=op.f("pk_tfo_failures")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tfo_runs",
        sa.Column("scenario_id", sa.Integer(), nullable=False),
        sa.Column("setup_id", sa.Integer(), nullable=False),
        sa.Column("h1", sa.Integer(), nullable=True),
        sa.Column("h2", sa.Double(), nullable=True),
        sa.Column("h1_all_hours", sa.Double(), nullable=False),
        sa.Column("h2_all_hours", sa.Double(), nullable=False),
        sa.Column("sailed_km", sa.Double(), nullable=True),
        sa.Column("gap", sa.Double(), nullable=True),
        sa.Column("program_version", sa.Text(), nullable=False),
        sa.Column("host", sa.Text(), nullable=False),
        sa.Column("finished_at", sa.DateTime(timezone=True), nullable=False),
        sa.CheckConstraint(
            "h1 >= 0 AND h2 BETWEEN 0 AND 1e300 AND h1_all_hours BETWEEN 0 AND 1e300 "
            "AND h2_all_hours BETWEEN 0 AND 1e300 AND sailed_km BETWEEN 0 AND 1e300",
            name=op.f("ck_tfo_runs_scores"),
        ),
        sa.ForeignKeyConstraint(
            ["scenario_id"], ["tfo_scenarios.id"], name=op.f("fk_tfo_runs_scenario_id")
        ),
        sa.ForeignKeyConstraint(["setup_id"], ["tfo_setups.id"], name=op.f("fk_tfo_runs_setup_id")),
        sa.PrimaryKeyConstraint("scenario_id", "setup_id", name=op.f("pk_tfo_runs")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tfo_study_scenarios",
        sa.Column("study_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("scenario_id", sa.Integer(), nullable=False),
        sa.Column("done", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["scenario_id"], ["tfo_scenarios.id"], name=op.f("fk_tfo_study_scenarios_scenario_id")
        ),
        sa.ForeignKeyConstraint(
            ["study_id"], ["tfo_studies.id"], name=op.f("fk_tfo_study_scenarios_study_id")
        ),
        sa.PrimaryKeyConstraint("study_id", "number", name=op.f("pk_tfo_study_scenarios")),
        sqlite_with_rowid=False,
    )
    op.create_index(
        op.f("ix_tfo_study_scenarios_scenario_id"),
        "tfo_study_scenarios",
        ["scenario_id"],
        unique=False,
    )
    op.create_table(
        "tfo_study_setups",
        sa.Column("study_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("setup_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["setup_id"], ["tfo_setups.id"], name=op.f("fk_tfo_study_setups_setup_id")
        ),
        sa.ForeignKeyConstraint(
            ["study_id"], ["tfo_studies.id"], name=op.f("fk_tfo_study_setups_study_id")
        ),
        sa.PrimaryKeyConstraint("study_id", "number", name=op.f("pk_tfo_study_setups")),
        sa.UniqueConstraint(
            "study_id",
            "label",
            "setup_id",
            name=op.f("uq_tfo_study_setups_study_id_label_setup_id"),
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tfo_run_tankers",
        sa.Column("scenario_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("setup_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("tanker_number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("distance_km", sa.Double(), nullable=True),
        sa.Column("h1", sa.Integer(), nullable=False),
        sa.Column("h2", sa.Double(), nullable=False),
        sa.CheckConstraint(
            "h1 IN (0, 1) AND h2 BETWEEN 0 AND 1e300", name=op.f("ck_tfo_run_tankers_scores")
        ),
        sa.ForeignKeyConstraint(
            ["scenario_id", "setup_id"],
            ["tfo_runs.scenario_id", "tfo_runs.setup_id"],
            name=op.f("fk_tfo_run_tankers_scenario_id"),
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["scenario_id", "tanker_number"],
            ["tfo_tankers.scenario_id", "tfo_tankers.number"],
            name="fk_tfo_run_tankers_tanker_number",
        ),
        sa.PrimaryKeyConstraint(
            "scenario_id", "setup_id", "tanker_number", name=op.f("pk_tfo_run_tankers")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tfo_run_tracks",
        sa.Column("scenario_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("setup_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("positions_km", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["scenario_id", "setup_id"],
            ["tfo_runs.scenario_id", "tfo_runs.setup_id"],
            name=op.f("fk_tfo_run_tracks_scenario_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("scenario_id", "setup_id", name=op.f("pk_tfo_run_tracks")),
    )
    op.bulk_insert(sa.table("tfo_identity", sa.column("uuid")), [{"uuid": uuid.uuid4().hex}])
