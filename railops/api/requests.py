"""How a request gets in: its token and its body."""

import json
from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed, ParseError
from rest_framework.parsers import JSONParser

from railops.staff.models import ApiToken, Staff

_DEPTH_LIMIT = 5


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[Staff, None]:
        staff = Staff.objects.filter(tokens__digest=ApiToken.digest_of(key), is_active=True).first()
        if staff is None:
            raise AuthenticationFailed("This token is not known, or has been revoked.")
        return staff, None


class ShallowJSONParser(JSONParser):
    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        # Some versions of DRF read past Django's limit.
        if len(raw := stream.read(settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1)) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            raise RequestDataTooBig
        try:
            body = json.loads(raw)
        except ValueError as error:
            raise ParseError(f"The body is not JSON: {error}") from error
        except RecursionError as error:
            raise ParseError("The body is nested too deeply.") from error
        _check_depth(body, _DEPTH_LIMIT)
        return body


def _check_depth(value: Any, levels: int) -> None:
    if isinstance(value, dict | list):
        if not levels:
            raise ParseError("The body is nested too deeply.")
        for item in value.values() if isinstance(value, dict) else value:
            _check_depth(item, levels - 1)
