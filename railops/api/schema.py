"""The OpenAPI description of the actions, made from their own fields and from the catalogue of forms."""

import inspect
from typing import Any

from drf_spectacular.authentication import TokenScheme
from pydantic.json_schema import GenerateJsonSchema

from railops.workflow.action import Action
from railops.workflow.actions import GROUPS


class OurTokenScheme(TokenScheme):  # type: ignore[no-untyped-call]
    target_class = "railops.api.plumbing.TokenAuthentication"
    priority = 1


def _ref(name: str) -> dict[str, Any]:
    return {"$ref": f"#/components/schemas/{name}"}


def _json(name: str) -> dict[str, Any]:
    return {"application/json": {"schema": _ref(name)}}


_ANSWER = {
    "type": "object",
    "required": ["outcome", "reasons"],
    "properties": {
        "outcome": {"enum": ["accepted", "flagged", "refused", "invalid", "forbidden", "unavailable"]},
        "reasons": {"type": "array", "items": _ref("Reason")},
        **{
            name: {"type": "integer"}
            for name in ("entry", "pn", "authority", "serial", "sheet", "print", "enquiry", "failure", "restriction")
        },
        "form": {"type": ["string", "null"]},
        "advice": {"type": "string"},
        "dry_run": {"type": "boolean"},
        "checklist": {
            "type": "array",
            "items": {
                "type": "object",
                "properties": {
                    "label": {"type": "string"},
                    "rule": {"type": "string"},
                    "met": {"type": "boolean"},
                },
            },
        },
    },
}
_ERRORS = {
    "400": "Invalid",
    "401": "No token",
    "403": "Not this user's to do",
    "404": "No such station",
    "503": "The database failed",
}
_STATION = {"name": "code", "in": "path", "required": True, "schema": {"type": "string"}}
_KEY = {"name": "Idempotency-Key", "in": "header", "schema": {"type": "string"}}


class _WithoutDefaults(GenerateJsonSchema):
    """Defaults such as an empty name would read as values that a client may send."""

    def default_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])


def add_actions(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    schemas = result["components"]["schemas"]
    schemas["Answer"] = _ANSWER
    for group, actions in GROUPS.items():
        for action in actions:
            body = action.request_model().model_json_schema(
                ref_template="#/components/schemas/{model}", schema_generator=_WithoutDefaults
            )
            schemas |= body.pop("$defs", {})
            schemas[action.__name__] = body
            path = f"/api/v1/stations/{{code}}/actions/{action.name}/"
            result["paths"][path] = _operation(action, group, dry_run=False)
            if not action.reads_back:
                result["paths"][f"{path}check/"] = _operation(action, group, dry_run=True)
    return result


def _operation(action: type[Action], group: str, *, dry_run: bool) -> dict[str, Any]:
    kind = (
        "A fact: recorded, and flagged if it breaks a rule." if action.fact else "Refused unless its conditions hold."
    )
    outcomes = {"200": "How it would be answered"} if dry_run else {"201": "Accepted or flagged", "409": "Refused"}
    operation: dict[str, Any] = {
        "operationId": f"check_{action.name}" if dry_run else action.name,
        "summary": f"{action.title} (dry run)" if dry_run else action.title,
        "description": f"{kind} {inspect.cleandoc(action.__doc__ or '')}".strip(),
        "tags": [group],
        "security": [{OurTokenScheme.name: []}],
        "parameters": [_STATION] if dry_run else [_STATION, _KEY],
        "requestBody": {"required": True, "content": _json(action.__name__)},
        "responses": {
            status: {"description": meaning, "content": _json("Answer")}
            for status, meaning in (outcomes | _ERRORS).items()
        },
    }
    return {"post": operation}
