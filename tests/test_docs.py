"""The docs' examples run, and the docs leave out no command, setting or column."""

import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from typer.main import get_command

import tfo_service
from tests.support import programs, python_reference
from tests.support.servers import Postgres, Redis
from tests.support.trial import trial_study
from tests.support.user import PROGRAMS, User
from tfo_service import Model, Tug
from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.fleet_size import FleetSize
from tfo_service.analysis.ranking import Rank
from tfo_service.analysis.two_studies import StudyComparison
from tfo_service.cli.app import app
from tfo_service.core.rows import columns_of
from tfo_service.readers.scenario_table import read_table
from tfo_service.sea.model import Steady, StudyDrift
from tfo_service.store.view_rows import VIEWS
from tfo_service.store.views import WATCH_VIEWS
from tfo_service.studies.builtin import BUILT_IN
from tfo_service.studies.registry import find_planner
from tfo_service.studies.sea_tables import SeaTable
from tfo_service.studies.study_file import RandomScenarios, StopTable, read_study_file
from tfo_service.traffic.at_sea import RandomSeaTraffic

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared/data"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]

FURTHER_OPTIONS = {
    "tfo ais inspect": ["reference/ais"],
    "tfo ais import": ["reference/ais", "reference/recorded-traffic"],
    "tfo bases": ["reference/bases"],
    "tfo drift": ["reference/drift"],
    "tfo weather inspect": ["reference/drift"],
    "tfo weather import": ["reference/drift"],
    "tfo advise": ["reference/ais", "reference/recorded-traffic", "reference/advice"],
    "tfo watch": [f"reference/{own}" for own in ("ais", "recorded-traffic", "advice", "watch")],
}


def page(name):
    folder = ROOT if name == "README" else ROOT / "docs"
    return (folder / f"{name}.md").read_text("utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


def commands(group, path="tfo"):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{path} {name}")
        else:
            yield f"{path} {name}", command


def test_every_command_and_option_is_documented():
    text = page("reference/commands")
    for name, command in commands(get_command(app)):
        (row,) = (line for line in text.splitlines() if re.match(rf"\|[^|]*`{name}[ `]", line))
        further = "".join(map(page, FURTHER_OPTIONS.get(name, [])))
        for option in (o for p in command.params for o in p.opts if o.startswith("--")):
            is_common = f"| `{option}` |" in text
            assert option in row or is_common or re.search(f"`{option}[ `]", further), (
                name,
                option,
            )


def test_every_setting_and_built_in_study_is_documented():
    for key in (
        *Model.model_fields,
        *RandomScenarios.model_fields,
        *Tug.model_fields,
        *BUILT_IN,
        *StopTable.model_fields,
    ):
        assert f"`{key}`" in page("reference/study-files")
    for kind in SeaTable, StudyDrift, Steady:
        assert all(re.search(f"[` ]{key}[` ]", page("reference/sea")) for key in kind.model_fields)
    assert all(
        f"`{key}`" in page("reference/traffic-at-sea") for key in RandomSeaTraffic.model_fields
    )
    for name in "rhga", "dp", "mip", "bound", "sea-dp", "sea-rhga", "sea-bound":
        for key in find_planner(name).kind.model_fields:
            assert f"`{key}`" in page("reference/planners")


@pytest.mark.parametrize("path", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", path.read_text("utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists()
        if anchor:
            text = linked.read_text("utf-8").lower().replace("'", "")
            assert anchor in [h.replace(" ", "-") for h in re.findall(r"(?m)^#+ (.*)", text)]


def test_readme_lists_every_page():
    assert [path for path in PAGES[1:] if f"({path.relative_to(ROOT)})" not in page("README")] == []


def test_readmes_python_needs_five_lines_and_no_database(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    _, code = blocks("README", "python")
    exec(code, {})
    assert len([line for line in code.splitlines() if line]) <= 5
    assert len(capsys.readouterr().out.splitlines()) == 3
    assert not list(tmp_path.iterdir())


def test_readmes_study_runs_from_python(tfo, user, capsys):
    tfo(
        "run", user.study("quick", 2, ["static", "f2-e1-r50"]), "-j", 1
    )  # stands in for the large one
    exec(blocks("README", "python")[0], {})
    assert "f2-e1-r50  static" in capsys.readouterr().out


def test_python_guide_runs_as_written(tfo):
    with pytest.warns(UserWarning, match="STALE|Left out") as told:
        follow(tfo, "how-to/python")
    assert any("STALE" in str(warning.message) for warning in told)
    assert tfo_service.Database().studies().state.tolist() == ["done"] * 3


def test_python_reference_is_up_to_date_and_has_every_public_name():
    assert page("reference/python") == python_reference.page()
    assert sorted(" ".join(python_reference.GROUPS.values()).split()) == sorted(tfo_service.__all__)


def test_planner_in_the_docs_is_the_tested_example():
    for path in "chase/tfo_chase.py", "guard/guard.py":
        assert (ROOT / "examples" / path).read_text() in blocks("how-to/write-a-planner", "python")


def test_example_study_file_and_table_are_read(tmp_path):
    (tmp_path / "toml").write_text(blocks("reference/study-files", "toml")[0])
    (tmp_path / "csv").write_text(blocks("how-to/scenario-tables", "csv")[0])
    assert read_study_file(tmp_path / "toml", print).planners["patient-ga"].iterations == 400
    assert [len(s.tankers) for _, s in read_table(tmp_path / "csv", print)] == [2, 0]


def test_example_queries_give_rows_and_every_column_is_documented(anyone, tfo):
    db = "--db", anyone.database
    tfo("run", anyone.study("quick", 2, ["static", "f2-e1-r50"], [3]), "-j", 1, *db)
    tfo("run", anyone.study("speed", sweep={"model.tug_max_speed_kmh": [30]}), "-j", 1, *db)
    assert all(anyone.query(sql) for sql in blocks("reference/database", "sql"))
    lines = page("reference/database").splitlines()
    for view in VIEWS:
        (row,) = (line for line in lines if line.startswith(f"| `{view}`"))
        header = tfo("sql", f"SELECT * FROM {view}", "--format", "csv", *db).stdout.split()[0]
        for column in header.split(","):
            assert f"`{column}`" in row or f"`{column[2:]}`" in row


def follow(tfo, name):
    """A page's files, `tfo` commands and code, in order. Gives what each command prints.

    A block is saved as a file if the sentence before it ends in the file's name and a colon.
    """
    printed, names = [], {"__name__": "__main__"}
    steps = re.findall(r"(?:`(\S+)`:\n\n)?```(\w+)\n(.*?)```", page(name), re.DOTALL)
    for file, language, text in steps:
        if language == "sh":
            for line in re.findall(r"(?m)^tfo (.*)", text.replace("\\\n", "")):
                done = tfo(*shlex.split(line, comments=True))
                printed.append(done.stderr + done.stdout)
        elif file and language in ("toml", "csv", "python"):
            quick = text if "[stop]" in text else re.sub(r"count = \d00+", "count = 3", text)
            Path(file).write_text(quick)
        elif language == "python":
            exec(text, names)
    return printed


def assert_shows_what_is_printed(name, printed):
    shown = [line for block in blocks(name, "text") for line in block.splitlines()]
    assert len(shown) > 10
    assert not set(shown) - set("".join(printed).splitlines())


def test_tutorial_shows_what_its_commands_print(tfo):
    assert_shows_what_is_printed("tutorial", follow(tfo, "tutorial"))
    for file in "h1.svg", "run.svg", "report.html":
        assert ">static<" in Path(file).read_text("utf-8")


def test_example_table_is_studied_and_exported(tfo):
    assert 'Study "june", n = 2' in "".join(follow(tfo, "how-to/scenario-tables"))
    assert "Borealis" in Path("july.csv").read_text()


def test_real_traffic_and_advice_run_on_synthetic_traffic(tfo):
    verdict = " ".join(follow(tfo, "how-to/real-traffic")[-1].split())
    assert "dp-h1 is better than static" in verdict
    printed = follow(tfo, "how-to/advice")
    assert_shows_what_is_printed("how-to/advice", printed)
    assert "no aid to navigation" in " ".join(printed[-1].split())
    assert json.loads(Path("plan.geojson").read_text())["type"] == "FeatureCollection"


def test_watch_guide_runs_as_written_and_every_column_is_documented(tfo):
    shutil.copytree(ROOT / "examples/worked-sea", ".", dirs_exist_ok=True)
    *_, shown, rows = follow(tfo, "how-to/watch")
    assert 'Send tug "West"' in " ".join(shown.split())
    assert rows.count("200000001") == 4
    tfo("sql", *blocks("reference/watch", "sql"))
    for view in WATCH_VIEWS:
        columns = (
            tfo("sql", f"SELECT * FROM {view}", "--format", "csv").stdout.split()[0].split(",")
        )
        assert f"| {', '.join(f'`{column}`' for column in columns)} |" in page("reference/watch")


def test_drift_guide_shows_what_its_commands_print(tfo):
    assert_shows_what_is_printed("how-to/drift", follow(tfo, "how-to/drift"))
    for file in "drift.svg", "drift.png", "drift.geojson":
        assert Path(file).stat().st_size > 5000


def test_sea_guide_runs_as_written(tfo):
    shutil.copytree(ROOT / "examples/worked-sea", ".", dirs_exist_ok=True)
    *_, ran, compared, _ = follow(tfo, "how-to/sea")
    assert "is on land. It is moved" in ran
    assert "ended beyond the study's area" in " ".join(ran.split())
    assert 'fleet "offshore"' in " ".join(compared.split())
    assert Path("finnmark.html").stat().st_size > 5000


def test_bases_guide_runs_as_written(tfo):
    shutil.copytree(ROOT / "examples/worked-sea", ".", dirs_exist_ok=True)
    *_, compared = follow(tfo, "how-to/bases")
    assert 'fleet "best-2"' in " ".join(compared.split())
    assert Path("bases.svg").stat().st_size > 5000


def test_example_fleets_are_compared(tfo):
    assert 'fleet "renewed"' in " ".join(follow(tfo, "how-to/fleets")[-1].split())


def test_example_heuristic_scores_a_stored_study(tfo, user):
    tfo("run", user.study("quick", 3, ["static", "f2-e1-r50"], [2, 3]), "-j", 1)
    printed = follow(tfo, "how-to/write-a-heuristic")
    assert "12 are to compute" in printed[0]
    assert "no longer scored by late_hours" in printed[-1]
    assert ">Rank by late_hours<" in Path("h1-vs-late_hours.svg").read_text("utf-8")


def test_example_sweeps_run_and_the_example_study_stops_where_the_page_says(tfo):
    assert "n = 800 scenarios, at which" in follow(tfo, "how-to/sweeps")[-1]
    assert "ends after 800 scenarios" in page("how-to/sweeps")
    assert Path("h1-by-tug_max_speed_kmh.svg").stat().st_size > 5000


def test_tuning_example_judges_its_best_trial_on_other_scenarios(user):
    sizes = "--trials", "3", "--scenarios", "4", "--fresh", "5"
    tuning = user.start(
        ROOT / "examples/tune_rhga.py", "--db", user.database, *sizes, program="python"
    )
    assert tuning.finish() == 0, tuning.output
    means = "SELECT study, h1_all_hours_mean FROM summary WHERE configuration = 'tuned' ORDER BY 1"
    *trials, (winner, fresh) = user.query(means)
    best, lowest = min(trials, key=lambda trial: trial[1])
    assert winner == best.replace("trial", "winner")
    assert f"On 4 tuning scenarios, h1_all_hours is {lowest:.3f}" in tuning.output
    assert f"On 5 fresh scenarios, h1_all_hours is {fresh:.3f}" in tuning.output
    assert user.query("SELECT count(*) FROM tfo_scenarios") == [(4 + 5,)]


def test_examples_of_comparisons_and_figures_run_and_their_columns_are_documented(tfo, user):
    tfo("run", user.study("quick", 7, ["static", "f2-e1-r50"], [2, 3]), "-j", 1)
    assert r"\begin{tabular}" in "".join(follow(tfo, "how-to/compare"))
    follow(tfo, "reference/comparisons")
    follow(tfo, "reference/figures")
    for file in "report.html", "h1.pdf", "figures/coast.png", "run.svg", "h2.pdf", "northern.png":
        assert Path(file).stat().st_size > 5000
    for kind in Comparison, StudyComparison, Rank, FleetSize:
        assert all(f"`{column}`" in page("reference/comparisons") for column in columns_of(kind))


def test_california_page_shows_what_its_commands_print(tfo):
    for source in SHARED / "ais/california_4days.csv.gz", SHARED / "geo/california_route.csv":
        if not source.exists():
            pytest.skip(f"{source.name} is not here")
        Path(source.name).symlink_to(source)
    assert_shows_what_is_printed("how-to/california", follow(tfo, "how-to/california"))


def test_team_set_up_analysts_role_and_backup_work_as_written(tmp_path, undisturbed):
    class WrittenRedis(Redis):
        def command(self):
            return ["bash", "-c", f"PATH={path} exec {filled(redis)}"]

    def filled(text):
        for written, actual in {
            "5432": str(server.port),
            "6379": str(broker.port),
            "REDIS_PASSWORD": broker.password,
            "tfo submit quick": f"tfo submit {trial_study(user)}",
        }.items():
            text = text.replace(written, actual)
        return text

    def shell(text, **environment):
        environment = {**user.environment, "PATH": path, **environment}
        subprocess.run(["bash", "-ec", filled(text)], env=environment, cwd=tmp_path, check=True)

    def psql(text, database):
        shell('psql -v ON_ERROR_STOP=1 "$URL" <<<"$SQL"', URL=server.url(database), SQL=text)

    _, redis, work = blocks("how-to/team", "sh")
    create, grant = blocks("how-to/team", "sql")
    (backup,) = (script for script in blocks("how-to/databases", "sh") if "pg_dump" in script)
    broker = WrittenRedis()
    with Postgres() as server, User(tmp_path) as user:
        path = f"{PROGRAMS}:{server.programs}:{programs.redis().parent}:{os.environ['PATH']}"
        place = f"127.0.0.1:{server.port}"
        team = f"postgresql://tfo_team:DB_PASSWORD@{place}/tfo_results"
        psql(create, "postgres")
        psql(grant, "tfo_results")  # before there are tables, as after an upgrade
        with broker:
            shell(f"trap 'kill $!; wait' EXIT\n{work}")

        analyst = User(tmp_path, f"postgresql://analyst:ANALYST_PASSWORD@{place}/tfo_results")
        assert analyst.results() == undisturbed
        for command in ["status"], ["summary", "s"], ["export", "s", "s.csv"], ["sql", "SELECT 1"]:
            analyst.tfo(*command)
        assert "permission denied" in analyst.tfo("delete", "s", "--yes", status=1).stderr

        psql(create.splitlines()[1].replace("tfo_results", "restored"), "postgres")
        restored = User(tmp_path, team.replace("tfo_results", "restored"))
        shell(backup, TFO_DATABASE_URL=team, EMPTY_DATABASE_URL=restored.database)
        assert restored.results() == undisturbed
        assert "144 are reused" in restored.tfo("run", trial_study(user, count=25)).stderr
