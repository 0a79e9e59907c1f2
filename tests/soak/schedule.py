"""Which faults come in which order, and which of them may overlap.

Each fault takes up some *lanes*: a worker's host, the servers or the desk. It starts when the
earlier faults in its lanes have been got over, so faults in different lanes overlap.
"""

import math
import random
import time
from dataclasses import dataclass

from tests.soak.faults.kinds import ALL_WORKERS, SERVERS, WORKER, Kind
from tests.soak.report import say

_MOST_AHEAD = 16  # faults, by which one lane may be ahead of another


@dataclass
class Fault:
    number: int
    kind: Kind
    workers: list
    rng: random.Random
    is_under_way: bool = False
    recovery_seconds: float | None = None

    @property
    def lanes(self):
        return {*self.kind.lanes, *self.workers} - {WORKER, ALL_WORKERS}

    def __str__(self):
        place = f" on {self.workers[0].name}" if WORKER in self.kind.lanes else ""
        return f"{self.number} {self.kind.name}{place}"


def draw(kinds, count, seed, team):
    """From a pack that is shuffled anew when it is used up, so a short run has many kinds too."""
    rng, pack, hosts, faults = random.Random(seed), [], [], []
    for number in range(1, count + 1):
        pack = pack or _shuffled([kind for kind in kinds for _ in range(kind.weight)], rng)
        kind = pack.pop()
        workers = team.workers if ALL_WORKERS in kind.lanes else []
        if WORKER in kind.lanes:
            hosts = hosts or _shuffled(team.workers, rng)
            workers = [hosts.pop()]
        faults.append(Fault(number, kind, workers, random.Random(rng.random())))
    return faults


def _shuffled(items, rng):
    return rng.sample(items, len(items))


def cause_all(faults, team):
    left = list(faults)
    while left := [fault for fault in left if fault.recovery_seconds is None]:
        taken = set()
        for fault in left[:_MOST_AHEAD]:
            if not fault.is_under_way and not fault.lanes & taken:
                fault.is_under_way = True
                team.in_background(_cause, fault, faults, team)
            taken |= fault.lanes
        team.pause(0.05)


def _cause(fault, faults, team):
    team.pause(fault.rng.uniform(0, 0.5))
    team.observer.wait_for_work(fault.workers or team.workers)
    is_shared = SERVERS in fault.kind.lanes
    if is_shared:
        team.calm_since = math.inf
    say(f"{fault} begins")
    own = fault.workers if WORKER in fault.kind.lanes else []
    with fault.kind.cause(team, *own, fault.rng):
        seconds = _recovery_seconds(fault, faults, team)
    if is_shared:
        team.calm_since = time.time()
    done = 1 + sum(other.recovery_seconds is not None for other in faults)
    say(f"{fault} is got over in {seconds:.1f} s ({done} of {len(faults)})")
    fault.recovery_seconds = seconds


def _recovery_seconds(fault, faults, team):
    """Until its own workers work again, or else all that have no fault of their own, or any."""
    since, waiting = time.time(), set(fault.workers or team.workers)

    def has_recovered():
        waiting.difference_update([w for w in waiting if team.observer.has_recovered(w, since)])
        if fault.workers:
            return not waiting
        others = (
            other for other in faults if other.is_under_way and other.recovery_seconds is None
        )
        excused = {worker for other in others for worker in other.workers}
        return waiting <= excused and len(waiting) < len(team.workers)

    team.wait_until(has_recovered, f"the work to go on after fault {fault}")
    return time.time() - since
