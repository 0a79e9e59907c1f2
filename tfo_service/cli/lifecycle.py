"""Pausing, resuming, cancelling, retrying and deleting a study."""

import tfo_service as tfo
from tfo_service.cli.options import Broker, Db, Name, Yes
from tfo_service.cli.output import confirm


def pause(name: Name, db: Db = "") -> None:
    """Stop work on a study once the batches under way are done. It keeps its place in the queue."""
    tfo.Database(db).study(name).pause()


def resume(name: Name, db: Db = "", broker: Broker = "") -> None:
    """Let a paused study go on."""
    tfo.Database(db).study(name).resume(broker=broker)


def cancel(name: Name, db: Db = "") -> None:
    """Take a study off the queue. Its finished runs are kept."""
    tfo.Database(db).study(name).cancel()


def retry(name: Name, db: Db = "", broker: Broker = "") -> None:
    """Queue a study's failed runs again."""
    tfo.Database(db).study(name).retry(broker=broker)


def delete(name: Name, yes: Yes = False, db: Db = "") -> None:
    """Delete a study. Its runs go with it, unless another study uses them."""
    from tfo_service.library import activity
    from tfo_service.library.access import Access

    study = tfo.Database(db).study(name)
    if not yes:
        owner, own = study.progress().owner, activity.own_runs(Access(db), name)
        confirm(f'Delete "{name}" of {owner}, and {own:,} runs that no other study uses?')
    study.delete()
