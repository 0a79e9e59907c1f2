"""The dashboard, gathered, and how it tells of an error."""

from http import HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.gzip import GZipMiddleware
from fastapi.responses import JSONResponse, PlainTextResponse
from fastapi.staticfiles import StaticFiles
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from tfo_service.errors import InputError, TfoError, UnknownNameError
from tfo_service.library.access import Access
from tfo_service.reporting.html import style_sheet
from tfo_service.version import __version__
from tfo_service.web import api, bokeh_js, metrics, pages, reference, watching
from tfo_service.web.guard import Guard
from tfo_service.web.rendering import render

_ABOUT = (
    "Everything that the dashboard shows, read-only. A table is an object with its rows, their "
    "total over all pages, and warnings about the study. An error is an object with a detail: "
    "400 for a bad parameter, 404 for an unknown name, and 503 if the database cannot be read."
)


class Error(BaseModel):
    detail: str


def make_app(location: str, guard: Guard) -> FastAPI:
    """The dashboard for the database at `location`, with `guard` in front of every request."""
    # FastAPI's own pages of documentation load scripts from elsewhere. `reference` replaces them.
    app = FastAPI(
        title="tfo", description=_ABOUT, version=__version__, docs_url=None, redoc_url=None
    )
    app.state.access = Access(location)
    app.include_router(api.router, responses={"4XX": {"model": Error}, 503: {"model": Error}})
    app.include_router(pages.router)
    app.include_router(watching.router)
    app.include_router(reference.router)
    app.include_router(metrics.router)
    app.get("/health", include_in_schema=False)(_health)
    app.get("/style.css", include_in_schema=False)(_shared_style)
    if scripts := bokeh_js.folder():
        app.mount("/static/bokeh", StaticFiles(directory=scripts))
    app.mount("/static", StaticFiles(packages=[("tfo_service.web", "static")]))
    for kind in TfoError, HTTPException, RequestValidationError:
        app.add_exception_handler(kind, _tell)
    app.add_middleware(GZipMiddleware, compresslevel=4)
    # The middleware that is added last runs first, so nothing is answered before the guard.
    app.middleware("http")(guard)
    return app


async def _health() -> Response:
    return PlainTextResponse("ok")


async def _shared_style() -> Response:
    return Response(style_sheet(), media_type="text/css")


def _tell(request: Request, error: Exception) -> Response:
    status, detail = _explain(error)
    if request.scope["path"].startswith("/api/"):
        return JSONResponse({"detail": detail}, status)
    return render(request, "error.html", status, title=HTTPStatus(status).phrase, detail=detail)


def _explain(error: Exception) -> tuple[int, str]:
    if isinstance(error, RequestValidationError):
        faults = (f'"{fault["loc"][1]}": {fault["msg"]}.' for fault in error.errors())
        return 400, " ".join(dict.fromkeys(faults))
    if isinstance(error, HTTPException):
        known = {404: "There is nothing at this address.", 405: "The dashboard is read-only."}
        return error.status_code, known.get(error.status_code, error.detail)
    if isinstance(error, InputError):
        # Where there is no database yet, that is said on top of the unknown name.
        is_unknown = any(isinstance(e, UnknownNameError) for e in (error, error.__context__))
        return 404 if is_unknown else 400, str(error)
    return 503, str(error)
