"""The studies that keep the team busy, and the same again by `tfo run` on SQLite."""

import itertools
import math
import os
import queue
import threading
import time
from contextlib import contextmanager
from dataclasses import dataclass

from tests.soak.report import say
from tests.soak.team import LOST, PLUGINS
from tests.support.sea_runs import changed, peninsula_study
from tests.support.user import User, as_toml

STEADY, OVERLAP, DOOMED = "steady", "overlap", "doomed"
"""One that never runs out of work, one with the same runs, and one that is to be deleted."""
_NAP_SECONDS = 0.1
_FLEETS = [1, 3]
_STEP, _LEAST_RUNS_LEFT = 400, 600  # of the steady study
_OPEN_ORDERS = 2
_SHORT_ORDERS = 6
"""After so many, the studies are larger, since starting the commands is most of their cost."""

_SEA = peninsula_study(configurations=["static", "nap", "dp-h1"], heuristics=["late_hours"])
_STUDIES = {
    "line": {
        "scenarios": {"count": 30},
        "configurations": ["static", "f2-e1-r50", "f3-r100", "nap"],
        "tugs": [1, 3],
        "heuristics": ["late_hours"],
    },
    "sea": changed(_SEA, "scenarios", count=24, tankers=3),
    "sweep": {
        "scenarios": {"count": 30},
        "configurations": ["static", "nap"],
        "tugs": [2],
        "sweep": {"model.tug_max_speed_kmh": [20, 25, 30]},
    },
    "stop": {
        "scenarios": {"count": 200},
        "configurations": ["nap"],
        "tugs": [2],
        "heuristics": ["late_hours"],
        "stop": {"metric": "late_hours", "precision": "12%"},
    },
    "small": {"scenarios": {"count": 40}, "configurations": ["nap"], "tugs": [2]},
}
_KINDS = "sea", "stop", "sweep", "line"
_PROGRESS = """
    SELECT coalesce(sweep, study), bool_and(state = 'done'), sum(total), sum(total - done),
        sum(failed + scores_failed)
    FROM study_progress GROUP BY 1"""
_LATER = "northing"
_SCORED_LATER = f"""
    SELECT split_part(study.name, '/', 1) FROM tfo_studies AS study
    JOIN tfo_study_heuristics AS own ON own.study_id = study.id
    JOIN tfo_heuristics AS heuristic ON heuristic.id = own.heuristic_id
    WHERE heuristic.name = '{_LATER}'"""


@dataclass
class _Order:
    """A command that has succeeded, and whose effect only a failover may undo."""

    name: str
    command: tuple
    failovers: int
    """How many there had been when it was last known to be stored."""
    runs: int = 1


class Workload:
    def __init__(self, team):
        self._team, self._orders, self._numbers = team, [], itertools.count(1)
        self._count, self._growing, self._has_overlap = 0, threading.Lock(), False
        self._closing, self._to_repeat = threading.Event(), queue.Queue()
        self._kinds, self._scored = itertools.cycle(_KINDS), set()
        self.reference = User(team.folder / "reference", TFO_PLUGINS=PLUGINS)
        (team.user.folder / "nap").write_text(str(_NAP_SECONDS))

    def start(self):
        self._follower = self._team.in_background(self._compute_reference)
        self._grow()
        self._feeders = [self._team.in_background(own) for own in (self._feed, self._wait_for_each)]

    def write(self, name, count, configurations, tugs, **rest):
        scenarios = {"count": count}
        return self._file(
            name, scenarios=scenarios, configurations=configurations, tugs=tugs, **rest
        )

    def _file(self, name, /, **content):
        path = self._team.user.folder / f"{name}-{next(self._numbers)}.toml"
        content = {**content, "name": name}
        lines = (f"{key} = {as_toml(_plain(value))}\n" for key, value in content.items())
        path.write_text("".join(lines))
        return path

    def new_study(self, kind, **scenarios):
        """Its name and its file. It has a seed of its own, and so its own runs."""
        number = next(self._numbers)
        content = {**_STUDIES[kind], "seed": 1000 + number}
        if kind in _KINDS and len(self._orders) > _SHORT_ORDERS:
            scenarios = {"count": 4 * content["scenarios"]["count"]}
            content = changed(content, "stop", precision="7%") if kind == "stop" else content
        content = changed(content, "scenarios", **scenarios)
        return f"{kind}-{number}", self._file(f"{kind}-{number}", **content)

    def note_submitted(self, name, file, failovers=None, runs=1):
        failovers = self._team.databases.failovers if failovers is None else failovers
        self._orders.append(_Order(name, ("submit", file), failovers, runs))
        if name != STEADY or self._to_repeat.empty():  # that one is repeated at the end anyway
            self._to_repeat.put(("run", file))

    def _submit(self, name, file, *options, runs=1):
        failovers = self._team.databases.failovers
        self._team.tfo("submit", file, *options, seconds=3600)
        self.note_submitted(name, file, failovers, runs)
        return name

    def submit_small(self):
        return self._submit(*self.new_study("small"))

    def _score_later(self, name):
        failovers, command = self._team.databases.failovers, ("score", name, "--heuristic", _LATER)
        self._scored.add(name)
        self._team.tfo(*command, "--submit")
        self._orders.append(_Order(name, (*command, "--submit"), failovers))
        self._to_repeat.put(command)
        self._team.tally["studies and sweeps scored later"] += 1

    @contextmanager
    def sized(self, name):
        """A file with as many scenarios as the steady study, which does not grow meanwhile."""
        with self._growing:
            self._has_overlap = True
            yield self.write(name, self._count, ["nap"], _FLEETS)

    def _grow(self):
        with self._growing:
            self._count += _STEP
            file = self.write(STEADY, self._count, ["nap"], _FLEETS)
            self._submit(STEADY, file, runs=self._count * len(_FLEETS))

    def delete_doomed(self):
        while self._team.query("SELECT 1 FROM tfo_studies WHERE name = %s", DOOMED):
            began, process = time.time(), self._team.start("delete", DOOMED, "--yes")
            is_deleted = self._team.status_of(process) == 0
            assert is_deleted or self._team.calm_since > began, process.output

    def _look(self):
        """Repeat the orders that a failover has lost. Gives the runs left, and what is done."""
        team, orders = self._team, list(self._orders)
        failovers = team.databases.failovers
        progress = {name: rest for name, *rest in team.query(_PROGRESS)}
        scored = {name for (name,) in team.query(_SCORED_LATER)}
        if failovers != team.databases.failovers:
            return self._look()
        failed = [name for name, (*_, failures) in progress.items() if failures]
        assert not failed, f"Runs or scores of {failed} have failed."
        for order in orders:
            is_stored = order.name in progress and progress[order.name][1] >= order.runs
            if is_stored and (order.command[0] == "submit" or order.name in scored):
                order.failovers = failovers
                continue
            assert order.failovers < failovers, f"{order} is lost, though there was no failover."
            team.tally[LOST] += 1
            say(f"  The failover lost tfo {order.command[0]} of {order.name}, which is repeated.")
            if not self._closing.is_set():  # another study comes first, and may get the same ids
                self._submit(*self.new_study("small", count=10))
            order.failovers = team.databases.failovers
            team.tfo(*order.command)
            return self._look()
        return progress[STEADY][2], {name: own[0] for name, own in progress.items()}

    def _feed(self):
        team = self._team
        while not self._closing.is_set():
            failovers = team.databases.failovers
            left, is_done = self._look()
            # Or else a failover could take away the very study that is to be scored.
            is_safe = not team.is_replication_held and failovers == team.databases.failovers
            own = [o.name for o in self._orders if o.name.startswith(_KINDS)]
            unscored = [name for name in own if is_done.get(name) and name not in self._scored]
            if left < _LEAST_RUNS_LEFT:
                self._grow()
            elif is_safe and len(unscored) > 2 * len(self._scored):
                self._score_later(unscored[-1])
            elif len({name for name in own if not is_done.get(name)}) >= _OPEN_ORDERS:
                team.pause(1)
            else:
                self._submit(*self.new_study(next(self._kinds)))

    def _wait_for_each(self):
        """Another user, whose `tfo submit --wait` is there through nearly all the faults."""
        for kind in itertools.cycle(_KINDS[::-1]):
            if self._closing.is_set():
                return
            self._submit(*self.new_study(kind), "--wait")

    def _compute_reference(self):
        with self.reference:
            while not self._team.ending.is_set() and (command := self._to_repeat.get()):
                process = self.reference.start(*command, "--jobs", 1, OPENBLAS_NUM_THREADS="1")
                os.setpriority(os.PRIO_PROCESS, process.pid, 10)
                assert self._team.status_of(process, math.inf) == 0, process.output

    def finish(self):
        team = self._team
        self._closing.set()
        (team.user.folder / "nap").unlink()
        team.wait_until(lambda: not any(f.is_alive() for f in self._feeders), "the last orders")
        self._look()
        self._to_repeat.put(("run", self.write(STEADY, self._count, ["nap"], _FLEETS)))
        if self._has_overlap:
            self._submit(OVERLAP, self.write(OVERLAP, self._count, ["nap"], _FLEETS))
        self._to_repeat.put(None)
        self.delete_doomed()
        team.wait_until(lambda: all(self._look()[1].values()), "the studies to end", 600, every=1)
        hidden = "SELECT 1 FROM tfo_studies WHERE name IS NULL OR held_until IS NOT NULL"
        team.wait_until(lambda: not team.query(hidden), "what killed commands left to be cleared")
        team.wait_until(lambda: not self._follower.is_alive(), "the reference", math.inf)


def _plain(value):
    if isinstance(value, dict):
        return {key: _plain(inner) for key, inner in value.items()}
    return str(value) if isinstance(value, os.PathLike) else value
