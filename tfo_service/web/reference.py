"""The API's page, made from its OpenAPI document. The usual viewers load scripts from elsewhere."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from tfo_service.web.rendering import render

router = APIRouter(include_in_schema=False)
_Json = dict[str, Any]


class _Parameter(NamedTuple):
    name: str
    description: str
    is_required: bool
    choices: list[str]
    default: Any


class _Operation(NamedTuple):
    path: str
    description: str
    parameters: list[_Parameter]
    fields: list[str]


@router.get("/docs")
def reference(request: Request) -> HTMLResponse:
    document = request.app.openapi()
    operations = list(_operations(document))
    return render(request, "reference.html", about=document["info"], operations=operations)


def _operations(document: _Json) -> Iterator[_Operation]:
    for path, methods in document["paths"].items():
        operation = methods["get"]
        parameters = [_parameter(document, given) for given in operation.get("parameters", ())]
        body = operation["responses"]["200"]["content"].get("application/json", {})
        fields = _inner(document, body.get("schema", {})).get("properties", {})
        if "rows" in fields:
            row = fields["rows"]["items"]
            kinds = (_inner(document, kind) for kind in row.get("anyOf", [row]))
            fields = {name: None for kind in kinds for name in kind.get("properties", {})}
        parameters.sort(key=lambda parameter: not parameter.is_required)
        yield _Operation(path, operation["description"], parameters, list(fields))


def _parameter(document: _Json, given: _Json) -> _Parameter:
    schema = given["schema"]
    choices = _inner(document, schema).get("enum", [])
    default = schema.get("default")
    return _Parameter(given["name"], given["description"], given["required"], choices, default)


def _inner(document: _Json, schema: _Json) -> _Json:
    """What a reference or a list is of."""
    inner: _Json = schema.get("items", schema)
    if "$ref" in inner:
        inner = document["components"]["schemas"][inner["$ref"].rpartition("/")[2]]
    return inner
