"""A sign-in lasts for as long as it is used. This is Django's store of sessions, and the middleware that renews one."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.conf import settings
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db import DatabaseError, connection, transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from railops.pages.middleware import View
from railops.prepared import prepared

RENEWED_EVERY = timedelta(hours=1)


@prepared
def _unexpired(key: str | None, now: datetime) -> QuerySet[Session]:
    return Session.objects.filter(pk=key, expire_date__gt=now)


class SessionStore(db.SessionStore):  # stored sessions are signed with the name of this class
    ends_at: datetime | None = None  # once it has been read

    def _get_session_from_db(self) -> Session | None:
        stored = next(iter(_unexpired(self.session_key, timezone.now())), None)
        if stored is None:
            self._session_key = None  # as Django does, so that a key which a stranger chose is never taken up
        self.ends_at = stored.expire_date if stored else None
        return stored

    def renew_if_due(self) -> bool:
        """Only its end is written, so that what another request has just put in the session stays."""
        new_end = timezone.now() + timedelta(seconds=settings.SESSION_COOKIE_AGE)  # the clock that Django ends it by
        if self.modified or not self.ends_at or new_end - self.ends_at < RENEWED_EVERY:
            return False
        try:
            with _without_waiting(), transaction.atomic():
                unlocked = Session.objects.filter(pk=self.session_key).select_for_update(skip_locked=True)
                return bool(Session.objects.filter(pk__in=unlocked).update(expire_date=new_end))
        except DatabaseError:
            return False  # the next request tries again, and there are hours in hand


@contextmanager
def _without_waiting() -> Iterator[None]:
    """Within this, a write to a busy SQLite database fails at once. No page should wait for its renewal."""
    if connection.vendor != "sqlite":
        yield
        return
    with connection.cursor() as cursor:
        [usual] = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout = 0")
        try:
            yield
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual}")


def renewed_while_used(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        response, session = get_response(request), request.session
        if response.status_code < 500 and isinstance(session, SessionStore) and session.renew_if_due():
            response.set_cookie(
                settings.SESSION_COOKIE_NAME,
                session.session_key or "",
                max_age=settings.SESSION_COOKIE_AGE,
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=settings.SESSION_COOKIE_HTTPONLY,
                samesite=settings.SESSION_COOKIE_SAMESITE,
            )
        return response

    return middleware
