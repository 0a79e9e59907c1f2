from itertools import count

import pytest

from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.reading import read_reports
from tfo_service.readers.ais.tracks import Selection


class Reader:
    """Reads texts, bytes or paths as files, and checks that every row is accounted for."""

    def __init__(self, folder):
        self.folder, self.numbers, self.notes = folder, count(1), []

    def write(self, content):
        if not isinstance(content, str | bytes):
            return content
        path = self.folder / f"file{next(self.numbers)}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def __call__(self, *contents, selection=Selection(types=None), **layout):  # noqa: B008
        self.notes.clear()
        paths = [self.write(content) for content in contents]
        reading = read_reports(paths, selection, Layout(**layout), self.notes.append)
        inventory = reading.inventory
        assert inventory.rows == inventory.reports + sum(inventory.dropped.values())
        self.dropped = {reason: n for reason, n in inventory.dropped.items() if n}
        return reading

    def tracks(self, *contents, **options):
        """In a form that can be compared."""
        return [
            {
                key: repr(getattr(value, "tolist", lambda v=value: v)())
                for key, value in vars(t).items()
            }
            for t in self(*contents, **options).tracks
        ]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("ais"))
