"""The soak's last checks, which must be able to fail."""

from tests.soak.checks import RECENT_RUNS, findings
from tests.support.user import HEURISTICS, User

TAMPERINGS = {
    "UPDATE tfo_run_tracks SET positions_km = 'x'": "tfo_run_tracks has 3 rows that SQLite lacks",
    "UPDATE tfo_runs SET h2 = h2 + 1": "3 runs that a failover lost have not come back",
    "UPDATE tfo_study_scenarios SET done = 0": "study_progress miscounts",
    "DELETE FROM tfo_run_scores": "rows without their parent in tfo_run_scores",
}


def test_each_tampering_is_found(user, postgres):
    user.here.tfo("run", user.study(heuristics=["late_hours"]), "--plugin", HEURISTICS, "-j", 1)
    team = User(user.folder / "team", postgres.new_database())
    team.here.tfo("db", "merge", user.database)
    lost = team.query(RECENT_RUNS.format(since="2000-01-01"))

    def found():
        return "\n".join(findings(team.database, user.database, lost))

    assert not found()
    team.query("; ".join(TAMPERINGS))
    after = found()
    assert [finding for finding in TAMPERINGS.values() if finding not in after] == []
