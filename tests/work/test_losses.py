import pytest

from tfo_service.store.connection import Store
from tfo_service.work.claims import take_back_abandoned


@pytest.mark.parametrize(("before", "state"), [(8, "queued"), (9, "failed")])
def test_run_whose_lease_only_runs_out_fails_at_the_tenth_loss(user, broker, before, state):
    user.here.tfo("submit", user.study(count=1), "--broker", broker.url)
    user.query(
        "UPDATE tfo_batches SET state = 'claimed', token = 't', host = 'elsewhere', "
        f"process = '1 1 x', lease_until = '2020-01-01 00:00:00', losses = {before}"
    )
    with Store.open(user.database) as store:
        assert take_back_abandoned(store) == 1
    assert user.progress()[0] == state
