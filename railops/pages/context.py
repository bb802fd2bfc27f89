from typing import Any

from django.http import HttpRequest

from railops.layout.models import Railway


def railway(request: HttpRequest) -> dict[str, Any]:
    return {"railway": Railway.objects.first()}
