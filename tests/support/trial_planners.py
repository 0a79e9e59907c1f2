"""Plug-in planners that a test can watch, hold up and break, through files in TRIAL_FOLDER."""

import ctypes
import os
import signal
import time
from pathlib import Path

import numpy as np

from tfo_service import Planner


def _folder():
    return Path(os.environ["TRIAL_FOLDER"])


class Roam(Planner):
    """Sails at random."""

    name = "roam"

    def start(self, patrol, seed):
        rng, end_km = np.random.default_rng(seed), patrol.zone_km / 2
        return lambda tug_km, _: [
            np.clip(tug_km + rng.uniform(-9, 9, patrol.tugs), -end_km, end_km)
        ]


class Wander(Roam):
    """Also logs each run.

    A file "gate" that holds a number stops every run once that many have been logged.
    """

    name = "wander"
    seconds: float = 0.0

    def start(self, patrol, seed):
        log, gate = _folder() / "computed", _folder() / "gate"
        while limit := _read(gate):
            if _read(log).count("\n") < int(limit):
                break
            (_folder() / f"held-{os.getpid()}").touch()
            time.sleep(0.02)
        with log.open("a") as out:
            out.write(f"{seed} {os.getpid()}\n")
        time.sleep(self.seconds)
        return super().start(patrol, seed)


class Nap(Roam):
    """Lasts as many seconds as a file "nap" says, so that there is work that needs no CPU."""

    name = "nap"

    def plan_seconds(self, patrol):
        return 0.015  # which makes batches of four runs

    def start(self, patrol, seed):
        time.sleep(float(_read(_folder() / "nap") or 0))
        return super().start(patrol, seed)


class Poison(Planner):
    """With three tugs it misbehaves, until there is a file "cured"."""

    name = "poison"
    does: str = "raise"

    def start(self, patrol, seed):
        print("a planner may print")
        if patrol.tugs == 3 and not (_folder() / "cured").exists():
            with (_folder() / "poisoned").open("a") as out:
                out.write(f"{seed}\n")
            if self.does == "kill":
                os.kill(os.getpid(), signal.SIGKILL)
            if self.does == "exit":
                raise SystemExit("no licence")
            if self.does == "hang":
                time.sleep(10**6)
            if self.does == "freeze":  # in compiled code that lets no other thread run
                ctypes.PyDLL(None).sleep(10**6)
            raise RuntimeError("the towline [bold]parted → adrift")
        return lambda tug_km, _: [tug_km]


def _read(path):
    try:
        return path.read_text()
    except FileNotFoundError:
        return ""
