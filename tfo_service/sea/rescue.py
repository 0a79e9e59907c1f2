"""Which of the members that would ground a fleet saves, and the scores that follow."""

import math
from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Words
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.metrics import OUTSIDE, TANKER_SCORES
from tfo_service.sea.shore import Shore
from tfo_service.sea.threats import Ensembles, Threats


class Fates(NamedTuple):
    """Over (threat,)."""

    is_saved: Bools
    is_hopeless: Bools
    """Whether no tug in service could save it, wherever the tugs were."""


def fates_of(threats: Threats, fleet: SeaFleet, tracks: Words, tugs: Spots) -> Fates:
    """The tracks are over (hour, tug, x and y), and `tugs` are the same places in that order."""
    (hours, count, _), pilot = tracks.shape, fleet.waters.coastal.pilot
    in_service = fleet.line.in_service(hours)[threats.hour]
    chances = [threats.chances(response) for response in fleet.responses]
    is_in_time = [in_service[:, tug] & (own.calm_hours >= 0) for tug, own in enumerate(chances)]
    is_saved = np.zeros(len(threats.hour), bool)
    for at_a_glance in True, False:  # so that a way is searched for only where it matters
        for tug, (spots, calm_hours) in enumerate(chances):
            if len(own := np.flatnonzero(is_in_time[tug] & ~is_saved)):
                hour = threats.hour[own]
                speed_kmh = fleet.speed_kmh(tug, tracks[hour, tug], spots.places.ticks[own])
                pairs = tugs, hour * count + tug, spots, own
                is_saved[own] = pilot.reaches(
                    *pairs, speed_kmh * calm_hours[own], at_a_glance=at_a_glance
                )
    return Fates(is_saved, ~np.any(is_in_time, axis=0))


class Rescue(NamedTuple):
    """What an alarm at each hour would lead to."""

    weights: Floats
    """Of the members that ground, that would with no tug, and that are hopeless.

    It is over (those three, hour, tanker), and its sums are exact.
    """
    members: int
    outside_shares: list[float]
    shore: Shore

    @property
    def chances(self) -> Floats:
        return self.weights / self.members

    def scores(self, cargo_tonnes: Floats) -> tuple[dict[str, float], list[tuple[float, ...]]]:
        """The run's, and each tanker's. As on the line, hour 0 is left out."""
        sums = self.weights[:, 1:].sum(axis=1)
        count = self.members * (self.weights.shape[1] - 1)
        sums = np.array([*sums, sums[0] * cargo_tonnes])
        totals = (math.fsum(own) / count for own in sums.tolist())
        scores = {
            **dict(zip(TANKER_SCORES, totals, strict=True)),
            **dict(zip(OUTSIDE, self.outside_shares, strict=True)),
        }
        return scores, list(map(tuple, (sums / count).T.tolist()))


def rescue(ensembles: Ensembles, fleet: SeaFleet, tracks: Words) -> Rescue:
    tugs = Spots.of(tracks.reshape(-1, 2))
    hours, tankers = ensembles.places.shape[1:]
    weights, outside, shore = np.zeros((3, hours * tankers)), np.zeros(2), Shore.empty()
    for threats in ensembles.threats():
        outside += threats.outside
        if len(threats.hour):
            is_saved, is_hopeless = fates_of(threats, fleet, tracks, tugs)
            own = threats.weight * np.array([~is_saved, np.ones_like(is_saved), is_hopeless])
            weights += [
                np.bincount(threats.hour * tankers + threats.tanker, w, hours * tankers)
                for w in own
            ]
            shore = shore.joined(threats.ends.places, own[:2] * (threats.hour > 0))
    shares = (outside / max(ensembles.size, 1)).tolist()
    shore = shore._replace(weights=shore.weights / (ensembles.members * max(hours - 1, 1)))
    return Rescue(weights.reshape(3, hours, tankers), ensembles.members, shares, shore)
