"""What the administrator's pages share: the check of the role, and the taking of an upload."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponseBase

from railops.files.text import BadFile, too_large
from railops.messages import msg
from railops.pages.access import signed_in
from railops.staff.models import Role

View = Callable[..., HttpResponseBase]


def for_administrators(view: View) -> View:
    @wraps(view)
    def checked(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        if signed_in(request).role != Role.ADMINISTRATOR:
            raise PermissionDenied(msg("This is for the administrator."))
        return view(request, **arguments)

    return checked


def uploaded(request: HttpRequest, limit: int) -> "UploadedFile[bytes]":
    """The file that was sent, of at most `limit` bytes. Raises BadFile."""
    file = request.FILES.get("file")
    if not isinstance(file, UploadedFile):
        raise BadFile(msg("Choose a file first."))
    if (file.size or 0) > limit:
        raise too_large(str(file.name), limit)
    return file
