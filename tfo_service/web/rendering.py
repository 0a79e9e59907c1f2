"""Filling in a page."""

from importlib.resources import files
from typing import Any
from urllib.parse import quote, urlencode

from fastapi import Request
from fastapi.responses import HTMLResponse

from tfo_service.core.sweep import as_text
from tfo_service.reporting.charts.risk import REACH_HOURS, RISK_CLASSES
from tfo_service.reporting.html import environment
from tfo_service.web.bokeh_js import chart_lack
from tfo_service.web.listing import PAGE_ROWS


def link(path: str, /, **parameters: Any) -> str:
    """An address with the parameters that are not empty.

    Names go in the query, since a path cannot hold one such as "..", or one with a slash.
    """
    given = {key: value for key, value in parameters.items() if value not in (None, "")}
    return f"{path}?{urlencode(given, doseq=True, quote_via=quote)}".removesuffix("?")


def time_left(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s left"
    return f"{seconds / 60:.0f} min left" if seconds < 5400 else f"{seconds / 3600:,.1f} h left"


# Chromium would fetch an icon anew whenever a replay puts another hour in the address.
_ICON = "data:image/svg+xml," + quote(files(__package__).joinpath("static/icon.svg").read_bytes())
_TEMPLATES = environment("tfo_service.web")
_TEMPLATES.globals.update(link=link, time_left=time_left, page_rows=PAGE_ROWS, as_text=as_text)
_TEMPLATES.globals.update(
    icon=_ICON, chart_lack=chart_lack, risk_classes=RISK_CLASSES, usual_reach_hours=REACH_HOURS
)


def render(request: Request, template: str, status: int = 200, **values: Any) -> HTMLResponse:
    """Fill in a template. It also gets the request's `path`, and `here` for links to itself."""

    def here(path: str = request.scope["path"], **changes: Any) -> str:
        """This page's address, but for the changes."""
        query = request.query_params
        return link(path, **{**{key: query.getlist(key) for key in query}, **changes})

    page = _TEMPLATES.get_template(template)
    return HTMLResponse(page.render(values, here=here, path=request.scope["path"]), status)
