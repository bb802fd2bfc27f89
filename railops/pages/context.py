"""What every template is given."""

from typing import Any

from django.http import HttpRequest
from django.template.backends.utils import csrf_input
from django.utils.functional import SimpleLazyObject

from railops.layout.models import the_railway
from railops.pages.strip import Strip
from railops.staff.models import Role, Staff


def for_every_page(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)  # a malformed request is turned away before it has one
    reads_records = isinstance(user, Staff) and user.role != Role.ADMINISTRATOR
    return {
        "railway": the_railway(),
        "strip": Strip(request) if reads_records else None,  # a station's pages show that station's instead
        "csrf_input": SimpleLazyObject(lambda: csrf_input(request)),  # made once, for all the forms of the page
    }
