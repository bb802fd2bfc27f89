"""The sign-in page, and what django-axes needs to throttle it."""

from collections.abc import Mapping
from datetime import timedelta
from functools import cached_property
from typing import Any

from django.conf import settings
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from railops.staff.models import Staff


class SignIn(LoginView):
    template_name = "login.html"
    redirect_authenticated_user = True

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return super().get(request, *args, **kwargs) if Staff.objects.exists() else redirect("first_administrator")

    @cached_property
    def training_logins(self) -> list[str]:
        """The user names to suggest on a training line: those of the demo's that exist here."""
        names = Staff.objects.filter(is_active=True).order_by("pk").values_list("username", flat=True)
        return [*names.filter(username__endswith=".sm1")[:5], *names.filter(username__in=("inspector", "admin"))]


def name_tried(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    """Every spelling that would sign in as one person counts against that person."""
    return (credentials or request.POST).get("username", "").strip().lower()[:255]


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    wait = settings.AXES_COOLOFF_TIME
    context = {"minutes": wait // timedelta(minutes=1), "next": request.POST.get("next", "")}
    response = render(request, "login.html", context, status=429)
    response["Retry-After"] = str(wait.seconds)
    return response
