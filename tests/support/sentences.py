"""AIS sentences, put together bit by bit."""

from functools import reduce
from operator import xor

MOMENT = 1_663_419_801  # 2022-09-17 13:03:21 UTC
SHIP = 257_000_001


def armoured(size, *fields):
    """A payload from (first bit, bits, value), as ITU-R M.1371 lays them out."""
    number = sum(value % 2**bits << size - first - bits for first, bits, value in fields)
    sixes = [number >> shift & 63 for shift in range(size - 6, -1, -6)]
    return "".join(chr(six + (48 if six < 40 else 56)) for six in sixes)


def position(mmsi=SHIP, lat=70.5, kind=1, lon=-20.25):
    place = (61, 28, int(lon * 600_000)), (89, 27, int(lat * 600_000))
    return armoured(
        168, (0, 6, kind), (8, 30, mmsi), (38, 4, 3), (50, 10, 123), *place, (116, 12, 3005)
    )


def voyage(mmsi=SHIP, kind=84, name="ALFA"):
    letters = [(112 + 6 * place, 6, ord(letter) - 64) for place, letter in enumerate(name)]
    return armoured(
        426, (0, 6, 5), (8, 30, mmsi), *letters, (232, 8, kind), (240, 9, 200), (249, 9, 50)
    )


def checked(body):
    return f"{body}*{reduce(xor, body.encode()):02X}"


def sentence(payload, part="1,1,", talker="AI", channel="A"):
    return "!" + checked(f"{talker}VDM,{part},{channel},{payload},0")


def tag(text=f"c:{MOMENT}"):
    return f"\\{checked(text)}\\"


def halves(payload, **more):
    return sentence(payload[:30], "2,1,7", **more), sentence(payload[30:], "2,2,7", **more)
