"""A small file system of a host's own, which can be filled."""

import errno
import shutil
from contextlib import contextmanager

from tests.soak.sandbox import run

_SIZE = "size=4g"  # of memory, of which it takes only what it holds


class Disk:
    def __init__(self, folder):
        self.folder = folder
        folder.mkdir(exist_ok=True)
        run("mount", "--no-mtab", "-t", "tmpfs", "-o", _SIZE, "soak", folder)

    @contextmanager
    def full(self):
        self._resize(f"size={shutil.disk_usage(self.folder).used + 2**25}")
        ballast = self.folder / "ballast"
        try:
            self.fill()
            yield
        finally:
            self._resize(_SIZE)
            ballast.unlink()

    def fill(self):
        """Take whatever space is free."""
        with (self.folder / "ballast").open("ab", buffering=0) as ballast:
            try:
                while True:
                    ballast.write(bytes(2**20))
            except OSError as error:
                if error.errno != errno.ENOSPC:
                    raise

    def _resize(self, size):
        run("mount", "--no-mtab", "-o", f"remount,{size}", self.folder)
