import numpy as np
import pytest

from tests.support.earth import EAST_KM, NORTH_KM, lambert_km
from tfo_service.sea.voyages import Voyage


def test_voyage_goes_east_over_the_date_line_and_then_south():
    voyage = Voyage.through([0, 0, 0, -0.2], [179.9, -179.9, 180.1, -179.9])
    assert len(voyage.corners) == 3
    assert voyage.length_km == pytest.approx(0.2 * (EAST_KM + NORTH_KM))
    lat, lon = voyage.at([0, 0.15 * EAST_KM, 0.2 * EAST_KM + 0.1 * NORTH_KM, voyage.length_km])
    assert lat == pytest.approx([0, 0, -0.1, -0.2])
    assert lon == pytest.approx([179.9, 180.05, 180.1, 180.1])
    assert [voyage.course_deg(km) for km in (0, 30, voyage.length_km)] == [90, 180, 180]


def test_voyage_has_no_place_beyond_its_ends():
    assert np.isnan(Voyage.through([70, 70.1], [20, 20]).at([-0.01, 11.2, np.nan])).all()


@pytest.mark.parametrize("lat", [-75, -30, 0, 71])
def test_short_legs_are_as_long_as_geodesics(lat):
    lats, lons = np.random.default_rng(1).normal([[lat], [-70]], 0.05, (2, 20))
    legs_km = lambert_km(lats[:-1], lons[:-1], lats[1:], lons[1:])
    assert Voyage.through(lats, lons).length_km == pytest.approx(legs_km.sum(), rel=1e-4)
