"""The first administrator, who has nobody to make their account."""

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.http import require_http_methods

from railops.messages import msg
from railops.staff.changes import FIRST_SET_UP
from railops.staff.models import Role, Staff
from railops.staff.roster import save_staff


def is_wanted() -> bool:
    """Whether the railway has no administrator yet."""
    return not Staff.objects.filter(role=Role.ADMINISTRATOR).exists()


def setup_code() -> str:
    """`railops serve` prints it, so it is known only to whoever runs the server."""
    return salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:16]  # English only


def _at_the_server_itself(request: HttpRequest) -> bool:
    local = request.META["REMOTE_ADDR"] in ("127.0.0.1", "::1") and "X-Forwarded-For" not in request.headers
    published = settings.PUBLIC_URL or settings.PROXY
    return local and not published and request.get_host().startswith(("127.0.0.1", "localhost", "[::1]"))


@transaction.atomic
def _appoint(*, username: str, name: str, password: str) -> Staff:
    if not is_wanted():
        raise Http404
    return save_staff(username, by=FIRST_SET_UP, new=True, name=name, role=Role.ADMINISTRATOR, password=password)


@login_not_required
@require_http_methods(["GET", "POST"])
def first_administrator(request: HttpRequest) -> HttpResponse:
    if not is_wanted():
        raise Http404
    typed, faults = request.POST or request.GET, []
    needs_code = Staff.objects.exists() or not _at_the_server_itself(request)
    if request.method == "POST":
        try:
            if needs_code and not constant_time_compare(typed.get("code", "").strip(), setup_code()):
                raise ValueError(msg("That is not the set-up code that the server printed when it started"))
            if typed.get("password") != typed.get("again"):
                raise ValueError(msg("The two passwords differ"))
            staff = _appoint(
                username=typed.get("username", ""), name=typed.get("name", ""), password=typed.get("password", "")
            )
        except ValueError as error:
            faults.append(str(error))
        else:
            login(request, staff, "django.contrib.auth.backends.ModelBackend")
            return redirect("administration")
    context = {"needs_code": needs_code, "typed": typed, "faults": faults}
    return render(request, "administration/first.html", context, status=400 if faults else 200)
