"""The recipes for Slurm and systemd. Neither is started: their commands run as plain processes."""

import json
import re
import shlex
import signal

from tests.support.processes import signal_tree
from tests.support.trial import close_gate, open_gate, wait_at_gate
from tests.support.user import PROGRAMS


def recipe(checkout, kind):
    return checkout / f"examples/cluster/tfo-worker.{kind}"


def test_team_page_shows_the_files(checkout):
    page = (checkout / "docs/how-to/team.md").read_text()
    assert all(f"\n{recipe(checkout, k).read_text()}```" in page for k in ("sbatch", "service"))


def test_units_command_is_understood(checkout, tfo):
    (command,) = re.findall(r"(?m)^ExecStart=(.*)", recipe(checkout, "service").read_text())
    assert "Start a Celery worker" in tfo(*shlex.split(command)[1:], "--help").stdout


def test_job_takes_its_cores_and_stores_its_batch_when_all_its_processes_get_sigterm(
    team, checkout
):
    close_gate(team, after=0)
    team.here.tfo("submit", team.study("s", 1, ["w"], configuration={"w": {"planner": "wander"}}))
    (secrets := team.folder / ".config/tfo/worker.env").parent.mkdir(parents=True)
    variables = "TFO_DATABASE_URL", "TFO_BROKER_URL"
    secrets.write_text("".join(f"{name}='{team.environment.pop(name)}'\n" for name in variables))
    job = team.start(
        recipe(checkout, "sbatch"),
        program="/bin/bash",
        HOME=str(team.folder),
        PATH=f"{PROGRAMS}:{team.environment['PATH']}",
        SLURM_CPUS_ON_NODE="1",
        SLURM_JOB_ID="7",
    )
    wait_at_gate(team, 1)
    signal_tree(job.pid, signal.SIGTERM)
    open_gate(team)
    assert (job.finish(), job.output) == (0, "")
    assert team.progress() == ("done", 1, 1, 0)
    lines = (team.folder / "tfo-worker-7.jsonl").read_text().splitlines()
    events = {record["event"]: record for record in map(json.loads, lines)}
    assert (events["started"]["concurrency"], events["batch_stored"]["runs"]) == (1, 1)
    assert events["stopped"]["reason"] == "signal"
