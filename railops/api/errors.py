"""Every error takes the shape of an action's answer, so that a client needs to read only one."""

from typing import Any

from django.core.exceptions import RequestDataTooBig
from rest_framework.exceptions import ParseError
from rest_framework.response import Response
from rest_framework.views import exception_handler

from railops.audit.datasets import BadQuery
from railops.pages.turning_away import body_limit
from railops.reasons import Code, Reason
from railops.workflow.answer import Answer


def answer_error(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, BadQuery):
        return Response(Answer("invalid", [Reason(Code.BAD_QUERY, fault) for fault in error.faults]).as_json(), 400)
    if isinstance(error, RequestDataTooBig):
        error = ParseError(body_limit())
    response = exception_handler(error, context)
    if response is None:
        return None
    detail = response.data["detail"]
    reasons = [Reason(getattr(detail, "code", "error"), str(detail))]
    response.data = Answer("forbidden" if response.status_code in (401, 403) else "invalid", reasons).as_json()
    return response
