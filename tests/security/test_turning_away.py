"""A request that cannot be served is told what to change."""

import json
import logging
import runpy
from contextlib import closing
from http.client import HTTPConnection

import pytest
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.test import RequestFactory

from railops.management import proxy
from railops.staff.roster import save_staff
from tests.processes import ROOT, Server

MB = 1024 * 1024


def test_a_wrong_host_name_is_told_of_railops_hosts_with_no_database(client, monkeypatch):
    lines, [handler] = [], logging.getLogger("django").handlers
    monkeypatch.setattr(handler, "emit", lambda record: lines.append(handler.format(record)))
    page, answer = (client.get(path, HTTP_HOST="desk.invalid:8000") for path in ("/login/", "/api/v1/stations/"))
    [reason] = answer.json()["reasons"]
    assert (page.status_code, answer.status_code, reason["code"]) == (400, 400, "unknown_host")
    for said in (page.text, reason["message"], lines[0]):
        assert ("desk.invalid" in said, "RAILOPS_HOSTS" in said, "Traceback" in said) == (True, True, False)
    client.cookies["language"] = "hi"
    assert "यह सर्वर &lt;b&gt; नाम पर" in client.get("/login/", HTTP_HOST="<b>").text


def test_a_host_may_be_given_as_a_browser_shows_it(monkeypatch):
    monkeypatch.setenv("RAILOPS_HOSTS", "http://one.invalid:8000/login/, two.invalid:80 [fd00::1]:80,.three.invalid")
    monkeypatch.setenv("RAILOPS_URL", "https://four.invalid/")
    hosts = runpy.run_path(ROOT / "railops/settings.py")["ALLOWED_HOSTS"]
    assert hosts[3:] == ["one.invalid", "two.invalid", "[fd00::1]", ".three.invalid", "four.invalid"]


@pytest.mark.parametrize(
    ("proxies", "scheme", "status", "said"),
    [
        *((proxies, "https", 401, "credentials") for proxies in ("localhost", "127.0.0.0/8", "::1, 127.0.0.1", "*")),
        ("localhost", "http", 301, ""),
        ("localhost", None, 400, "must set the header X-Forwarded-Proto"),
        ("127.0.0.2", "https", 400, "RAILOPS_PROXY must name 127.0.0.1"),
    ],
)
def test_only_the_proxy_is_believed_and_nobody_is_redirected_for_ever(
    settings, monkeypatch, proxies, scheme, status, said
):
    monkeypatch.setattr("django.core.signals.request_started.receivers", [])  # they would open the database
    settings.SECURE_SSL_REDIRECT = True
    headers = {"X-Forwarded-For": "127.0.0.9"} | ({"X-Forwarded-Proto": scheme} if scheme else {})
    environ, statuses = RequestFactory().get("/api/v1/stations/", headers=headers).environ, []
    body = proxy.behind(proxies, get_wsgi_application())(environ, lambda status, _: statuses.append(status))
    assert (int(statuses[0][:3]), said in b"".join(body).decode()) == (status, True)


def test_a_proxy_that_is_no_address_is_refused_at_the_start(monkeypatch):
    def unknown(*_):
        raise OSError("Name or service not known")

    monkeypatch.setattr("socket.getaddrinfo", unknown)
    for name in ("http://127.0.0.1", "127.0.0.1:443", "proxy.invalid"):
        with pytest.raises(CommandError, match=f"RAILOPS_PROXY must be .* '{name}' is not"):
            proxy.behind(name, None)


def test_an_oversize_upload_is_told_the_limit_even_by_a_sender_that_reads_only_when_it_has_sent_all(tmp_path):
    def post(path, body, **headers):
        with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as link:
            link.request("POST", path, body, {"Content-Type": "multipart/form-data; boundary=x"} | headers)
            answer = link.getresponse()
            assert answer.status == 413
            return answer.read().decode()

    with Server(tmp_path, REDIS_URL="unused by a web process") as server:
        for body, headers in ((bytes(60 * MB), {}), (iter([bytes(MB)] * 60), {}), (b"", {"Content-Length": 10**10})):
            assert "A timetable may be up to 40 MB" in post("/administration/timetable/", body, **headers)
        [reason] = json.loads(post("/api/v1/stations/GT/actions/diary_note/", bytes(42 * MB)))["reasons"]
    assert (reason["code"], reason["message"]) == ("too_large", "The body is larger than 64 kB.")


def test_a_training_line_offers_only_the_logins_that_it_has(shift, client):
    def offered():
        return client.get("/login/").text.partition("sign in as one of ")[2].partition(". The")[0].split(", ")

    assert {"gt.sm1", "inspector"} <= set(offered())
    assert all(map(shift.user, offered()))
    save_staff("admin", name="Administrator", role="administrator")
    assert offered()[-1] == "admin"
