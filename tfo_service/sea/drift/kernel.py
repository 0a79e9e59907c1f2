"""Members adrift, sixteen at a time. `twin` is the same in plain NumPy.

A step takes the weather once, at its middle: at its middle time, and at the place that the last
step's velocity would reach by then. Step 0 has no length. It finds the first velocity, and the
members that start too near the land.
"""

import math

import numpy as np

from tfo_service.core.arrays import Floats, Singles, Words
from tfo_service.core.compiling import compiled, inlined
from tfo_service.core.simd.vectors import (
    Vector,
    bits_of,
    floor,
    greater,
    lesser,
    load,
    root,
    store,
    to_float,
    to_whole,
)
from tfo_service.sea import noise
from tfo_service.sea.drift import workspace as row
from tfo_service.sea.drift.forcing import Forcing, sample_weather
from tfo_service.sea.drift.hull import WAVE_COSINE, WAVE_SINE
from tfo_service.sea.drift.launch import Ends, Launch, Members, Starts
from tfo_service.sea.drift.settings import ANGLE_SPREAD_DEG, CURRENT_SPREAD_MS, SPEED_SPREAD
from tfo_service.sea.drift.workspace import TILE, Workspace
from tfo_service.sea.earth import LANES, TICKS, sine_and_cosine, tick_km
from tfo_service.sea.land.contact import Coast, clearances, step_contact
from tfo_service.sea.weather.packing import HEIGHT_PER_WIND2

KMH_PER_MS = 3.6
_NEAR_POLE = 89.0 * TICKS


@inlined
def _launch(
    launch: Launch, starts: Starts, members: Members, done: int, count: int, space: Workspace
) -> None:
    reals, wholes, seed, scale = space.reals, space.wholes, launch.seed, launch.spread / noise.SIGMA
    slots = (count + LANES - 1) // LANES * LANES  # the idle lanes copy the last member
    for slot in range(slots):
        member = members.numbers[done + min(slot, count - 1)]
        side = 2 * (member & 1) - 1
        speed = 1 + SPEED_SPREAD * scale * noise.draw(seed, noise.SPEED, member)
        turn = ANGLE_SPREAD_DEG * scale * noise.draw(seed, noise.ANGLE, member)
        sine, cosine = sine_and_cosine(side * launch.angle_deg + turn)
        reals[row.SIDE, slot] = side
        reals[row.TURN_COSINE, slot] = launch.leeway * max(speed, 0.0) * cosine
        reals[row.TURN_SINE, slot] = launch.leeway * max(speed, 0.0) * sine
        own = CURRENT_SPREAD_MS * scale
        reals[row.OWN_EAST, slot] = own * noise.draw(seed, noise.CURRENT_EAST, member)
        reals[row.OWN_NORTH, slot] = own * noise.draw(seed, noise.CURRENT_NORTH, member)
    for slot in range(slots):
        start = members.starts[done + min(slot, count - 1)]
        wholes[row.X, slot] = wholes[row.AHEAD_X, slot] = starts.places[start, 0]
        wholes[row.Y, slot] = wholes[row.AHEAD_Y, slot] = starts.places[start, 1]
        for factor in range(row.SIDE - row.HULL_WIND):
            reals[row.HULL_WIND + factor, slot] = starts.hulls[start, factor]
        wholes[row.MEMBER, slot] = done + slot
        reals[row.FREE_KM, slot] = -1
        for quantity in range(3):
            reals[row.EVER_OUTSIDE + quantity, slot] = 0


@inlined
def _turned(east: Vector, north: Vector, cosine: Vector, sine: Vector) -> tuple[Vector, Vector]:
    """Clockwise."""
    return east * cosine + north * sine, north * cosine - east * sine


@inlined
def _balance_forces(launch: Launch, reals: Singles, afloat: int) -> None:
    """Put the ship's drift through the water in place of the wind. `hull` has the equations."""
    for slot in range(0, afloat, LANES):
        east = load(reals, (row.WIND_EAST, slot), LANES)
        north = load(reals, (row.WIND_NORTH, slot), LANES)
        wind2 = east * east + north * north
        if launch.has_waves:
            height = load(reals, (row.WAVE_HEIGHT, slot), LANES)
            period = load(reals, (row.WAVE_PERIOD, slot), LANES)
            long = period * period * load(reals, (row.HULL_PERIOD, slot), LANES)
        else:
            height = wind2 * HEIGHT_PER_WIND2
            long = wind2 * load(reals, (row.HULL_WIND_PERIOD, slot), LANES)
        height = greater(height, 0.001)  # smaller numbers would be denormal, and slow
        height, long = height * height, long * long
        wind = wind2 * load(reals, (row.HULL_WIND, slot), LANES)
        waves = height * height * load(reals, (row.HULL_WAVES, slot), LANES) / (long * long + 1)
        half = waves * load(reals, (row.HULL_DAMPING, slot), LANES)
        speed = root(half * half + wind + waves) - half
        waves = waves - half * speed * 2
        along = waves * WAVE_COSINE + wind
        across = waves * WAVE_SINE * load(reals, (row.SIDE, slot), LANES)
        scale = speed / root((along * along + across * across) * wind2 + 1e-30)
        east, north = _turned(east, north, along * scale, across * scale)
        store(reals, (row.WIND_EAST, slot), east)
        store(reals, (row.WIND_NORTH, slot), north)


@inlined
def _move(launch: Launch, coast: Coast, step: int, space: Workspace, afloat: int) -> int:
    """Take a step. Gives how many it has listed as near land, or minus the bounds crossed."""
    reals, wholes, near = space.reals, space.wholes, 0
    km_per_ms = KMH_PER_MS / launch.steps_an_hour
    west, south, east_bound, north_bound = launch.bounds
    for slot in range(0, afloat, LANES):
        east, north = _turned(
            load(reals, (row.WIND_EAST, slot), LANES),
            load(reals, (row.WIND_NORTH, slot), LANES),
            load(reals, (row.TURN_COSINE, slot), LANES),
            load(reals, (row.TURN_SINE, slot), LANES),
        )
        east = east + load(reals, (row.CURRENT_EAST, slot), LANES)
        north = north + load(reals, (row.CURRENT_NORTH, slot), LANES)
        east = (east + load(reals, (row.OWN_EAST, slot), LANES)) * km_per_ms
        north = (north + load(reals, (row.OWN_NORTH, slot), LANES)) * km_per_ms
        # The idle lanes of the last vector drift on, with nothing to stop them at the pole.
        lat = to_float(load(wholes, (row.AHEAD_Y, slot), LANES))
        east_km, north_km = tick_km(lesser(greater(lat, -_NEAR_POLE), _NEAR_POLE))
        dx, dy = to_whole(floor(east / east_km + 0.5)), to_whole(floor(north / north_km + 0.5))
        last_x, last_y = load(wholes, (row.X, slot), LANES), load(wholes, (row.Y, slot), LANES)
        x, y = last_x + dx * min(step, 1), last_y + dy * min(step, 1)
        store(wholes, (row.X, slot), x)
        store(wholes, (row.Y, slot), y)
        store(wholes, (row.AHEAD_X, slot), x + to_whole(to_float(dx) * 0.5))
        store(wholes, (row.AHEAD_Y, slot), y + to_whole(to_float(dy) * 0.5))
        for quantity in range(3):
            ever = load(reals, (row.EVER_OUTSIDE + quantity, slot), LANES)
            ever = greater(load(reals, (row.OUTSIDE + quantity, slot), LANES), ever)
            store(reals, (row.EVER_OUTSIDE + quantity, slot), ever)

        in_use = (1 << min(afloat - slot, LANES)) - 1
        beyond = x < west, y < south, x >= east_bound, y >= north_bound
        if bits_of(beyond[0] | beyond[1] | beyond[2] | beyond[3]) & in_use:
            sides = 0
            for side in range(4):
                sides |= (bits_of(beyond[side]) & in_use != 0) << side
            return -sides
        # Each member spends the distance that it is known to be clear, and then asks again.
        spent = root(east * east + north * north) * 1.01 + 0.001
        free = load(reals, (row.FREE_KM, slot), LANES) - spent
        if bits_of(free < 0) & in_use:
            free = greater(clearances(coast, last_x, last_y) - launch.shore_km - spent, free)
            store(wholes, (row.LAST_X, slot), last_x)
            store(wholes, (row.LAST_Y, slot), last_y)
            lanes = bits_of(free < 0) & in_use
            for lane in range(LANES if lanes else 0):
                wholes[row.NEAR, near] = slot + lane
                near += lanes >> lane & 1
        store(reals, (row.FREE_KM, slot), free)
    return near


@inlined
def _finish(space: Workspace, slot: int, x: int, y: int, hours: float, ends: Ends) -> None:
    member = space.wholes[row.MEMBER, slot]
    ends.places[member, 0], ends.places[member, 1], ends.hours[member] = x, y, hours
    ends.outside[member] = 0
    for quantity in range(3):
        ends.outside[member] |= (space.reals[row.EVER_OUTSIDE + quantity, slot] > 0) << quantity


@inlined
def _ground(
    launch: Launch, coast: Coast, step: int, space: Workspace, afloat: int, near: int, ends: Ends
) -> int:
    """Gives how many are still afloat. The last of them takes the slot of one that grounds."""
    reals, wholes = space.reals, space.wholes
    for listed in range(near - 1, -1, -1):
        slot = wholes[row.NEAR, listed]
        x, y = wholes[row.LAST_X, slot], wholes[row.LAST_Y, slot]
        to_x, to_y = wholes[row.X, slot], wholes[row.Y, slot]
        share = np.float64(step_contact(coast, x, y, to_x, to_y, launch.shore_km))
        if share <= 1:
            hours = (max(step - 1, 0) + share) / launch.steps_an_hour
            at_x, at_y = x + int((to_x - x) * share), y + int((to_y - y) * share)
            _finish(space, slot, at_x, at_y, hours, ends)
            afloat -= 1
            for own in range(row.EVER_OUTSIDE, row.FREE_KM + 1):
                reals[own, slot] = reals[own, afloat]
            for own in range(row.NEAR):
                wholes[own, slot] = wholes[own, afloat]
    return afloat


@inlined
def _wave_height(has_waves: bool, reals: Singles, slot: int) -> float:
    """Weather with no waves has those of a fully developed sea, as in `_balance_forces`."""
    east, north = reals[row.WIND_EAST, slot], reals[row.WIND_NORTH, slot]
    developed = (east * east + north * north) * HEIGHT_PER_WIND2
    return float(reals[row.WAVE_HEIGHT, slot] if has_waves else developed)


@inlined
def _tile_size(starts: Starts, members: Members, done: int) -> int:
    """The members of a tile start at the same moment."""
    moment, count = starts.places[members.starts[done], 2], 1
    while count < min(len(members.starts) - done, TILE):
        if starts.places[members.starts[done + count], 2] != moment:
            break
        count += 1
    return count


@compiled
def drift_members(
    launch: Launch,
    starts: Starts,
    members: Members,
    forcing: Forcing,
    coast: Coast,
    space: Workspace,
    ends: Ends,
) -> int:
    """Drift the members, and give 0.

    It gives up if one goes out of bounds, and then gives a bit for each bound that is crossed.
    """
    wholes, done = space.wholes, 0
    while done < len(members.numbers):
        afloat = count = _tile_size(starts, members, done)
        _launch(launch, starts, members, done, count, space)
        first = starts.places[members.starts[done], 2]
        for step in range(launch.hours * launch.steps_an_hour + 1):
            sample_weather(forcing, first + max(2 * step - 1, 0), space, afloat)
            if len(ends.tracks) and step and (step - 1) % launch.steps_an_hour == 0:
                for slot in range(afloat):
                    member, hour = wholes[row.MEMBER, slot], (step - 1) // launch.steps_an_hour
                    ends.waves_m[member, hour] = _wave_height(launch.has_waves, space.reals, slot)
            if launch.is_ship:
                _balance_forces(launch, space.reals, afloat)
            near = _move(launch, coast, step, space, afloat)
            if near < 0:
                return -near
            afloat = _ground(launch, coast, step, space, afloat, near, ends)
            if len(ends.tracks) and step % launch.steps_an_hour == 0:
                for slot in range(afloat):
                    member, hour = wholes[row.MEMBER, slot], step // launch.steps_an_hour
                    ends.tracks[member, hour, 0] = wholes[row.X, slot]
                    ends.tracks[member, hour, 1] = wholes[row.Y, slot]
        for slot in range(afloat):
            _finish(space, slot, wholes[row.X, slot], wholes[row.Y, slot], math.inf, ends)
        done += count
    return 0


@compiled
def measure_waves(
    forcing: Forcing, moment: int, has_waves: bool, ticks: Words, space: Workspace, metres: Floats
) -> None:
    """Their height at no more than a tile of places, which are over (place, x and y)."""
    for slot in range((len(ticks) + LANES - 1) // LANES * LANES):
        space.wholes[row.AHEAD_X, slot] = ticks[min(slot, len(ticks) - 1), 0]
        space.wholes[row.AHEAD_Y, slot] = ticks[min(slot, len(ticks) - 1), 1]
    sample_weather(forcing, moment, space, len(ticks))
    for slot in range(len(ticks)):
        metres[slot] = _wave_height(has_waves, space.reals, slot)
