"""A study that can be stopped half-way, so that a fault strikes while work is under way."""

from collections import Counter

RUNS = 3 * 2 * 24


def trial_study(user, name="s", count=24):
    """With no compiled planner, whose loading would cost every process of every test a second."""
    return user.study(
        name,
        count,
        ["wander", "roam", "static"],
        [1, 3],
        configuration={
            "wander": {"planner": "wander"},
            "roam": {"planner": "roam"},
        },
    )


def close_gate(user, after=16):
    for marker in user.folder.glob("held-*"):
        marker.unlink()
    (user.folder / "gate").write_text(str(after))


def wait_at_gate(user, processes):
    """The ids of the processes that are held, each in the middle of a batch."""

    def held():
        pids = [int(path.name.removeprefix("held-")) for path in user.folder.glob("held-*")]
        return pids if len(pids) >= processes else None

    return user.wait_until(held)


def open_gate(user):
    (user.folder / "gate").unlink()


def computed(user):
    """How often each run of the wandering planner was computed, by its seed."""
    lines = (user.folder / "computed").read_text().splitlines()
    return Counter(line.split()[0] for line in lines)
