from tests.support.examples import FOUR_CSV
from tests.support.trial import close_gate, open_gate, trial_study, wait_at_gate
from tests.support.user import User

ORIGIN = "SELECT study, scenario, host, program_version, finished_at FROM run_results ORDER BY 1, 2"


def test_merge_copies_everything_there_and_back_and_can_be_repeated(tfo, user, postgres):
    (user.folder / "four.csv").write_text(FOUR_CSV)
    tfo("scenarios", "import", "four.csv")
    tfo("run", user.study("worked", scenarios={"set": "four"}, model={"at_zone_end": "leave"}))
    tfo("run", user.study())
    team, back = User(user.folder / "team", postgres.new_database()), User(user.folder / "back")
    tfo("run", team.study("theirs", 2, tugs=[1, 2]), "--db", team.database)

    for new in 2, 0:
        told = tfo("db", "merge", "tfo.db", "--db", team.database).stderr
        assert f"Runs: 4, of which new: {new}." in told
    tfo("db", "merge", team.database, "--db", back.database)
    for name in "s", "worked":
        assert back.results(name) == team.results(name) == user.results(name)
        assert back.progress(name) == user.progress(name)
    assert back.query(ORIGIN)[2:3] == user.query(ORIGIN)[2:3]
    assert tfo("scenarios", "list", "--db", back.database) == tfo("scenarios", "list")


def test_clashing_names_are_reported_and_can_be_copied_under_others(tfo, user):
    other = User(user.folder / "other")
    for someone, seed in (user, 1), (other, 2):
        (user.folder / "four.csv").write_text(FOUR_CSV.replace("715", str(seed)))
        tfo("scenarios", "import", "four.csv", "--db", someone.database)
        tfo("run", someone.study(seed=seed), "--db", someone.database)
    before = user.results()
    told = tfo("db", "merge", other.database, status=1).stderr
    assert 'study "s": seed: stored 1, given 2' in told
    assert 'scenario set "four"' in told
    tfo("db", "merge", other.database, "--suffix", "-laptop")
    assert (user.results(), user.results("s-laptop")) == (before, other.results())


def test_unfinished_study_can_be_finished_where_it_is_merged(user, postgres, undisturbed):
    close_gate(user)
    process = user.start("run", trial_study(user), "-j", 1)
    wait_at_gate(user, 1)
    process.kill_all()
    open_gate(user)
    with User(user.folder / "team", postgres.new_database()) as team:
        team.here.tfo("db", "merge", user.database)
        assert team.progress() == ("interrupted", *user.progress()[1:])
        team.tfo("run", "s")
        assert team.results() == undisturbed


def test_missing_source_is_refused_and_nothing_is_made(tfo, tmp_path):
    assert "no results database at" in tfo("db", "merge", "typo.db", status=2).stderr
    assert not list(tmp_path.iterdir())
