"""Named fleets, and scenarios of recorded traffic."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("tfo_setups", sa.Column("fleet", sa.Text()))
    op.add_column("tfo_scenario_sets", sa.Column("ais", sa.Text()))
    op.add_column("tfo_study_setups", sa.Column("fleet", sa.Text()))
    op.execute("""
        UPDATE tfo_study_setups SET fleet = (
            SELECT CAST(tugs AS TEXT) FROM tfo_setups WHERE id = tfo_study_setups.setup_id
        )""")
    with op.batch_alter_table(
        "tfo_study_setups", table_kwargs={"sqlite_with_rowid": False}
    ) as cells:
        cells.alter_column("fleet", nullable=False)
        cells.drop_constraint("uq_tfo_study_setups_study_id_label_setup_id", type_="unique")
        cells.create_unique_constraint(
            "uq_tfo_study_setups_study_id_label_fleet", ["study_id", "label", "fleet"]
        )
    op.create_table(
        "tfo_recordings",
        sa.Column("scenario_id", sa.Integer(), nullable=False),
        sa.Column("start", sa.DateTime(timezone=True), nullable=False),
        sa.Column("first_hour", sa.Integer(), nullable=False),
        sa.Column("last_hour", sa.Integer(), nullable=False),
        sa.Column("zone_km", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["scenario_id"], ["tfo_scenarios.id"], name=op.f("fk_tfo_recordings_scenario_id")
        ),
        sa.PrimaryKeyConstraint("scenario_id", name=op.f("pk_tfo_recordings")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "tfo_tanker_hours",
        sa.Column("scenario_id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("tanker_number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("hour", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("cross_km", sa.Double()),
        sa.Column("drift_hours", sa.Double()),
        sa.Column("reckoned_km", sa.Double()),
        sa.Column("reckoned_speed_kmh", sa.Double()),
        sa.Column("reckoned_drift_hours", sa.Double()),
        sa.Column("reckoned_drift_change", sa.Double()),
        sa.Column("reckoned_stay_hours", sa.Double()),
        sa.ForeignKeyConstraint(
            ["scenario_id", "tanker_number"],
            ["tfo_tankers.scenario_id", "tfo_tankers.number"],
            name=op.f("fk_tfo_tanker_hours_scenario_id"),
        ),
        sa.PrimaryKeyConstraint(
            "scenario_id", "tanker_number", "hour", name=op.f("pk_tfo_tanker_hours")
        ),
        sqlite_with_rowid=False,
    )
