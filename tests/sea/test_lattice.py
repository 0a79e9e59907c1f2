"""The cells that planners choose among, and their distances."""

import numpy as np
import pytest
import shapely

from tests.support.islands import afloat, coastal
from tfo_service.sea.area import Area
from tfo_service.sea.earth import degrees_of, ticks_at
from tfo_service.sea.land import lattice as lattices
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.land.lattice import FAR, UNITS_A_KM
from tfo_service.sea.land.shapes import Land
from tfo_service.sea.waters import Coastal


def by_water_km(waters, ticks, to):
    i, j = np.indices((len(ticks), len(to))).reshape(2, -1)
    return waters.pilot.km(Spots.of(ticks), i, Spots.of(to), j).reshape(len(ticks), -1)


@pytest.mark.parametrize("corner", [(60.0, 5.0), (-45.0, 179.25)])
def test_distances_are_those_by_water_and_a_little_longer(corner):
    waters = coastal(*corner)
    lattice = waters.lattice(10, 50)
    assert not waters.chart.is_land(*degrees_of(lattice.ticks)).any()
    lat, lon = afloat(waters, np.random.default_rng(1), 40, offing=1)
    links, units = lattice.linked(lat, lon)
    found_km = (units[..., None] + lattice.units[links]).min(axis=1) / UNITS_A_KM
    true_km = by_water_km(waters, ticks_at(lat, lon), lattice.ticks)
    assert (found_km >= true_km - 0.6).all()  # a detour is rounded to a km
    assert np.median(found_km - true_km) < 2
    assert (found_km <= true_km + 2 * lattice.spacing_km).all()


def test_moves_lead_to_all_cells_within_the_longest_and_to_no_other():
    lattice = coastal().lattice(10, 50)
    for cell, units in enumerate(lattice.units):
        own = slice(*lattice.move_starts[cell : cell + 2])
        assert set(lattice.move_to[own]) == set(np.flatnonzero(units <= 28 * UNITS_A_KM))
        assert lattice.move_to[own][0] == cell
    assert np.diff(lattice.move_starts).max() in range(29, 34)  # 31 in a perfect pattern


def test_long_coast_gets_a_wider_spacing(monkeypatch):
    monkeypatch.setattr(lattices, "MAX_CELLS", 40)
    lattice = coastal().lattice(9, 50)
    assert 20 < len(lattice.ticks) <= 40
    assert lattice.spacing_km > 13


def charted(land, name):
    return Coastal(
        Chart.of(Land("land", name, lambda _: shapely.MultiPolygon(land)), Area(0, 0, 2, 1))
    )


def test_open_water_between_islands_is_crossed_in_the_table():
    waters = charted([shapely.box(0.2, 0.4, 0.3, 0.5), shapely.box(1.7, 0.4, 1.8, 0.5)], "two")
    lattice = waters.lattice(10, 15)
    assert (lattice.units < FAR).all()
    true_km = by_water_km(waters, lattice.ticks, lattice.ticks)
    np.testing.assert_allclose(lattice.units / UNITS_A_KM, true_km, atol=8)


@pytest.mark.parametrize(("land", "name"), [([], "sea"), ([shapely.box(0, 0, 2, 1)], "land")])
def test_chart_with_no_coast_has_no_cells(land, name):
    assert len(charted(land, name).lattice(10, 50).ticks) == 0
