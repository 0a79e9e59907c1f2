from hypothesis import given
from hypothesis import strategies as st

from tfo_service import Model, Rhga
from tfo_service.core.runs import Cell, Setup
from tfo_service.studies.configurations import configuration_of
from tfo_service.work.batching import cut


@given(
    st.dictionaries(st.integers(1, 60), st.sampled_from([0, 6, 200])),
    st.lists(st.sampled_from([0, 200, 100_000]), max_size=9),
)
def test_batches_cover_every_run_exactly_once(scenarios, iterations):
    cells = [
        Cell(
            n, "c", n, Setup(Model().model_dump(), configuration_of(Rhga(iterations=i)), 3, 1), "3"
        )
        for n, i in enumerate(iterations, start=4)
    ]
    covered = [
        (scenario, setup)
        for span in cut(sorted(scenarios.items()), cells)
        for scenario in range(span.first_scenario, span.last_scenario + 1)
        for setup in range(span.first_setup, span.last_setup + 1)
    ]
    assert covered == [(scenario, cell.number) for scenario in sorted(scenarios) for cell in cells]
