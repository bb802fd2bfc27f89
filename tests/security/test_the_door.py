"""Signing in, tokens, TLS and the log."""

import logging
from datetime import timedelta
from http.client import HTTPConnection

import pytest
from axes.models import AccessAttempt
from django.core.management import call_command
from django.db import IntegrityError
from django.db.models import F
from django.test import Client

from railops.drills import training
from railops.register.models import Sheet
from railops.staff.models import ApiToken, Staff
from railops.staff.roster import save_staff
from tests.processes import Server, railops
from tests.shift import LAYOUT


def test_ten_wrong_passwords_lock_that_name_at_that_address_for_a_while(shift, client):
    def sign_in(name, password, address="127.0.0.1"):
        client.logout()
        return client.post("/login/", {"username": name, "password": password}, REMOTE_ADDR=address)

    training.set_passwords()
    spellings = ["gt.sm1", "GT.SM1", " Gt.Sm1"] * 3
    assert {sign_in(name, "wrong guess").status_code for name in spellings} == {200}
    assert sign_in("gt.sm1", "wrong guess").status_code == 429
    locked = sign_in("GT.sm1", training.PASSWORD)
    assert (locked.status_code, "Try again in 5 minutes" in locked.text) == (429, True)
    assert "wrong guess" not in str(list(AccessAttempt.objects.values()))
    assert sign_in("gt.sm2", training.PASSWORD).status_code == 302
    assert sign_in("gt.sm1", training.PASSWORD, "127.0.0.2").status_code == 302
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=6))
    assert sign_in("gt.sm1", training.PASSWORD).status_code == 302


def test_a_locked_name_is_unlocked_from_the_shell(shift, client):
    training.set_passwords()
    for _ in range(10):
        client.post("/login/", {"username": "gt.sm1", "password": "wrong guess"})
    right = {"username": "gt.sm1", "password": training.PASSWORD}
    assert client.post("/login/", right).status_code == 429
    call_command("unlock", "GT.SM1")
    assert client.post("/login/", right).status_code == 302


@pytest.mark.parametrize("name", ["x" * 5000, "a\0b", "", "\ud7ff😀"], ids=range(4))
def test_any_name_can_be_tried(shift, client, name):
    assert client.post("/login/", {"username": name, "password": "wrong"}).status_code == 200


def test_a_token_is_stored_hashed_and_ends_with_its_revocation_or_its_owner(shift, client):
    def works(token):
        return client.get("/api/v1/stations/", headers={"Authorization": f"Token {token}"}).status_code == 200

    first, second = (ApiToken.make(shift.user(name)) for name in ("gt.sm1", "gt.sm2"))
    assert (works(first), works(second)) == (True, True)
    assert first not in str(list(ApiToken.objects.values()))
    assert not works(ApiToken.objects.first().digest)
    shift.user("gt.sm1").tokens.all().delete()
    Staff.objects.filter(username="gt.sm2").update(is_active=False)
    assert (works(first), works(second)) == (False, False)
    for active in (False, True):
        save_staff("gt.sm2", active=active)
    assert not works(second)


def test_a_new_installation_has_its_own_key_and_no_password(tmp_path):
    keys = set()
    for data in (tmp_path / "one", tmp_path / "two"):
        railops("import-layout", LAYOUT, data=data)
        railops(
            "staff", "gt.sm1", "--name", "Station Master", "--role", "station_master", "--stations", "GT", data=data
        )
        tried = "[each.check_password(word) for each in Staff.objects.all() for word in ('', 'training')]"
        script = f"print(settings.SECRET_KEY, {tried})"

        command = f"from django.conf import settings; {script}"
        key, said = railops("shell", "-v0", "-c", command, data=data).stdout.split(" ", 1)
        assert said.strip() == "[False, False]"
        keys.add(key)
    assert len(keys) == 2


def test_behind_a_tls_proxy_the_deployment_check_is_clean_and_plain_http_is_turned_back(tmp_path):
    behind = {"data": tmp_path, "RAILOPS_PROXY": "localhost"}
    assert railops("check", "--deploy", "--fail-level", "WARNING", **behind).returncode == 0
    with Server(REDIS_URL="unused by a web process", **behind) as server:

        def get(path, **headers):
            link = HTTPConnection("127.0.0.1", server.port)
            link.request("GET", path, headers={name.replace("_", "-"): value for name, value in headers.items()})
            return link.getresponse()

        assert get("/healthz").status == 200
        assert get("/setup/").headers["Location"].startswith("https://")
        assert get("/setup/", X_Forwarded_Proto="http").headers["Location"].startswith("https://")
        page = get("/setup/", X_Forwarded_Proto="https")
        assert b'name="code"' in page.read()
    assert "Secure" in page.headers["Set-Cookie"]
    assert "max-age" in page.headers["Strict-Transport-Security"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    assert page.headers["Content-Security-Policy"].startswith("default-src 'self'")


def test_an_error_that_quotes_private_numbers_is_logged_without_them(shift, api, monkeypatch):
    secret, lines = Sheet.objects.first().secret, []
    [handler] = logging.getLogger("railops").handlers
    monkeypatch.setattr(handler, "emit", lambda record: lines.append(handler.format(record)))

    def fail(*_):
        try:
            raise ValueError("PN 47")
        except ValueError as error:
            raise IntegrityError(f"Failing row contains ({secret})") from error

    monkeypatch.setattr("railops.register.chain.append", fail)
    desk = api("gt.sm1")
    desk.raise_request_exception = False
    assert desk.post("/api/v1/stations/GT/actions/check_clock/", {}).json()["outcome"] == "unavailable"
    [logged] = lines
    assert "ValueError: PN #\n" in logged
    assert "IntegrityError: Failing row contains (#)" in logged
    assert secret[:12] not in logged


def test_a_workers_log_blanks_figures_and_does_not_repeat_itself(monkeypatch):
    lines, [handler] = [], logging.getLogger("celery").handlers
    monkeypatch.setattr(handler, "emit", lambda record: lines.append(handler.format(record)))
    for _ in range(20):
        logging.getLogger("celery.beat").error("Entries with PN %s failed", 47)
    logging.getLogger("celery.beat").error("Another fault")
    assert [line.split(" ", 2)[2] for line in lines] == ["Entries with PN # failed", "Another fault"]


def test_a_form_with_no_csrf_token_gets_our_own_page(db):
    page = Client(enforce_csrf_checks=True).post("/login/")
    assert (page.status_code, 'class="brand"' in page.text) == (403, True)
