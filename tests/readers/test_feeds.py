"""Decoding a stream in pieces, and what is remembered of it."""

import io
import json
import weakref
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.sentences import MOMENT, halves, position, sentence, tag, voyage
from tfo_service.advice.sightings import sightings_of
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.reading import read_reports
from tfo_service.readers.ais.recent import Vessels
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.ais.tracks import Selection
from tfo_service.readers.feeds.batches import LineDecoder
from tfo_service.readers.feeds.feed import Recording
from tfo_service.traffic.passages import Lookout

SHARED = Path(__file__).parents[3] / "shared"
ALL, LATER = Selection(types=None), MOMENT + 10**9


def heard(blocks, arrival=LATER, selection=ALL):
    decoder, vessels = LineDecoder("feed", Layout(), lambda _: None), Vessels(selection, 25)
    for block in blocks:
        vessels.add(*decoder.batch(arrival, block))
    return vessels


def essence(reading):
    return [
        (t.mmsi, t.name, t.ship_type, t.length_m, t.seconds.tolist(), t.lat.tolist())
        for t in reading.tracks
    ]


def row(minutes, **more):
    own = {"mmsi": 257000001, "time": MOMENT + 60 * minutes, "lat": 70, "lon": 20 + minutes / 200}
    return json.dumps(own | {"sog": 6, "cog": 90, "status": 0, "shiptype": 80} | more).encode()


@pytest.mark.parametrize(
    "name",
    [
        "data/ais/kystverket_live.nmea",
        "data/ais/dma_pghp_stream.nmea",
        *(f"cases/files/{own}.jsonl" for own in ("aisstream", "barentswatch-stream")),
        *(f"cases/files/receiver-{own}.jsonl" for own in ("decoded", "with-sentences")),
    ],
)
def test_stream_in_pieces_gives_what_its_file_does(name):
    if not (path := SHARED / name).exists():
        pytest.skip(f"{path.name} is not here")
    lines = path.read_bytes().splitlines(keepends=True)[:3000]
    lines = [
        line for line in lines if not line.startswith(b"!BSVDM,1,1") or "dma" in name
    ]  # no time
    step = len(lines) // 11 + 1
    pieces = [b"".join(lines[first : first + step]) for first in range(0, len(lines), step)]
    whole = essence(
        read_reports(
            [Source("file", lambda: io.BytesIO(b"".join(lines)))], ALL, Layout(), lambda _: None
        )
    )
    assert whole
    assert essence(heard(pieces).reading()) == whole


def test_message_is_joined_across_pieces_and_gets_the_time_of_its_arrival():
    first, second = (f"{half}\n".encode() for half in halves(voyage()))
    (track,) = heard([first, second + sentence(position()).encode()], MOMENT).reading().tracks
    assert (track.name, track.ship_type, track.seconds.tolist()) == ("ALFA", 84, [MOMENT])


def test_report_from_the_future_gets_the_time_of_its_arrival():
    line = (tag() + sentence(position())).encode()
    assert heard([line], MOMENT - 3600).reading().tracks[0].seconds.tolist() == [MOMENT - 3600]


def test_old_report_on_a_live_feed_does_not_age_those_with_no_time():
    decoder = LineDecoder("feed", Layout(), lambda _: None)
    for block in row(-180, mmsi=257000009) + b"\n" + row(0, time=None), row(0, time=None):
        assert decoder.batch(MOMENT, block, is_live=True).span[1] == MOMENT


@pytest.mark.parametrize("key", ["Type", "type"])
def test_decoders_numbers_for_messages_take_no_ship_type_from_other_records(key):
    decoded = {"mmsi": 257000002, "time": MOMENT, "type": 1, "scaled": True, "lat": 71, "lon": 20}
    other = {"mmsi": 257000001, "time": MOMENT, "lat": 70, "lon": 20, key: 80}
    vessels = heard([json.dumps(own).encode() for own in (decoded, other)])
    assert [track.ship_type for track in vessels.reading().tracks] == [80, None]


def test_records_with_other_units_in_one_piece_are_each_read_by_their_own():
    other = {"mmsi": 257000002, "time": MOMENT, "lat": 71, "lon": 20, "speed_kmh": 18.52}
    tracks = heard([row(0) + b"\n" + json.dumps(other).encode()]).reading().tracks
    assert [track.speed_knots.item() for track in tracks] == [6, 10]


JUNK = st.recursive(
    st.none() | st.floats() | st.integers() | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["mmsi", "lat", "lon", "time", "type", "name", "nmea"]), inner
        )
    ),
    max_leaves=8,
)


@given(
    st.lists(st.binary(max_size=60) | JUNK.map(lambda own: json.dumps(own).encode()), max_size=6)
)
def test_no_bad_line_loses_a_good_one(junk):
    vessels = heard([b"\n".join([*junk, row(0), *junk])], MOMENT)
    vessels.thin(MOMENT)
    assert vessels.reading([257000001]).tracks[0].lat.tolist() == [70]


@given(
    st.lists(
        st.tuples(
            st.integers(1, 600), st.sampled_from([0, 1, 2, 15]), st.sampled_from([0, 1.2, 9])
        ),
        min_size=1,
        max_size=60,
    )
)
def test_what_is_remembered_shows_a_ship_as_all_its_reports_do(steps):
    minutes = np.cumsum([seconds for seconds, _, _ in steps]) / 60
    lines = [
        row(m, lon=20, status=status, sog=sog)
        for m, (_, status, sog) in zip(minutes, steps, strict=True)
    ]
    now, whole = MOMENT + 60 * minutes[-1] + 1, heard([b"\n".join(lines)])
    thinned = heard([b"\n".join(lines)])
    thinned.thin(now)

    def seen(vessels):
        (own,) = sightings_of(vessels.reading().tracks, [], None, now, Lookout(), lambda _: "")
        return own.age_hours, own.speed_knots, own.lat, own.lon, own.sign_of_drift

    kept, truth = seen(Vessels(ALL, 25).restored(thinned.packed())), seen(whole)
    assert kept[:2] == truth[:2]
    assert kept == truth or (steps[-1][1] == 15 and "not under command" in kept[4])


def test_memory_is_bounded_forgets_the_long_unheard_and_outvotes_a_wild_position():
    decoder, vessels, sizes = (
        LineDecoder("", Layout(), lambda _: None),
        Vessels(Selection(), 25),
        [],
    )
    for hour in range(0, 96, 4):
        lines = [row(60 * hour + m / 2) for m in range(480)]
        lines += [row(60 * hour, mmsi=258000000 + hour, name=f"N{hour}", shiptype=70)]
        vessels.add(*decoder.batch(LATER, b"\n".join(lines)))
        vessels.thin(MOMENT + 3600 * (hour + 4))
        sizes.append((len(vessels.records), len(vessels._names.texts)))
    assert set(sizes[8:]) == {sizes[8]}
    assert sizes[8] <= (50, 8)
    vessels.add(*decoder.batch(LATER, row(96 * 60, lat=60)))
    vessels.thin(MOMENT + 3600 * 96)
    assert vessels.reading().tracks[0].doubted[-2:].tolist() == [False, True]


def test_forgotten_names_are_freed_without_waiting_for_the_collector():
    vessels = heard([row(0, name="ALFA")])
    names = weakref.ref(vessels._names)
    vessels.thin(MOMENT)
    assert names() is None


def test_replay_passes_over_a_wrong_date_and_hurries_through_a_long_silence(tmp_path):
    minutes = [*range(100), *range(20_000, 20_100), 10**7]
    (tmp_path / "f.jsonl").write_bytes(b"\n".join(map(row, minutes)))
    feed, times = Recording(tmp_path / "f.jsonl", Layout(), None, 0, print), []
    while not feed.has_ended:
        feed.advance(None if feed.now is None else feed.now + 600)
        times.append((feed.now - MOMENT) / 60)
    assert times[-1] == 20_099
    assert [own for own in times if 100 < own < 20_000] == list(range(109, 280, 10))
