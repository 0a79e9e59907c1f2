import pytest
from hypothesis import given
from hypothesis import strategies as st

from tfo_service.errors import InputError
from tfo_service.readers.positions import degrees, position


@pytest.mark.parametrize(
    ("axis", "expected", "texts"),
    [
        (
            "lat",
            69.5,
            "69.5|69,5|+69.50| 69.5° |69.5N|n69,5°|6.95E+01|'69.5|６９.５|69.5 deg north",
        ),
        ("lat", 69.5, "69°30.0'N|N 69 30.0|69 30,0 N|69-30.0N|69:30|69º 30′ N|69˚30’|69d30'N"),
        ("lat", 69.5, "6930.0N|N6930|693000N|69\u00a030 Nord|69°30'00\"N"),
        ("lat", 69.51, "69°30'36\"N|69°30′36″|69 30 36|69°30'36''N|69-30-36.0N|69°30'36N"),
        ("lat", 69.51, "69°30'.6N|69°30.'6 N|69°30,6´N"),
        ("lat", -0.5, "-0 30|−0°30'|0°30'S|S 00 30.0|-.5|0030.0S|-5e-1"),
        ("lon", 15.25, "015°15.0'E|15 15 Ø|ø15.25|01515.0E|15.25E|15°15' øst"),
        ("lon", -5.25, "005°15'W|5 15 V|W5.25|-5°15'|–5,250"),
        ("lon", 359, "359|359."),
    ],
)
def test_coordinate_is_read_however_it_is_written(axis, expected, texts):
    found = {text: degrees(text, axis) for text in texts.split("|")}
    assert found == pytest.approx(dict.fromkeys(found, expected), abs=1e-12)


@pytest.mark.parametrize(
    ("axis", "texts"),
    [
        ("lat", "|N|nan|inf|91|90°01'N|69°60'N|69 30 60|-69°30'N|-69S|+69N|N69N|69°30'E|69 Ø"),
        ("lat", "69.5°30'|69 30.5 15|69.30'N|69.30.15|69°30'5N|30'|69 -30|0030.0|6930.0|1 234"),
        ("lon", '15N|15 O|181W|361|15E01|1500.0E|1,234.5|15°30"|15 km|1_5|--15'),
    ],
)
def test_what_is_no_coordinate_is_not_guessed(axis, texts):
    assert [text for text in texts.split("|") if degrees(text, axis) is not None] == []


@pytest.mark.parametrize(
    "text",
    [
        *["69.5,-15.25", "(69.5, −15.25)", "69.5 -15.25", "69,5; -15,25", "69,5 -15,25"],
        *["69°30'N 015°15'W", "69°30'N,15.25W", "N 69 30 W 15 15", "69 30,0 N, 15 15,0 V"],
        *["69-30N/015-15W", "69°30'N - 015°15'W", "6930N01515W", "N69°30'W15°15'"],
        *["15°15'W 69°30'N", "69 30 -15 15", "69.5,15°15'W"],
    ],
)
def test_pair_is_read_however_it_is_parted(text):
    assert position(text, "here") == (69.5, -15.25)


@pytest.mark.parametrize(
    "text",
    [
        *["", "69.5", "69,5,15", "69,5,15,5", "69 30 15", "69,15 30", "69 75 15 30", "N 69 30"],
        *[
            "69° 30",
            "69N 15N",
            "15E 69",
            "69.5,15.2,3",
            "69.5,15,3",
            "69°30'N",
            "69,5N",
            "1 " * 10_000,
        ],
    ],
    ids=lambda text: text[:20],
)
def test_ambiguous_or_incomplete_pair_is_refused(text):
    with pytest.raises(InputError, match=r"^here: this is not clearly a latitude and a longitude"):
        position(text, "here")


@given(st.floats(-90, 90), st.floats(-180, 360), st.sampled_from([",", ", ", " ", ";"]))
def test_printed_floats_keep_their_bits(lat, lon, between):
    assert position(f"{lat}{between}{lon}", "here") == (lat, lon)


@given(
    st.integers(-90 * 600, 90 * 600),
    st.integers(-180 * 600, 180 * 600),
    st.sampled_from(["{d}°{m}'{h}", "{h} {d} {m}", "{d:03}-{m}{h}", "{s}{d} {m}", "{s}{d}°{m}′"]),
    st.sampled_from(".,"),
    st.sampled_from([" ", ", ", " / "]),
)
def test_tenths_of_minutes_read_back(lat, lon, form, mark, between):
    def written(tenths, letters):
        whole, rest = divmod(abs(tenths), 600)
        minutes = f"{rest // 10:02}{mark}{rest % 10}"
        return form.format(d=whole, m=minutes, h=letters[tenths < 0], s="-" * (tenths < 0))

    text = written(lat, "NS") + between + written(lon, "EW")
    assert position(text, "here") == pytest.approx((lat / 600, lon / 600), abs=1e-12)


@given(st.text("0159 .,-°'\"NSEWe", max_size=12))
def test_any_text_gives_a_latitude_or_none(text):
    assert abs(degrees(text, "lat") or 0) <= 90
