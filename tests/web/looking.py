"""Reading a page in the browser."""

import math
from io import BytesIO

from matplotlib.colors import to_hex
from matplotlib.image import imread


def column(page, place):
    return page.locator(f"tbody td:nth-child({place})").all_inner_texts()


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value.path()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def loaded(page):
    """Wait until a run's page can play."""
    page.wait_for_selector("#replay[aria-busy=false]")


def view_of(chart):
    """The latitude and longitude of a chart's middle, and its width in km, once it is drawn."""
    return chart.evaluate("""async ({ dataset }) => {
        await new Promise(requestAnimationFrame);
        return [dataset.lat, dataset.lon, dataset.widthKm].map(Number);
    }""")


def pixel_of(chart, lat, lon):
    """Where a place lies in the window, by Mercator's projection of a sphere."""
    (middle_lat, middle_lon, width_km), box = view_of(chart), chart.bounding_box()
    a_radian = 6378.137 * math.cos(math.radians(middle_lat)) * (box["width"] - 2) / width_km
    north, middle = (math.asinh(math.tan(math.radians(own))) for own in (lat, middle_lat))
    east = math.radians((lon - middle_lon + 180) % 360 - 180)
    return (
        box["x"] + box["width"] / 2 + east * a_radian,
        box["y"] + box["height"] / 2 - (north - middle) * a_radian,
    )


def colours_at(page, *pixels):
    """As "#rrggbb", from a screenshot."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    image = imread(BytesIO(page.screenshot()))
    return [to_hex(image[round(y), round(x)]) for x, y in pixels]
