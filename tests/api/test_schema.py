"""The OpenAPI description is valid, and is true of what the API answers."""

import json
from importlib.resources import files

import jsonschema_rs
import pytest
from django.db import OperationalError
from django.test import Client
from jsonschema_specifications import REGISTRY
from referencing.jsonschema import DRAFT202012
from rest_framework.test import APIClient

from railops.workflow.actions import ACTIONS

VOCABULARIES = "https://json-schema.org/draft/2020-12/meta/"
KEYWORDS = {
    word
    for address in REGISTRY
    if address.startswith(VOCABULARIES)
    for word in REGISTRY.contents(address)["properties"]
}


@pytest.fixture(scope="module")
def schema():
    return Client().get("/api/v1/schema/").json()


def keywords(shape):
    yield from (word for word in shape if not word.startswith("x-"))
    for inner in DRAFT202012.subresources_of(shape):
        yield from keywords(inner) if isinstance(inner, dict) else ()


def test_it_is_valid_openapi_3_1_and_has_every_action(schema):
    # The OpenAPI Initiative's own schema. It does not look inside the shapes, which are JSON Schema.
    official = files("drf_spectacular.validation").joinpath("openapi_3_1_schema.json").read_bytes()
    jsonschema_rs.validate(json.loads(official), schema)
    operations = [operation for path in schema["paths"].values() for operation in path.values()]
    parameters = {repr(each): each["schema"] for operation in operations for each in operation.get("parameters", ())}
    for name, shape in (schema["components"]["schemas"] | parameters).items():
        jsonschema_rs.meta.validate(shape)
        assert set(keywords(shape)) <= KEYWORDS, name
    assert all(f"/api/v1/stations/{{code}}/actions/{name}/" in schema["paths"] for name in ACTIONS)
    assert schema["components"]["schemas"]["GiveLineClear"]["required"] == ["train", "with"]
    assert "tokenAuth" in schema["components"]["securitySchemes"]


def test_it_lists_the_answers_that_each_kind_of_endpoint_gives_and_no_others(schema, api, shift, monkeypatch):
    paper = shift.t510()
    desk, neighbour = api("gt.sm1"), api("bn.sm1")
    desk.raise_request_exception = False
    note = "stations/{code}/actions/diary_note/"
    endpoints = [
        *(("get", path) for path in ("stations/", "entries/", "authorities/", "{dataset}.{kind}")),
        *(("get", path) for path in ("authorities/{id}/", "authorities/{id}/pdf/")),
        *(("post", path) for path in (note, f"{note}check/")),
    ]

    def failing(error):
        def fail(*_):
            raise error

        return fail

    def answers(method, path):
        address = "/api/v1/" + path.format(code="GT", id=paper.pk, dataset="entries", kind="csv")

        def send(client, to=address, content_type="application/json", **extra):
            return client.generic(method.upper(), to, '{"note": "Quiet"}', content_type, **extra)

        yield from (send(client) for client in (desk, neighbour, APIClient(), api("gt.sm2")))
        yield send(desk, "/api/v1/" + path.format(code="XX", id=0, dataset="none", kind="csv"))
        yield send(desk, content_type="text/plain")
        yield send(desk, HTTP_ACCEPT="text/html")
        yield send(desk, HTTP_HOST="elsewhere.invalid")
        if method == "post":
            yield send(desk, CONTENT_LENGTH=str(10**9))
        for error in (OperationalError(), KeyError()):
            with monkeypatch.context() as patch:
                patch.setattr("railops.staff.models.ApiToken.digest_of", failing(error))
                yield send(desk)

    for method, path in endpoints:
        described, given = schema["paths"][f"/api/v1/{path}"][method]["responses"], set()
        for answer in answers(method, path):
            given.add(status := str(answer.status_code))
            if answer["Content-Type"] == "application/json":
                shape = described[status]["content"]["application/json"]["schema"]
                jsonschema_rs.validate(shape | {"components": schema["components"]}, answer.json())
        assert given == described.keys(), path
