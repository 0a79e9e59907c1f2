"""A made-up crowd of vessels off northern Norway, as the NMEA of a busy feed."""

import numpy as np

from tests.support.sentences import halves, tag, voyage
from tfo_service.core.route import Route, course_and_km, travel
from tfo_service.readers.waterways import VARDO_ROST

VESSELS, TANKERS = 5000, 100
_FIRST_MMSI = 200_000_000
_STAY_SECONDS = 2 * 86_400  # after which a vessel is replaced by a new one
_HEX = np.frombuffer(b"0123456789ABCDEF", np.uint8)


class Crowd:
    """Vessel 0 to 99 are tankers. All sail up and down beside the lanes."""

    def __init__(self):
        random, self._lanes = np.random.default_rng(1), Route(VARDO_ROST)
        self._phase, self._turnover = random.random((2, VESSELS))
        self._kmh, self._aside_km = (
            random.uniform(18, 28, VESSELS),
            random.uniform(-25, 60, VESSELS),
        )
        self.adrift = {}
        """When each of some vessels lost power."""

    def mmsi(self, vessels, seconds):
        turn = (seconds / _STAY_SECONDS + self._turnover[vessels]).astype(np.int64) % 100
        return _FIRST_MMSI + VESSELS * turn + vessels

    def details(self, vessels, seconds):
        lines = []
        for vessel, mmsi in zip(vessels, self.mmsi(vessels, seconds).tolist(), strict=True):
            name = "".join(chr(65 + int(digit)) for digit in str(mmsi))
            first, second = halves(voyage(mmsi, 80 if vessel < TANKERS else 70, name))
            lines.append(f"{tag(f'c:{int(seconds)}')}{first}\n{second}\n")
        return "".join(lines).encode()

    def positions(self, vessels, seconds):
        failed = np.array([self.adrift.get(own, np.inf) for own in vessels.tolist()])
        length_km, hours = self._lanes.length_km, np.minimum(seconds, failed) / 3600
        km = (2 * length_km * self._phase[vessels] + self._kmh[vessels] * hours) % (2 * length_km)
        is_back, km = km > length_km, length_km / 2 - np.abs(km - length_km)
        lat, lon = self._lanes.locate(km)
        course = course_and_km(lat, lon, *self._lanes.locate(km + 1))[0]
        lat, lon = travel(lat, lon, np.full(len(km), 335.0), self._aside_km[vessels])
        fields = (
            (0, 6, np.ones(len(km))),
            (8, 30, self.mmsi(vessels, seconds)),
            (38, 4, 2 * (failed <= seconds)),
            (50, 10, np.where(failed <= seconds, 15, self._kmh[vessels] / 0.1852)),
            (61, 28, lon * 600_000),
            (89, 27, lat * 600_000),
            (116, 12, (course + 180 * is_back) % 360 * 10),
        )
        return _sentences(fields, f"{tag(f'c:{int(seconds)}')}!".encode())


def _sentences(fields, before):
    bits = np.zeros((len(fields[0][2]), 168), np.uint8)
    for first, size, values in fields:
        bits[:, first : first + size] = (
            values.astype(np.int64)[:, None] >> np.arange(size)[::-1] & 1
        )
    sixes = bits.reshape(-1, 28, 6) @ (1 << np.arange(6)[::-1])

    def text(own):
        return np.tile(np.frombuffer(own, np.uint8), (len(bits), 1))

    payload = (sixes + np.where(sixes < 40, 48, 56)).astype(np.uint8)
    body = np.hstack([text(b"AIVDM,1,1,,A,"), payload, text(b",0")])
    check = np.bitwise_xor.reduce(body, axis=1)[:, None]
    parts = text(before), body, text(b"*"), _HEX[check >> 4], _HEX[check & 15], text(b"\n")
    return np.hstack(parts).tobytes()
