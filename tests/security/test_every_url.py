"""Every URL, as every kind of user. A URL that is not in the table fails."""

import io
from dataclasses import dataclass, field
from http.cookies import SimpleCookie

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.core.management import call_command
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve
from django.utils.http import urlsafe_base64_encode

from railops.audit.datasets import DATASETS
from railops.findings.models import Finding
from railops.jobs import queue, schedule
from railops.register.models import Entry, Outcome
from railops.staff.models import ApiToken
from railops.staff.roster import save_staff
from tests.shift import TRAIN

OFF_DUTY, ON_DUTY, INSPECTOR, ADMIN = "gt.sm2", "gt.sm1", "inspector", "admin"
USERS = ("", "vlg.sm1", OFF_DUTY, ON_DUTY, INSPECTOR, ADMIN)  # nobody, and another station's staff, come first
SIGNED_IN, READERS = USERS[1:], (OFF_DUTY, ON_DUTY, INSPECTOR)


@dataclass
class Url:
    address: str
    allowed: tuple
    post: dict | None = None
    writers: tuple = field(default=(), kw_only=True)  # who may add to the register there, other than a refusal


def gt(path, allowed=READERS, *more, **options):
    return Url(f"/stations/GT/{path}", allowed, *more, **options)


URLS = [
    *(Url(path, USERS) for path in ("/healthz", "/login/", "/check/", "/check/{code}/", "/api/v1/schema/")),
    Url("/password/{uid}/{reset}/", USERS),
    Url("/preferences/", USERS, {"theme": "night"}),
    Url("/setup/", ()),
    Url("/logout/", USERS, {}),
    *(Url(path, SIGNED_IN) for path in ("/", "/password/", "/overview/", "/files/", "/chart/", "/proof/")),
    *(Url(path, SIGNED_IN) for path in ("/proof/seals.jsonl", "/proof/public-key.pem", f"/journey/?train={TRAIN}")),
    *(Url(f"{prefix}/{name}/", SIGNED_IN) for name in DATASETS for prefix in ("/records", "/api/v1")),
    Url("/records/entries.csv", SIGNED_IN, {}),
    Url("/overview/check/", SIGNED_IN, {}),
    Url("/past/?station=GT", READERS),
    Url("/proof/", READERS, {"station": "GT", "first": "2026-01-01", "last": "2999-12-31"}),
    Url("/findings/{finding}/", READERS),
    Url("/findings/{finding}/", (INSPECTOR,), {"step": "note_finding", "remarks": "Why?"}, writers=(INSPECTOR,)),
    Url("/files/{job}/", (INSPECTOR,)),
    *(gt(path) for path in ("", "pulse/", "actions/", "register/", "private-numbers/", "timetable/", "checklist/")),
    gt("catch-up/"),
    *(gt(path) for path in ("books/diary/", "books/diary.pdf", "authorities/{paper}/")),
    *(gt(f"authorities/{{paper}}/{name}.pdf") for name in ("copy", "print-1")),
    *(gt(f"outage/{path}") for path in ("", "kit.pdf", "last-known/")),
    gt("outage/reserve-sheet-3.pdf", (INSPECTOR,)),
    *(Url(path, USERS) for path in ("/last-known/", "/last-known/railops/outage.css", "/last-known-worker.js")),
    gt("spoken/", READERS, {"entry": "1"}),
    gt("actions/diary_note/", (OFF_DUTY, ON_DUTY)),
    gt("actions/block_line/", (OFF_DUTY, ON_DUTY), {"line": "2", "reason": "Wagon"}, writers=(ON_DUTY,)),
    gt("actions/inspector_visit/", (INSPECTOR,), {}, writers=(INSPECTOR,)),
    *(Url(f"/administration/{path}", (ADMIN,)) for path in ("", "layout/", "layout/in-force.yaml", "timetable/")),
    Url("/administration/staff/changes/", (ADMIN, INSPECTOR)),
    *(Url(f"/administration/staff/{path}", (ADMIN,)) for path in ("", "new/", "{member}/")),
    Url("/administration/sheets/", (ADMIN,), {}),
    Url("/api/v1/stations/", SIGNED_IN),
    Url("/api/v1/entries.csv", SIGNED_IN),
    Url("/api/v1/stations/GT/actions/check_clock/", (OFF_DUTY, ON_DUTY), {}, writers=(ON_DUTY,)),
    Url("/api/v1/stations/GT/actions/check_clock/check/", (OFF_DUTY, ON_DUTY), {}),
    Url("/api/v1/authorities/{paper}/", READERS),
    Url("/api/v1/authorities/{paper}/pdf/", READERS, writers=(ON_DUTY,)),
    *(Url(f"/api/v1/exports/{{job}}/{path}", (INSPECTOR,)) for path in ("", "file/")),
]


def routes(patterns, prefix=""):
    for each in patterns:
        route = prefix + str(each.pattern)
        yield from routes(each.url_patterns, route) if isinstance(each, URLResolver) else [route]


def test_the_table_has_every_url():
    blanks = dict.fromkeys(("code", "uid", "reset", "finding", "job", "paper", "member"), "1")
    known = {resolve(url.address.format(**blanks).split("?")[0]).route for url in URLS}
    assert known == set(routes(get_resolver().url_patterns))


@pytest.fixture
def blanks(shift):
    paper, inspector = shift.t510(), shift.user(INSPECTOR)
    shift.attempt("GT", "train_entered", train=TRAIN, side="CHZ")
    shift.do("GT", "diary_note", note=f"Seen by {TRAIN}")
    shift.do("GT", "issue_reserve_sheet", user=INSPECTOR)
    call_command("inspect", stdout=io.StringIO())
    job = queue.order_export(inspector, DATASETS["entries"], {}, "xlsx")
    schedule.run_what_is_due()
    member = save_staff(ADMIN, name="Administrator", role="administrator")
    return {
        **{"code": paper.code, "paper": paper.pk, "job": job.pk, "member": member.pk},
        "finding": Finding.objects.filter(station__code="GT").first().pk,
        "uid": urlsafe_base64_encode(str(member.pk).encode()),
        "reset": default_token_generator.make_token(member),
    }


@pytest.mark.parametrize("user", USERS, ids=lambda user: user or "nobody")
def test_each_user_gets_what_is_theirs_and_no_more(shift, blanks, user):
    done = Entry.objects.exclude(outcome=Outcome.REFUSED)
    token = {"Authorization": f"Token {ApiToken.make(shift.user(user))}"} if user else {}
    client = Client(headers=token)
    if user:
        client.force_login(shift.user(user))
    session = client.cookies.output(header="", sep=";")

    def visit(url, method):
        address = url.address.format(**blanks)
        client.cookies = SimpleCookie("" if address.startswith("/api/") else session)
        options = {"content_type": "application/json"} if address.startswith("/api/") and method == "post" else {}
        with transaction.atomic():
            before = done.count()
            reply = getattr(client, method)(address, url.post if method == "post" else None, **options)
            body, wrote = reply.getvalue(), done.count() > before
            transaction.set_rollback(True)
        turned_away = reply.status_code in (401, 403, 404) or reply.get("Location", "").startswith("/login/?next")
        return reply.status_code, turned_away, wrote, body

    for url in URLS:
        own, other = ("get", "post") if url.post is None else ("post", "get")
        status, turned_away, wrote, body = visit(url, own)
        assert status < 500, url
        if user in url.allowed:
            assert status < 400 or (status, user) == (409, OFF_DUTY), (url, status)
            assert not turned_away or url.address == "/logout/", url
        else:
            assert turned_away or (status, url.address) == (400, "/findings/{finding}/"), (url, status)
        assert wrote == (user in url.writers), url
        status, _, wrote, other_body = visit(url, other)
        assert (status < 500, wrote) == (True, False), url
        if user not in READERS and url.address not in ("/check/{code}/", f"/journey/?train={TRAIN}"):
            assert TRAIN.encode() not in body + other_body, url
        elif user not in READERS and "journey" in url.address:
            assert b"T/510" not in body
