"""A worker on its host, with that host's clock and disk."""

from pathlib import Path

from tests.soak.disk import Disk
from tests.support import programs


class Worker:
    def __init__(self, team, host, concurrency):
        self._team, self.host, self.concurrency = team, host, concurrency
        self.name, self.process, self.is_meant_to_run = host.name, None, False
        self._environment = {}
        if host.namespace:
            self.disk = Disk(team.folder / f"{self.name}-disk")
            self._clock = team.folder / f"{self.name}-clock"
            self.set_clock(0)
            self._environment = {
                "TMPDIR": str(self.disk.folder),
                "TFO_CACHE_DIR": str(self.disk.folder / "cache"),
                "LD_PRELOAD": str(programs.faketime()),
                "FAKETIME_TIMESTAMP_FILE": str(self._clock),
                "FAKETIME_CACHE_DURATION": "1",
                "FAKETIME_DONT_FAKE_MONOTONIC": "1",
                "NO_FAKE_STAT": "1",  # or no compiled code would look current
                "FAKETIME_FORCE_MONOTONIC_FIX": "0",  # with which threads spin as they wait
                "PYTHONPATH": str(Path(__file__).with_name("clock")),
            }

    def start(self):
        arguments = "worker", "--concurrency", self.concurrency
        self.process = self._team.start(*arguments, host=self.host, **self._environment)
        self.is_meant_to_run = True

    def end(self, how):
        """`how` is given the process."""
        self.is_meant_to_run = False
        how(self.process)
        self._team.wait_until(lambda: self.process.poll() is not None, f"{self.name} to end")

    def has_ended_by_itself(self):
        process = self.process
        has_ended = process and process.poll() is not None
        return has_ended and self.is_meant_to_run and process is self.process

    def set_clock(self, ahead_seconds):
        (new := self._clock.with_suffix(".new")).write_text(f"{ahead_seconds:+d}\n")
        new.replace(self._clock)
