"""The tables. Their names start with tfo_ so that they can share a database with other tools."""

from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

REVISIONS = ("0001", "0002", "0003", "0004", "0005", "0006", "0007")
"""Every revision in `migrations/versions`, oldest first. Known here so as not to load Alembic."""
VERSION_TABLE = "tfo_schema_version"
READ_REVISION = f"SELECT version_num FROM {VERSION_TABLE}"

metadata = sa.MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)


class Time(sa.TypeDecorator[datetime]):
    """A moment in UTC. SQLite keeps it as text with no zone."""

    impl = sa.DateTime(timezone=True)
    cache_ok = True

    def process_result_value(self, value: datetime | None, dialect: Any) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


def _entity(name: str, *items: Any) -> sa.Table:
    # AUTOINCREMENT, or a result that comes late could land on a new row with a deleted row's id.
    id_ = sa.Column("id", sa.Integer, primary_key=True)
    return sa.Table(name, metadata, id_, *items, sqlite_autoincrement=True)


def _detail(name: str, *items: Any) -> sa.Table:
    # Without a rowid, SQLite keeps the rows in the order of their key, and needs no index for it.
    return sa.Table(name, metadata, *items, sqlite_with_rowid=False)


def _required(name: str, type_: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, type_, nullable=False, **options)


def _key(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, primary_key=True, autoincrement=False)


def _zero(name: str, **options: Any) -> sa.Column[int]:
    return _required(name, sa.Integer, server_default="0", **options)


def _reference(name: str, table: sa.Table, **options: Any) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, sa.ForeignKey(table.c.id), nullable=False, **options)


# One row, which names the database's queues at the broker.
identity = sa.Table("tfo_identity", metadata, sa.Column("uuid", sa.Text, primary_key=True))

# What a run is a function of. Rows are found by content, and never change.

scenarios = _entity(
    "tfo_scenarios",
    _required("digest", sa.Text, unique=True),
    _required("tankers", sa.Integer),
)
tankers = _detail(
    "tfo_tankers",
    _reference("scenario_id", scenarios, primary_key=True),
    _key("number"),
    _required("label", sa.Text),
    sa.Column("position_km", sa.Double),  # NULL at sea
    _required("speed_kmh", sa.Double),
    _required("drift_hours", sa.Double),
    sa.CheckConstraint("drift_hours > 0", "drift"),
)


def _of_tanker(**options: Any) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(
        ["scenario_id", "tanker_number"], [tankers.c.scenario_id, tankers.c.number], **options
    )


def _numbers(names: str, *, nullable: bool = False) -> list[sa.Column[Any]]:
    return [sa.Column(name, sa.Double, nullable=nullable) for name in names.split()]


recordings = _detail(
    "tfo_recordings",
    _reference("scenario_id", scenarios, primary_key=True),
    _required("start", Time),
    _required("first_hour", sa.Integer),
    _required("last_hour", sa.Integer),
    _required("zone_km", sa.Double),
)
tanker_hours = _detail(
    "tfo_tanker_hours",
    _key("scenario_id"),
    _key("tanker_number"),
    _key("hour"),
    sa.Column("cross_km", sa.Double),
    sa.Column("drift_hours", sa.Double),
    sa.Column("reckoned_km", sa.Double),
    sa.Column("reckoned_speed_kmh", sa.Double),
    sa.Column("reckoned_drift_hours", sa.Double),
    sa.Column("reckoned_drift_change", sa.Double),
    sa.Column("reckoned_stay_hours", sa.Double),
    _of_tanker(),
)
sea_scenarios = _detail(
    "tfo_sea_scenarios",
    _reference("scenario_id", scenarios, primary_key=True),
    _required("luck", sa.BigInteger),
)
ships = sa.Table(
    "tfo_ships",
    metadata,
    _key("scenario_id"),
    _key("tanker_number"),
    *_numbers("lat lon course_deg length_m beam_m draught_m height_m cargo_tonnes voyage_km"),
    sa.Column("voyage", sa.LargeBinary),
    _of_tanker(),
)
ship_hours = _detail(
    "tfo_ship_hours",
    _key("scenario_id"),
    _key("tanker_number"),
    _key("hour"),
    *_numbers("lat lon reckoned_lat reckoned_lon", nullable=True),
    *_numbers("reckoned_speed_kmh reckoned_course_deg", nullable=True),
    *_numbers("reported_lat reported_lon", nullable=True),
    _of_tanker(),
)
lands = sa.Table(
    "tfo_lands",
    metadata,
    sa.Column("digest", sa.Text, primary_key=True),
    _required("content", sa.LargeBinary),
)
models = _entity(
    "tfo_models",
    _required("digest", sa.Text, unique=True),
    _required("zone_km", sa.Double),
    _required("tug_max_speed_kmh", sa.Double),
    _required("tug_min_speed_kmh", sa.Double),
    _required("detection_delay_hours", sa.Double),
    _required("horizon_hours", sa.Integer),
    _required("final_hour", sa.Integer),
    _required("at_zone_end", sa.Text),
    sa.Column("sea", sa.Text),  # as JSON. The next two are the digests of what it needs
    sa.Column("land", sa.Text),
    sa.Column("weather", sa.Text),
    sa.CheckConstraint("tug_min_speed_kmh BETWEEN 0 AND tug_max_speed_kmh", "speeds"),
)
configurations = _entity(
    "tfo_configurations",
    _required("digest", sa.Text, unique=True),
    _required("planner", sa.Text),
    _required("planner_version", sa.Integer),
    _required("planner_digest", sa.Text),  # of a plug-in's source, or a solver's version
    _required("settings", sa.Text),
)
setups = _entity(
    "tfo_setups",
    _required("digest", sa.Text, unique=True),
    _reference("model_id", models),
    _reference("configuration_id", configurations),
    _required("tugs", sa.Integer),
    _required("seed", sa.BigInteger),
    sa.Column("fleet", sa.Text),  # each tug, as JSON, unless they are the model's
    sa.CheckConstraint("tugs >= 1", "tugs"),
)
heuristics = _entity(
    "tfo_heuristics",
    _required("digest", sa.Text, unique=True),
    _required("name", sa.Text),
    _required("version", sa.Integer),
    _required("source_digest", sa.Text),
)

# Results. A run is a scenario under a setup, whichever studies select it.

_AT_SEA = "groundings groundings_unaided groundings_hopeless oil_at_risk_tonnes"
_ARE_FINITE_AT_SEA = " AND ".join(f"{name} BETWEEN 0 AND 1e300" for name in _AT_SEA.split())
runs = _detail(
    "tfo_runs",
    _key("scenario_id"),
    _key("setup_id"),
    sa.ForeignKeyConstraint(["scenario_id"], [scenarios.c.id]),
    sa.ForeignKeyConstraint(["setup_id"], [setups.c.id]),
    sa.Column("h1", sa.Integer),  # the lower bound has all-hours scores only
    sa.Column("h2", sa.Double),
    sa.Column("h1_all_hours", sa.Double),  # a run at sea has none of the four
    sa.Column("h2_all_hours", sa.Double),
    sa.Column("sailed_km", sa.Double),
    sa.Column("gap", sa.Double),
    _required("program_version", sa.Text),
    _required("host", sa.Text),
    _required("finished_at", Time),
    *_numbers(f"{_AT_SEA} outside_weather outside_area", nullable=True),
    # The upper bounds keep out infinity, and NaN, which PostgreSQL sorts above it.
    sa.CheckConstraint(
        "h1 >= 0 AND h2 BETWEEN 0 AND 1e300 AND h1_all_hours BETWEEN 0 AND 1e300 "
        "AND h2_all_hours BETWEEN 0 AND 1e300 AND sailed_km BETWEEN 0 AND 1e300",
        "scores",
    ),
    sa.CheckConstraint(_ARE_FINITE_AT_SEA, "scores_at_sea"),
)


def _of_run() -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(
        ["scenario_id", "setup_id"], [runs.c.scenario_id, runs.c.setup_id], ondelete="CASCADE"
    )


run_tankers = _detail(
    "tfo_run_tankers",
    _key("scenario_id"),
    _key("setup_id"),
    _key("tanker_number"),
    sa.Column("distance_km", sa.Double),
    _required("h1", sa.Integer),
    _required("h2", sa.Double),
    _of_run(),
    _of_tanker(name="fk_tfo_run_tankers_tanker_number"),
    sa.CheckConstraint("h1 IN (0, 1) AND h2 BETWEEN 0 AND 1e300", "scores"),
)
run_ships = _detail(
    "tfo_run_ships",
    _key("scenario_id"),
    _key("setup_id"),
    _key("tanker_number"),
    *_numbers(_AT_SEA),
    _of_run(),
    sa.CheckConstraint(_ARE_FINITE_AT_SEA, "scores"),
)
run_tracks = sa.Table(
    "tfo_run_tracks",
    metadata,
    _key("scenario_id"),
    _key("setup_id"),
    _required("positions_km", sa.LargeBinary),
    sa.Column("shore", sa.LargeBinary),
    _of_run(),
)
# What users' own heuristics make of a run. A bound has no tracks to score, and its row holds NULL.
run_scores = _detail(
    "tfo_run_scores",
    _key("scenario_id"),
    _key("setup_id"),
    _key("heuristic_id"),
    sa.Column("value", sa.Double),
    sa.Column("all_hours", sa.Double),
    _of_run(),
    sa.CheckConstraint(
        "value BETWEEN -1e300 AND 1e300 AND all_hours BETWEEN -1e300 AND 1e300", "scores"
    ),
)
tanker_scores = _detail(
    "tfo_tanker_scores",
    _key("scenario_id"),
    _key("setup_id"),
    _key("heuristic_id"),
    _key("tanker_number"),
    _required("value", sa.Double),
    sa.ForeignKeyConstraint(
        ["scenario_id", "setup_id", "heuristic_id"],
        list(run_scores.primary_key),
        ondelete="CASCADE",
    ),
)
RESULTS = runs, run_tankers, run_ships, run_tracks, run_scores, tanker_scores
"""Each refers to those before it. PostgreSQL would check that by a query for every row, at several
times the cost of storing it. So there the keys are left out, and a commit checks its whole batch.
"""
for _table in RESULTS:
    for _constraint in _table.foreign_key_constraints:
        _constraint.ddl_if(dialect="sqlite")

# Names: sets select scenarios, and studies select scenarios and setups.

scenario_sets = _entity(
    "tfo_scenario_sets",
    sa.Column("name", sa.Text, unique=True),  # NULL while it is stored, and once it is deleted
    _required("digest", sa.Text),
    _required("source", sa.Text),
    _required("created_at", Time),
    sa.Column("ais", sa.Text),  # as JSON: the files, the route and the settings of an import
    sa.Column("sea_digest", sa.Text),  # of its form at sea. If that is its only one, both are equal
    sa.Column("held_until", Time),  # after which anyone may clear it away
)
set_scenarios = _detail(
    "tfo_set_scenarios",
    _reference("set_id", scenario_sets, primary_key=True),
    _key("number"),
    _required("label", sa.Text),
    _reference("scenario_id", scenarios, index=True),
    sa.Column("sea_scenario_id", sa.Integer, sa.ForeignKey(scenarios.c.id), index=True),
)
studies = _entity(
    "tfo_studies",
    sa.Column("name", sa.Text, unique=True),  # NULL while it is first stored, and once deleted
    _required("seed", sa.BigInteger),
    _reference("model_id", models),
    _required("traffic", sa.Text),
    _required("owner", sa.Text),
    _required("created_at", Time),
    _required("control", sa.Text),
    _required("submitted", sa.Boolean),
    _required("priority", sa.Integer),
    sa.Column("stop_metric", sa.Text),
    sa.Column("stop_precision", sa.Text),
    sa.Column("stop_count", sa.Integer),
    sa.Column("stop_reason", sa.Text),  # NULL for as long as the rule may still add scenarios
    sa.Column("sources", sa.Text),  # as JSON
    _zero("scenario_count"),  # members above it are hidden: they are being stored or deleted
    _zero("lost_leases"),
    _required("edition", sa.Text, server_default=""),  # see outlines.py
    sa.Column("held_until", Time),  # after which anyone may clear its hidden rows away
    sa.CheckConstraint("control IN ('active', 'paused', 'cancelled')", "control"),
)
study_scenarios = _detail(
    "tfo_study_scenarios",
    _reference("study_id", studies, primary_key=True),
    _key("number"),
    _required("label", sa.Text),
    _reference("scenario_id", scenarios, index=True),
    _required("done", sa.Integer),  # its stored runs, so that progress needs no count of all runs
    _zero("scored"),  # likewise, their stored scores by the study's own heuristics
)
study_setups = _detail(
    "tfo_study_setups",
    _reference("study_id", studies, primary_key=True),
    _key("number"),
    _required("label", sa.Text),
    _reference("setup_id", setups, index=True),
    _required("fleet", sa.Text),  # its name, or else its size
    sa.UniqueConstraint("study_id", "label", "fleet"),
)
study_heuristics = _detail(
    "tfo_study_heuristics",
    _reference("study_id", studies, primary_key=True),
    _reference("heuristic_id", heuristics, primary_key=True),
)
sweep_values = _detail(
    "tfo_sweep_values",
    _reference("study_id", studies, primary_key=True),
    _key("place"),
    _required("sweep", sa.Text, index=True),
    _required("parameter", sa.Text),
    _required("setting", sa.Text),  # as JSON. The next two are the same for the view
    _required("value", sa.Text),
    sa.Column("number", sa.Double),
)

# Weather, by content. A layer is one quantity on one grid, and a piece is a span of its time.

weather_blocks = sa.Table(
    "tfo_weather_blocks",
    metadata,
    sa.Column("digest", sa.Text, primary_key=True),
    _required("content", sa.LargeBinary),
)
weathers = _entity("tfo_weathers", _required("digest", sa.Text, unique=True))
weather_layers = _detail(
    "tfo_weather_layers",
    _reference("weather_id", weathers, primary_key=True),
    _key("number"),
    _required("quantity", sa.Text),
    _required("first_second", sa.BigInteger),
    _required("last_second", sa.BigInteger),
    _required("max_step_seconds", sa.Integer),
    sa.Column("grid", sa.Text),  # as JSON. A series has none
    sa.Column("grid_block", sa.Text, sa.ForeignKey(weather_blocks.c.digest)),
)
weather_pieces = _detail(
    "tfo_weather_pieces",
    _key("weather_id"),
    _key("layer_number"),
    sa.Column("last_second", sa.BigInteger, primary_key=True, autoincrement=False),
    _required("first_second", sa.BigInteger),
    sa.Column("block", sa.Text, sa.ForeignKey(weather_blocks.c.digest), nullable=False, index=True),
    sa.ForeignKeyConstraint(["weather_id", "layer_number"], list(weather_layers.primary_key)),
)
weather_names = _entity(
    "tfo_weather_names",
    _required("name", sa.Text, unique=True),
    _reference("weather_id", weathers),
    _required("area", sa.Text),
    _required("source", sa.Text),
    _required("warnings", sa.Text),  # as JSON
    _required("created_at", Time),
)

# Work. A batch is a range of a study's scenarios under a range of its setups, by their numbers.
# It computes their runs if its heuristic_id is 0, and otherwise scores those that are stored.

batches = _entity(
    "tfo_batches",
    _reference("study_id", studies),
    _required("first_scenario", sa.Integer),
    _required("last_scenario", sa.Integer),
    _required("first_setup", sa.Integer),
    _required("last_setup", sa.Integer),
    _required("state", sa.Text),
    _required("losses", sa.Integer),  # how often it was taken back from its holder
    sa.Column("token", sa.Text),
    sa.Column("host", sa.Text),
    sa.Column("process", sa.Text),
    sa.Column("claimed_at", Time),
    sa.Column("lease_until", Time),
    sa.Column("finished_at", Time),
    sa.Column("computed", sa.Integer),
    _zero("heuristic_id"),
    _required("parts", sa.Integer, server_default="1"),  # how many waiting ones its claim took
    sa.CheckConstraint("state IN ('uncut', 'waiting', 'claimed', 'finished')", "state"),
    sa.CheckConstraint("(state = 'claimed') = (token IS NOT NULL)", "token"),
    sa.Index(None, "state", "study_id", "first_scenario", "first_setup"),
    sa.Index(None, "study_id", "claimed_at"),
)
failures = _detail(
    "tfo_failures",
    _reference("study_id", studies, primary_key=True),
    _key("scenario_number"),
    _key("setup_number"),
    _required("attempts", sa.Integer),
    _required("error", sa.Text),
    _required("host", sa.Text),
    _required("failed_at", Time),
    _zero("heuristic_id", primary_key=True, autoincrement=False),
)
workers = sa.Table(
    "tfo_workers",
    metadata,
    sa.Column("host", sa.Text, primary_key=True),
    sa.Column("process", sa.Text, primary_key=True),
    _required("name", sa.Text),
    _required("concurrency", sa.Integer),
    _required("program_version", sa.Text),
    _required("note", sa.Text),
    _required("alive_until", Time),
)

# Watches. An issue is one advice. All of a watch is deleted with it.


def _owner(name: str, table: sa.Table, **options: Any) -> sa.Column[int]:
    parent = sa.ForeignKey(table.c.id, ondelete="CASCADE")
    return sa.Column(name, sa.Integer, parent, nullable=False, autoincrement=False, **options)


watches = _entity(
    "tfo_watches",
    _required("name", sa.Text, unique=True),
    *(_required(name, sa.Text) for name in ("feed", "token", "host", "process")),
    _required("troubles", sa.Text),  # a line for each reason why its last advice is not current
    _required("created_at", Time),
    _required("seen_at", Time),
    sa.Column("alive_until", Time),  # NULL once it has stopped by itself
)
watch_memories = sa.Table(
    "tfo_watch_memories",
    metadata,
    _owner("watch_id", watches, primary_key=True),
    _required("state", sa.Text),  # as JSON
    _required("vessels", sa.LargeBinary),
)
watch_coasts = sa.Table(
    "tfo_watch_coasts",
    metadata,
    _owner("watch_id", watches, primary_key=True),
    sa.Column("digest", sa.Text, primary_key=True),
    _required("content", sa.LargeBinary),  # as JSON under gzip, like an issue's chart
)
watch_issues = _entity(
    "tfo_watch_issues",
    _owner("watch_id", watches),
    _required("issued_at", Time),
    _required("stored_at", Time),
    *(_required(name, sa.Text) for name in ("reason", "configuration", "coast")),
    _required("warnings", sa.Text),  # a line for each
    _required("basis", sa.Text),  # as JSON
    _required("text", sa.Text),
    _required("chart", sa.LargeBinary),
    sa.UniqueConstraint("watch_id", "issued_at"),
)
watch_tugs = _detail(
    "tfo_watch_tugs",
    _owner("issue_id", watch_issues, primary_key=True),
    _key("number"),
    _required("tug", sa.Text),
    *(_required(own, sa.Double) for own in ("lat", "lon", "from_lat", "from_lon", "speed_knots")),
    sa.Column("course_deg", sa.Double),
    sa.Column("sent_to", sa.Integer),
    _required("held", sa.Boolean),
)
watch_tankers = _detail(
    "tfo_watch_tankers",
    _owner("issue_id", watch_issues, primary_key=True),
    _key("number"),
    _required("mmsi", sa.Integer),
    _required("adrift", sa.Boolean),
    sa.Column("groundings", sa.Double),
    _required("name", sa.Text),
    *(sa.Column(name, sa.Double) for name in ("lat", "lon", "speed_knots", "course_deg")),
    *(sa.Column(name, sa.Double) for name in ("report_age_minutes", "length_m", "draught_m")),
    *(sa.Column(name, sa.Double) for name in ("groundings_unaided", "groundings_moving")),
    *(sa.Column(name, sa.Double) for name in ("hours_p5", "hours_p50")),
    sa.Column("first_tug", sa.Text),
    *(sa.Column(name, sa.Double) for name in ("meeting_lat", "meeting_lon")),
    *(sa.Column(name, sa.Double) for name in ("hours_to_reach", "hours_to_spare")),
)
