"""Watches, with what they remember and the advice that they have issued."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    _table(
        "tfo_watches",
        ["id"],
        sa.Column("id", sa.Integer(), nullable=False),
        *_required(sa.Text(), "name", "feed", "token", "host", "process", "troubles"),
        *_required(_TIME, "created_at", "seen_at"),
        sa.Column("alive_until", _TIME),
        sa.UniqueConstraint("name", name=op.f("uq_tfo_watches_name")),
        sqlite_autoincrement=True,
    )
    _table(
        "tfo_watch_memories",
        ["watch_id"],
        *_parent("tfo_watch_memories", "watch_id", "tfo_watches"),
        *_required(sa.Text(), "state"),
        *_required(sa.LargeBinary(), "vessels"),
    )
    _table(
        "tfo_watch_coasts",
        ["watch_id", "digest"],
        *_parent("tfo_watch_coasts", "watch_id", "tfo_watches"),
        *_required(sa.Text(), "digest"),
        *_required(sa.LargeBinary(), "content"),
    )
    _table(
        "tfo_watch_issues",
        ["id"],
        sa.Column("id", sa.Integer(), nullable=False),
        *_parent("tfo_watch_issues", "watch_id", "tfo_watches"),
        *_required(_TIME, "issued_at", "stored_at"),
        *_required(sa.Text(), "reason", "configuration", "coast", "warnings", "basis", "text"),
        *_required(sa.LargeBinary(), "chart"),
        sa.UniqueConstraint(
            "watch_id", "issued_at", name=op.f("uq_tfo_watch_issues_watch_id_issued_at")
        ),
        sqlite_autoincrement=True,
    )
    _table(
        "tfo_watch_tugs",
        ["issue_id", "number"],
        *_row("tfo_watch_tugs"),
        *_required(sa.Text(), "tug"),
        *_required(sa.Double(), "lat", "lon", "from_lat", "from_lon", "speed_knots"),
        *_numbers("course_deg"),
        sa.Column("sent_to", sa.Integer()),
        *_required(sa.Boolean(), "held"),
        sqlite_with_rowid=False,
    )
    _table(
        "tfo_watch_tankers",
        ["issue_id", "number"],
        *_row("tfo_watch_tankers"),
        *_required(sa.Integer(), "mmsi"),
        *_required(sa.Boolean(), "adrift"),
        *_numbers("groundings"),
        *_required(sa.Text(), "name"),
        *_numbers("lat", "lon", "speed_knots", "course_deg", "report_age_minutes"),
        *_numbers("length_m", "draught_m", "groundings_unaided", "groundings_moving"),
        *_numbers("hours_p5", "hours_p50"),
        sa.Column("first_tug", sa.Text()),
        *_numbers("meeting_lat", "meeting_lon", "hours_to_reach", "hours_to_spare"),
        sqlite_with_rowid=False,
    )


def _table(name: str, key: list[str], *items: Any, **options: Any) -> None:
    op.create_table(name, *items, sa.PrimaryKeyConstraint(*key, name=op.f(f"pk_{name}")), **options)


def _parent(name: str, column: str, parent: str) -> list[Any]:
    constraint = op.f(f"fk_{name}_{column}")
    return [
        sa.Column(column, sa.Integer(), autoincrement=False, nullable=False),
        sa.ForeignKeyConstraint([column], [f"{parent}.id"], name=constraint, ondelete="CASCADE"),
    ]


def _row(name: str) -> list[Any]:
    number = sa.Column("number", sa.Integer(), autoincrement=False, nullable=False)
    return [*_parent(name, "issue_id", "tfo_watch_issues"), number]


def _required(type_: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, type_, nullable=False) for name in names]


def _numbers(*names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, sa.Double()) for name in names]
