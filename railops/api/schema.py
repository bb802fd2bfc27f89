"""What we add to the OpenAPI description: the actions, from their own fields, and the errors."""

import inspect
from typing import Any

from drf_spectacular.authentication import TokenScheme
from pydantic.json_schema import GenerateJsonSchema

from railops.workflow.action import Action
from railops.workflow.actions import GROUPS


class OurTokenScheme(TokenScheme):  # type: ignore[no-untyped-call]
    target_class = "railops.api.requests.TokenAuthentication"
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
    "400": "Invalid: the body, a filter or the host name",
    "401": "No token, or one that is not known",
    "403": "Not this user's to do or to read",
    "404": "Something that the address names does not exist",
    "406": "The Accept header rules out JSON",
    "413": "The body is far too large to take in",
    "415": "The body is not sent as JSON",
    "500": "RailOps failed",
    "503": "The database is busy or does not answer, or the disk is full",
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
            if not action.reads_back_pn:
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
            status: {"description": meaning, "content": _json("Answer")} for status, meaning in outcomes.items()
        },
    }
    return {"post": operation}


def add_errors(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """Every error has the shape of an action's answer."""
    for path, operations in result["paths"].items():
        for method, operation in operations.items():
            answers = operation["responses"]
            is_a_file = "202" in answers or any("application/json" not in each["content"] for each in answers.values())
            only_if = {
                "403": path.startswith(("/api/v1/stations/{code}/", "/api/v1/authorities/{id}/")),  # lists just omit
                "404": "{" in path,
                "406": not is_a_file,
                "413": method == "post",
                "415": "requestBody" in operation,
            }
            for status, meaning in _ERRORS.items():
                if only_if.get(status, True):
                    answers[status] = {"description": meaning, "content": _json("Answer")}
    return result


def mend_paging(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """DRF describes a page's links with `nullable`, which OpenAPI 3.1 does not have."""
    for schema in result["components"]["schemas"].values():
        for field in schema.get("properties", {}).values():
            if field.pop("nullable", False):
                field["type"] = [field["type"], "null"]
                field.pop("example", None)  # an address at another site
    return result
