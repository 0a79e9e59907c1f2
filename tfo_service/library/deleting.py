"""Deleting a study or a sweep."""

from tfo_service.library.access import Access
from tfo_service.library.messages import alert, inform
from tfo_service.library.progress_bar import when_slow
from tfo_service.store.connection import Store
from tfo_service.store.deleting import clear_hidden, delete_unused_scores, hide_studies
from tfo_service.store.sweeps import study_ids


def delete(access: Access, name: str) -> int:
    """Delete it with the runs that no other study uses, and give the number of those."""
    access.ask(study_ids, name)  # a database that has gone is not made anew
    with Store.open(access.location) as store:
        with store.write(catalogue=True) as connection:
            hidden = hide_studies(connection, study_ids(connection, name))
        try:
            with when_slow("scenarios deleted") as show:
                deleted = clear_hidden(store, hidden, show)
            delete_unused_scores(store)
        except BaseException:
            alert(f'"{name}" is deleted. Workers or later runs free the rest of its space.')
            raise
    inform(f'Deleted "{name}" and {deleted:,} runs.')
    return deleted
