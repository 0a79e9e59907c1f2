"""Limits on size, set far above what a real study needs, so that a slip is refused at once."""

MAX_TUGS = 100
MAX_TANKERS = 1000
MAX_SCENARIOS = 1_000_000
MAX_SEED = 2**63 - 1  # what both databases store whole
MAX_ZONE_KM = 40_000
MAX_SPEED_KMH = 200
MAX_DRIFT_HOURS = 10_000
MAX_CROSSING_HOURS = 2000  # beyond this, the RHGA's grid has under 16 steps to an hour's sailing
MAX_PLAN_HOURS = 1  # by the planner's own estimate: a plan is due every hour
MAX_RUN_HOURS = 24
MAX_JOBS = 1024
MAX_PRIORITY = 10**6
