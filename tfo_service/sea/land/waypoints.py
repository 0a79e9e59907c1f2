"""Where a way by water may turn.

A shortest way turns only at the land's corners. Joining all corners that see each other would take
too long, so legs are short near the coast, and a long one is replaced by several: through points
along the shore, and through lattices that grow coarser with the distance from land.
"""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from scipy.spatial import KDTree

from tfo_service.core.arrays import Floats, Longs
from tfo_service.core.route import EARTH, in_space
from tfo_service.sea.earth import TICKS
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.legs import OFFING_KM
from tfo_service.sea.land.sight import RADIUS_KM, Places

REACH = 4.3
"""A waypoint's longest leg, in steps of its lattice. Courses then lie at most 14° apart."""
BELT = 7
"""How far from land a lattice extends, in its own steps."""
_FACE_KM = np.pi / 2 * RADIUS_KM
_COARSEST = 10  # steps across a face of the cube that is blown up into the Earth
_STEPS_KM = _FACE_KM / _COARSEST / 2.0 ** np.arange(8, 12)  # of the finest: 3.9 km, or less
_MAX_PAIRS = 3e8  # of corners that share a cube whose side is their reach
_DEGREE_KM = math.radians(RADIUS_KM)
_STRAIGHT_DEG = 4e-6  # a point within half a metre of a straight shore is no corner


def waypoints_of(chart: Chart) -> tuple[Places, Floats]:
    """The waypoints, and over (mark, 3) the places in space that show where the coast is."""
    starts, ends, following = edges_of(chart.land)
    corners = _corners(starts, ends, following)
    step_km = _finest_step_km(corners)
    corners.reach_km[:] = REACH * step_km
    coastal = Places.joined(corners, _along_shore(starts, ends, step_km))
    marks = coastal.space_km[np.unique(coastal.space_km // step_km, axis=0, return_index=True)[1]]
    places = Places.joined(coastal, *_lattices(KDTree(marks), step_km))
    lon, lat = places.ticks.T / TICKS
    return places.take(~chart.is_land(lat, lon)), marks


def edges_of(land: shapely.MultiPolygon) -> tuple[Floats, Floats, Longs]:
    """The starts and ends over (edge, lon and lat), with land on the left, and each one's next."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(land)))
    lines = shapely.simplify(rings, _STRAIGHT_DEG, preserve_topology=False)
    lines = np.where(shapely.get_num_coordinates(lines) < 4, rings, lines)
    points, ring = shapely.get_coordinates(lines, return_index=True)
    is_edge = (ring[:-1] == ring[1:]) & (points[:-1] != points[1:]).any(axis=1)
    ring = ring[:-1][is_edge]
    following = np.arange(1, len(ring) + 1)
    is_last = np.diff(ring, append=-1) != 0
    following[is_last] = np.searchsorted(ring, ring[is_last])
    return points[:-1][is_edge], points[1:][is_edge], following


def _degree_km(points: Floats) -> Floats:
    """Over (point, east and north), roughly."""
    east = np.cos(np.radians(points[:, 1])).clip(1e-3)
    return np.stack([east * _DEGREE_KM, np.full(len(points), _DEGREE_KM)], axis=1)


def _heading(steps: Floats, at: Floats) -> Floats:
    """In radians to the left of east."""
    east, north = (steps * _degree_km(at)).T
    return np.asarray(np.arctan2(north, east))


def _off_shore(points: Floats, heading: Floats, km: Floats | float, reach_km: float) -> Places:
    """The places this far to the right of a shore with this heading."""
    right = np.stack([km * np.sin(heading), -km * np.cos(heading)], axis=1)
    lon, lat = (points + right / _degree_km(points)).T
    return Places.at(lat.clip(-90, 90), lon, reach_km)


def _corners(starts: Floats, ends: Floats, following: Longs) -> Places:
    """Where the land, widened by the offing, juts out. A sharp corner is cut off and gives two."""
    steps = ends - starts
    before = _heading(steps, ends)
    turn = (_heading(steps[following], ends) - before) % (2 * np.pi)
    blunt = np.flatnonzero((turn > 0) & (turn <= np.pi / 2))
    sharp = np.flatnonzero((turn > np.pi / 2) & (turn <= np.pi))
    half = turn[sharp] / 2
    points = ends[np.concatenate([blunt, sharp, sharp])]
    before = np.concatenate([before[blunt], before[sharp], before[sharp] + half])
    turn = np.concatenate([turn[blunt], half, half])
    corners = _off_shore(points, before + turn / 2, OFFING_KM / np.cos(turn / 2), 0)
    sides = np.stack([before, before + turn], axis=1)
    left = np.stack([-np.sin(sides), np.cos(sides)], axis=-1)
    corners.sides[:] = left * _degree_km(points)[:, None] / TICKS
    return corners


def _finest_step_km(corners: Places) -> float:
    """A very detailed coast gets shorter legs, as the work grows with the corners within reach."""
    for step_km in _STEPS_KM:
        counts = np.unique(corners.space_km // (REACH * step_km), axis=0, return_counts=True)[1]
        if (counts**2).sum() < _MAX_PAIRS:
            break
    return float(step_km)


def _along_shore(starts: Floats, ends: Floats, step_km: float) -> Places:
    """These lead through a long, straight sound that is too narrow for the lattice."""
    steps = ends - starts
    nearest_equator = np.clip(0, *np.sort([starts, ends], axis=0))
    km = np.hypot(*(steps * _degree_km(nearest_equator)).T)
    until_km = km.cumsum()
    at_km = np.arange(step_km / 2, km.sum() - OFFING_KM, step_km)
    edge = np.searchsorted(until_km, at_km)
    points = ends[edge] - steps[edge] * ((until_km[edge] - at_km) / km[edge])[:, None]
    return _off_shore(points, _heading(steps[edge], points), OFFING_KM, REACH * step_km)


def _lattices(coast: KDTree, finest_km: float) -> Iterator[Places]:
    """The middles of the cells of a cube's faces, which are quartered again and again near land.

    The coarsest lattice covers the Earth, so a way may leave the chart's area.
    """
    face, row, column = np.indices((6, _COARSEST, _COARSEST)).reshape(3, -1)
    across = _COARSEST
    while (step_km := _FACE_KM / across) > 0.99 * finest_km:
        u, v = np.tan(((np.array([row, column]) + 0.5) / across - 0.5) * np.pi / 2)
        on_face = np.array([np.where(face < 3, 1, -1), u, v])
        x, y, z = np.take_along_axis(on_face, (np.arange(3)[:, None] + face) % 3, axis=0)
        lon, lat = np.degrees([np.arctan2(y, x), np.arctan2(z, (1 - EARTH.es) * np.hypot(x, y))])
        land_km = coast.query(in_space(lat, lon)[0], distance_upper_bound=BELT * step_km)[0]
        is_kept = np.isfinite(land_km) | (across == _COARSEST)
        yield Places.at(lat[is_kept], lon[is_kept], REACH * step_km)
        near = land_km < (BELT + 1) / 2 * step_km
        face = np.tile(face[near], 4)
        row = np.add.outer([0, 0, 1, 1], 2 * row[near]).ravel()
        column = np.add.outer([0, 1, 0, 1], 2 * column[near]).ravel()
        across *= 2
