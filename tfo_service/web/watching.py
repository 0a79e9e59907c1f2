"""The pages of the watches."""

import gzip
import re
from typing import NamedTuple, Self

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from tfo_service.core.rows import records_of
from tfo_service.errors import UnknownNameError
from tfo_service.library import watch_list
from tfo_service.web.parameters import TheAccess, TheAdvice
from tfo_service.web.rendering import render

router = APIRouter(include_in_schema=False)
_LOUD = re.compile(r"([A-Z][A-Z -]+): (.*)")
_BY_CHOICE = "REPLAY", "PAST ADVICE", "EXERCISE", "MADE-UP WEATHER", "MADE UP"
_OF_THE_FEED = "NO FEED", "SILENT", "REPLAY"


class Notice(NamedTuple):
    """A warning, with the capitals that begin it as its kind."""

    kind: str
    text: str

    @classmethod
    def of(cls, warning: str) -> Self:
        found = _LOUD.fullmatch(warning)
        return cls(found[1], found[2]) if found else cls("", warning)


@router.get("/watch")
def watch(request: Request, access: TheAccess, watch: str = "", at: str = "") -> HTMLResponse:
    if not watch:
        return render(request, "watches.html", watches=watch_list.statuses(access))
    shown = watch_list.shown(access, watch, at)
    troubles = list(map(Notice.of, shown.troubles))
    own = list(map(Notice.of, shown.issue.warnings.splitlines())) if shown.issue else []
    kinds = {notice.kind for notice in troubles}
    others = [n for n in own if n.kind != "ADRIFT" and n not in troubles]
    others = [n for n in others if not (n.kind in kinds and n.kind in _OF_THE_FEED)]
    loud = [*troubles, *(n for n in others if n.kind not in ("", "STALE"))]
    return render(
        request,
        "watch.html",
        kept=shown.status,
        issue=shown.issue,
        at=at,
        troubles=troubles,
        alarms=[notice for notice in loud if notice.kind not in _BY_CHOICE],
        labels=[notice for notice in loud if notice.kind in _BY_CHOICE],
        adrift=[notice for notice in own if notice.kind == "ADRIFT"],
        stale=[notice for notice in others if notice.kind == "STALE"],
        notes=[notice for notice in others if not notice.kind],
        history=records_of(*shown.others),
        position=_position,
    )


@router.get("/watch/chart")
def chart(shown: TheAdvice) -> Response:
    if shown.issue is None:
        raise UnknownNameError("The watch has no advice yet.")
    return Response(gzip.decompress(shown.issue.chart), media_type="application/json")


@router.get("/watch/coast")
def coast(access: TheAccess, watch: str, digest: str) -> Response:
    content = gzip.decompress(watch_list.stored_coast(access, watch, digest))
    return Response(content, media_type="application/json")


def _position(lat: float, lon: float) -> str:
    """In degrees and minutes, as they are read out at sea."""

    def part(degrees: float, signs: str, width: int) -> str:
        whole, tenths = divmod(round(abs(degrees) * 600), 600)
        return f"{whole:0{width}}°{tenths / 10:04.1f}′{signs[degrees < 0]}"

    return f"{part(lat, 'NS', 2)} {part(lon, 'EW', 3)}"
