import re

import pytest
from django.db import DatabaseError, transaction

from railops.files.text import BadFile
from railops.staff.changes import author_in_words
from railops.staff.lists import import_staff
from railops.staff.models import Staff, StaffChange
from railops.staff.roster import save_staff
from tests.files.capitals import in_capitals

PASSWORDS = dict.fromkeys(["new_password1", "new_password2"], "a long password")


@pytest.fixture
def admin(shift, client):
    client.force_login(save_staff("admin", name="Administrator", role="administrator"))
    return client


def logged(username, after):
    rows = StaffChange.objects.filter(staff__username=username, pk__gt=after).order_by("pk")
    return list(rows.values_list("by", "what", "was", "now"))


def last():
    return StaffChange.objects.latest("pk").pk


def test_an_administrators_changes_are_logged_and_an_inspector_still_sees_them_after_a_posting_ends(admin, shift):
    master, start = shift.user("gt.sm2"), last()
    typed = {"name": master.name, "role": "inspector", "password": "another's secret"}
    assert admin.post(f"/administration/staff/{master.pk}/", typed).status_code == 302
    assert logged("gt.sm2", start) == [
        ("admin", "role", "Station master", "Inspector"),
        ("admin", "postings", "GT", ""),
        ("admin", "password", "", ""),
    ]
    for stations, sees in ((["GT"], True), (["VLG"], False)):
        admin.force_login(save_staff("other", name="Inspector", role="inspector", stations=stations))
        assert ("Password set" in admin.get("/administration/staff/changes/?user=GT.SM2").text) == sees
    admin.force_login(shift.user("gt.sm1"))
    assert admin.get("/administration/staff/changes/").status_code == 403


def test_a_password_chosen_from_a_link_or_when_signed_in_is_logged(admin, shift):
    start = last()
    link = re.search(r"/password/[^/\"]+/[^/\"]+/", admin.get(f"/administration/staff/{shift.user('gt.sm2').pk}/").text)
    admin.logout()
    assert admin.post(admin.get(link[0]).url, PASSWORDS).status_code == 302
    admin.force_login(shift.user("gt.sm2"))
    again = dict.fromkeys(PASSWORDS, "a longer password") | {"old_password": "a long password"}
    assert admin.post("/password/", again).status_code == 302
    assert logged("gt.sm2", start) == [("the holder of a link", "password", "", ""), ("gt.sm2", "password", "", "")]
    assert shift.user("gt.sm2").check_password("a longer password")


def test_a_list_logs_its_changes_and_cannot_leave_no_administrator(admin, tmp_path):
    start, file = last(), tmp_path / "staff"
    file.write_text("User,Name,Role\nnew,Master,SM\nadmin,Administrator,TI\n")
    with pytest.raises(BadFile, match="admin is the only administrator"):
        import_staff(file)
    assert not Staff.objects.filter(username="new").exists()
    file.write_text("User,Name,Role\nadmin,Administrator,TI\nnext,Administrator,admin\n")
    import_staff(file)
    assert logged("admin", start) == [("the command line", "role", "Administrator", "Inspector")]


def test_the_log_only_grows(admin):
    for change in (StaffChange.objects.all().delete, lambda: StaffChange.objects.update(by="")):
        with pytest.raises(DatabaseError, match="cannot be changed"), transaction.atomic():
            change()


def test_the_log_translates_our_words_and_not_a_name_that_reads_the_same(shift):
    start = last()
    save_staff("gt.sm2", name="Inspector", role="inspector", in_charge=True)
    rows = {what: (in_capitals(author_in_words(by)), in_capitals(now)) for by, what, _, now in logged("gt.sm2", start)}
    assert rows == {
        "name": ("THE COMMAND LINE", "Inspector"),
        "role": ("THE COMMAND LINE", "INSPECTOR"),
        "in_charge": ("THE COMMAND LINE", "YES"),
    }


def test_each_rule_that_a_password_breaks_is_named_in_words_that_can_be_translated(shift):
    with pytest.raises(ValueError, match="too short") as raised:
        save_staff("gt.sm2", password="abc123")
    assert in_capitals(str(raised.value)).endswith("AT LEAST 8 CHARACTERS. THIS PASSWORD IS TOO COMMON.")
