from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tfo_service.readers.ais.false_positions import judge


def judged(lat, minutes=None, lon=None):
    """The numbers of the wild reports, and of the doubted ones."""
    minutes = range(len(lat)) if minutes is None else minutes
    arrays = 60.0 * np.array(minutes), np.array(lat, float), np.array(lon or [5] * len(lat), float)
    return tuple(np.flatnonzero(a).tolist() for a in judge(np.array([0, len(lat)]), *arrays))


@pytest.mark.parametrize(
    ("lat", "wild", "doubted"),
    [
        ([60, 60, 63, 60, 60], [2], [2]),
        ([60, 60, 60, 63], [3], [3]),
        ([63, 60, 60, 60], [0], [1]),
        ([60] * 5 + [63, 63, 57] + [60] * 2, [5, 6, 7], [5, 6, 7]),
        ([60, 60, 63, 60, 63, 60, 63, 60], [2, 4, 6], [2, 4, 6]),
        ([60], [], []),
    ],
)
def test_excursions_are_wild(lat, wild, doubted):
    assert judged(lat) == (wild, doubted)


def test_lasting_move_is_doubted_at_first_and_believed_in_hindsight():
    assert judged([60] * 50 + [65] * 50) == ([], list(range(50, 70)))


def test_wild_report_after_a_gap_shows_only_in_hindsight():
    assert judged([60, 60, 63, 60.5, 60.5], [0, 1, 600, 601, 602]) == ([2], [])


def test_limit_is_fifty_knots_and_two_km():
    """In an hour that is 94.6 km, or 0.851° of latitude."""
    assert judged([60, 60, 60.84], [0, 1, 61]) == ([], [])
    assert judged([60, 60, 60.88], [0, 1, 61]) == ([2], [2])


def test_date_line_and_high_latitudes_are_no_leaps():
    assert judged([52] * 3, lon=[179.99, -179.999, -179.99]) == ([], [])
    assert judged([85] * 3, lon=[10, 10.3, 10.6]) == ([], [])


def test_vessels_are_judged_apart():
    lat = np.array([60.0, 60, 10, 10])
    assert not np.any(judge(np.array([0, 2, 4]), np.arange(4.0), lat, lat))


REPORTS = st.lists(
    st.tuples(st.sampled_from([1, 5, 90, 600]), st.sampled_from([60, 60.01, 61, 63, 40])),
    min_size=1,
    max_size=9,
)


@given(REPORTS)
def test_as_few_as_possible_are_wild(reports):
    minutes, lat = np.cumsum([gap for gap, _ in reports]), [lat for _, lat in reports]

    def can_be_sailed(chain):
        return all(
            abs(lat[b] - lat[a]) * 111.19 <= 2 + 92.6 * (minutes[b] - minutes[a]) / 60
            for a, b in pairwise(chain)
        )

    every = range(len(lat))
    most = max(n + 1 for n in every if any(map(can_be_sailed, combinations(every, n + 1))))
    kept = sorted(set(every) - set(judged(lat, minutes)[0]))
    assert len(kept) == most
    assert can_be_sailed(kept)


@given(REPORTS, REPORTS)
def test_later_reports_never_change_what_was_doubted(past, future):
    gaps, lat = zip(*past, *future * 5, strict=True)
    minutes, now = np.cumsum(gaps), len(past)
    assert [n for n in judged(lat, minutes)[1] if n < now] == judged(lat[:now], minutes[:now])[1]
