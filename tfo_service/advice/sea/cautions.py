"""What the chart and the weather lack where the ships are."""

from collections.abc import Iterator

import numpy as np

from tfo_service.advice.sea.prospect import SeaProspect
from tfo_service.core.route import course_and_km
from tfo_service.sea.earth import degrees_of
from tfo_service.sea.weather.layers import ALWAYS
from tfo_service.sea.weather.synthetic import SOURCE

_LEAST_SHARE, _LEAST_KM = 0.01, 0.1


def weather_alarms(advice: SeaProspect) -> Iterator[str]:
    """What may make every chance wrong."""
    drifts = advice.patrol.drifts
    if drifts.weather.source("wind") == SOURCE:
        yield (
            "MADE-UP WEATHER: the chances say nothing of the real sea. Give the weather with "
            "--weather or --wind."
        )
    yield from drifts.weather.gaps(drifts.now, drifts.model.sea.drift.hours)
    if drifts.waters.chart.land.is_empty:
        yield f"NO LAND: there is none in the area {drifts.waters.chart.area}, so nothing grounds."


def cautions_of(advice: SeaProspect) -> Iterator[str]:
    drifts = advice.patrol.drifts
    weather, area = drifts.weather, drifts.waters.chart.area
    yield from _about_tugs(advice)
    if all(own.layer.first == ALWAYS[0] for own in weather.of("wind")) and (
        (source := weather.source("wind")) != SOURCE
    ):
        yield f"The wind is taken to be the same everywhere and always: {source}."
    if not weather.of("current"):
        yield "The weather has no current, so the sea is taken to be still."
    if not weather.of("waves"):
        yield "The weather has no waves, so they are taken to be those of a fully developed sea."
    ships = advice.counted
    lat, lon = np.array([(seen.lat, seen.lon) for seen in ships]).reshape(-1, 2).T
    for quantity in weather.quantities if ships else ():
        outside_km = weather.at(quantity, drifts.now, lat, lon)[1]
        if names := [s.label for s, km in zip(ships, outside_km, strict=True) if km > _LEAST_KM]:
            yield (
                f"Outside the {quantity} of {weather.source(quantity)}, whose values at its edge "
                f"are used: {', '.join(names)}."
            )
    counts = [part.outside for _, own in advice.ensembles for part in own.threats()]
    members = max(sum(own.size for _, own in advice.ensembles), 1)
    off_weather, off_chart = np.reshape(counts, (-1, 2)).sum(axis=0) / members
    if off_weather >= _LEAST_SHARE:
        yield f"Of all the drifts, {off_weather:.0%} go where the weather has no values of its own."
    if off_chart >= _LEAST_SHARE:
        yield (
            f"Of all the drifts, {off_chart:.0%} leave the area {area}. No land is known beyond "
            "it, so they count as afloat."
        )


def _about_tugs(advice: SeaProspect) -> Iterator[str]:
    fleet = advice.patrol.fleet
    lat, lon = degrees_of(fleet.bases)
    moved_km = course_and_km(fleet.asked[0], fleet.asked[1], lat, lon)[1]
    for tug, voyage in enumerate(advice.voyages):
        if not fleet.waters.chart.area.holds(lat[tug], lon[tug]):
            yield f'Tug "{voyage.name}" is outside the area, so its way may lead over land.'
        if moved_km[tug] > _LEAST_KM:
            yield (
                f'Tug "{voyage.name}" is on land by the chart. It is taken to be at the nearest '
                f"water, {moved_km[tug]:.1f} km away."
            )
