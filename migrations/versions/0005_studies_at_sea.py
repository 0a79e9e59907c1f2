"""Studies at sea: their scenarios, land and scores."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_SCORES = "groundings", "groundings_unaided", "groundings_hopeless", "oil_at_risk_tonnes"
_ARE_FINITE = " AND ".join(f"{name} BETWEEN 0 AND 1e300" for name in _SCORES)
_NO_ROWID = {"sqlite_with_rowid": False}


def upgrade() -> None:
    _scenarios()
    _sets()
    _runs()
    op.create_table(
        "tfo_lands",
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_tfo_lands")),
    )
    for name in "sea", "land", "weather":
        op.add_column("tfo_models", sa.Column(name, sa.Text()))
    op.add_column("tfo_studies", sa.Column("sources", sa.Text()))


def _table(name: str, key: list[str], parent: list[str], *items: Any, **options: Any) -> None:
    """The first columns of the key refer to the parent's."""
    ondelete = options.pop("ondelete", None)
    op.create_table(
        name,
        *(sa.Column(own, sa.Integer(), autoincrement=False, nullable=False) for own in key),
        *items,
        sa.ForeignKeyConstraint(
            key[: len(parent)], parent, name=op.f(f"fk_{name}_scenario_id"), ondelete=ondelete
        ),
        sa.PrimaryKeyConstraint(*key, name=op.f(f"pk_{name}")),
        **options,
    )


def _numbers(*names: str, nullable: bool = False) -> list[sa.Column[Any]]:
    return [sa.Column(name, sa.Double(), nullable=nullable) for name in names]


def _scenarios() -> None:
    with op.batch_alter_table("tfo_tankers", table_kwargs=_NO_ROWID) as tankers:
        tankers.alter_column("position_km", existing_type=sa.Double(), nullable=True)
    luck = sa.Column("luck", sa.BigInteger(), nullable=False)
    _table("tfo_sea_scenarios", ["scenario_id"], ["tfo_scenarios.id"], luck, **_NO_ROWID)
    key, tanker = (
        ["scenario_id", "tanker_number"],
        ["tfo_tankers.scenario_id", "tfo_tankers.number"],
    )
    _table(
        "tfo_ships",
        key,
        tanker,
        *_numbers("lat", "lon", "course_deg", "length_m", "beam_m", "draught_m", "height_m"),
        *_numbers("cargo_tonnes", "voyage_km"),
        sa.Column("voyage", sa.LargeBinary()),
    )
    _table(
        "tfo_ship_hours",
        [*key, "hour"],
        tanker,
        *_numbers("lat", "lon", "reckoned_lat", "reckoned_lon", nullable=True),
        *_numbers("reckoned_speed_kmh", "reckoned_course_deg", nullable=True),
        *_numbers("reported_lat", "reported_lon", nullable=True),
        **_NO_ROWID,
    )


def _sets() -> None:
    op.add_column("tfo_scenario_sets", sa.Column("sea_digest", sa.Text()))
    with op.batch_alter_table("tfo_set_scenarios", table_kwargs=_NO_ROWID) as members:
        members.add_column(sa.Column("sea_scenario_id", sa.Integer()))
        members.create_foreign_key(
            op.f("fk_tfo_set_scenarios_sea_scenario_id"),
            "tfo_scenarios",
            ["sea_scenario_id"],
            ["id"],
        )
        members.create_index(op.f("ix_tfo_set_scenarios_sea_scenario_id"), ["sea_scenario_id"])


def _runs() -> None:
    with op.batch_alter_table("tfo_runs", table_kwargs=_NO_ROWID) as runs:
        for name in "h1_all_hours", "h2_all_hours":
            runs.alter_column(name, existing_type=sa.Double(), nullable=True)
        for column in _numbers(*_SCORES, "outside_weather", "outside_area", nullable=True):
            runs.add_column(column)
        runs.create_check_constraint(op.f("ck_tfo_runs_scores_at_sea"), _ARE_FINITE)
    _table(
        "tfo_run_ships",
        ["scenario_id", "setup_id", "tanker_number"],
        ["tfo_runs.scenario_id", "tfo_runs.setup_id"],
        *_numbers(*_SCORES),
        sa.CheckConstraint(_ARE_FINITE, name=op.f("ck_tfo_run_ships_scores")),
        ondelete="CASCADE",
        **_NO_ROWID,
    )
    op.add_column("tfo_run_tracks", sa.Column("shore", sa.LargeBinary()))
