import pytest
from django.core.management import call_command
from django.core.management.base import SystemCheckError

from railops import clock
from railops.audit.checks import check_day
from railops.authorities.catalogue import Catalogue, catalogue
from railops.files.text import BadFile
from railops.findings.models import Finding
from railops.layout.yard import yard_of
from railops.management.extraction import all_uses
from railops.printing.authority import render
from tests.shift import TRAIN, codes, pdf_pages

NEW_FORM = """
form: X/1
title: Permit to start a test train
colour: green
purpose: starting a test train
needed_when: [[departure, not no_starter, not common_starter]]
fields:
  engineer: {label: Engineer on board}
  slowly: {label: At walking pace, type: tick}
prerequisites:
  - {check: route_free, rule: ours}
  - {check: confirmed, item: tail_lamp, when: slowly, rule: Local order 4}
  - {check: filled_in, field: engineer, code: no_engineer, label: Engineer, message: No engineer, rule: ours}
clauses:
  - Start from line {line} with {engineer} on board.
  - {text: Go at walking pace., when: slowly}
"""


@pytest.fixture
def own_forms(settings, tmp_path):
    def write(text):
        (tmp_path / "form.yaml").write_text(text, encoding="utf-8")
        settings.FORMS_DIR = tmp_path

    return write


def test_a_form_is_added_with_no_python(shift, own_forms, client):
    own_forms(NEW_FORM)
    body = {"train": TRAIN, "route": "1-BN", "slowly": True}
    assert codes(shift.attempt("GT", "issue", **body)) == {"no_engineer", "not_confirmed tail_lamp"}
    client.force_login(shift.user("gt.sm1"))
    page = client.get("/stations/GT/checklist/", {"train": TRAIN, "route": "1-BN"}).text
    assert "Engineer on board" in page
    assert "At walking pace" in page
    assert "engineer" in client.get("/api/v1/schema/").json()["components"]["schemas"]["Issue"]["properties"]

    shift.do("GT", "confirm", train=TRAIN, route="1-BN", item="tail_lamp")
    authority = shift.issue(**body, form="x 1", engineer="Section Engineer")
    assert "Start from line 1 with Section Engineer on board." in pdf_pages(render(authority.document))[0]


def test_a_railway_rewords_a_form_and_issued_papers_keep_their_words(shift, own_forms):
    before = shift.t806()
    shift.do("GT", "cancel_authority", authority=before.pk, reason="Test")
    own_forms("form: t.806\nclauses: ['Prescribed words for line {line}.']")
    after = shift.t806()
    assert (after.form, after.serial) == ("T/806", 2)
    assert "Prescribed words for line 4." in pdf_pages(render(after.document))[0]
    assert "Prescribed" not in pdf_pages(render(before.document))[0]


def test_a_live_authority_is_still_checked_after_its_form_is_withdrawn(shift, own_forms, settings):
    own_forms(NEW_FORM)
    shift.do("GT", "confirm", train=TRAIN, route="1-BN", item="tail_lamp")
    shift.issue(train=TRAIN, route="1-BN", slowly=True, engineer="Engineer")
    settings.FORMS_DIR = None
    answer = shift.attempt("GT", "confirm", train=TRAIN, route="1-BN", item="tail_lamp", holds=False)
    assert codes(answer) == {"authority_endangered X/1 No. 1"}


def advice(*conditions):
    return f"""
form: X/2
title: Advice
colour: green
purpose: advising the crew
needed_when: [[{", ".join(conditions)}]]
prerequisites: [{{check: route_free, rule: ours}}]
clauses: ["Line {{line}}."]
"""


@pytest.mark.parametrize("with_t510", [False, True])
def test_an_added_form_does_not_stand_in_for_a_t510(shift, own_forms, with_t510):
    own_forms(advice("reception"))
    body = shift.ready_for_t510()
    shift.issue(form="X/2", train=TRAIN, route="CHZ-5")
    if with_t510:
        shift.issue(**body)
    arrival = shift.attempt("GT", "train_arrived", train=TRAIN, side="CHZ", line="5", complete=True)
    assert codes(arrival) == (set() if with_t510 else {"no_authority"})
    assert not shift.station().authorities.filter(closed_at=None).exists()


@pytest.mark.parametrize("before_it_left", [False, True])
def test_an_added_form_takes_no_train_past_a_failed_signal(shift, own_forms, before_it_left):
    own_forms(advice("reception"))
    route = yard_of(shift.station()).routes.find("CHZ-1")
    shift.fail("GT", f"signal {route.signals[0]}")
    if not before_it_left:
        shift.coming_from_chz()
    shift.set_route("GT", "CHZ-1")
    shift.do("GT", "confirm", train=TRAIN, route="CHZ-1", item="points_inspected")
    shift.issue(form="X/2", train=TRAIN, route="CHZ-1")
    if before_it_left:
        shift.coming_from_chz()
    arrival = shift.attempt("GT", "train_arrived", train=TRAIN, side="CHZ", line="1", complete=True)
    assert codes(arrival) == {"no_authority"}


def test_an_added_form_does_not_ready_the_route_past_a_signal_stuck_off(shift, own_forms):
    own_forms(advice("reception"))
    route = yard_of(shift.station()).routes.find("CHZ-1")
    shift.attempt("GT", "record_failure", gear=f"signal {route.signals[0]}", cause="Broken", stuck_off=True)
    shift.set_route("GT", "CHZ-1")
    shift.do("GT", "confirm", train=TRAIN, route="CHZ-1", item="points_inspected")
    shift.issue(form="X/2", train=TRAIN, route="CHZ-1")
    assert codes(shift.attempt("GT", "give_line_clear", train=TRAIN, side="CHZ", approach_clear=True)) == {
        "route_not_ready"
    }


def test_an_added_form_is_no_shunting_order_to_the_inspector(shift, own_forms):
    own_forms(advice("shunt"))
    shift.issue(form="X/2", train=TRAIN, route="shunt-4-west")
    for line in "34":
        shift.do("GT", "place_train", train=TRAIN, line=line)
    check_day(shift.station(), clock.today())
    assert "with no shunting order" in Finding.objects.get(check_name="shunting").text


def test_a_form_holds_its_route_whatever_checks_it_lists(shift, own_forms):
    own_forms(advice("reception").replace("{check: route_free, rule: ours}", ""))
    shift.t806(train="77674")
    assert codes(shift.attempt("GT", "issue", form="X/2", train=TRAIN, route="CHZ-5")) == {"route_conflict T/806 No. 1"}


def test_a_form_that_grants_a_reception_gets_every_check_of_one_and_still_does_not_stand_in(shift, own_forms):
    own_forms(advice("reception") + "grants: reception")
    body = {"form": "X/2", "train": TRAIN, "route": "CHZ-5"}
    wanted = {"train_not_expected", "gate_pn_missing LC-12", *(f"point_not_set {point}" for point in range(11, 15))}
    assert codes(shift.attempt("GT", "issue", **body)) == wanted
    shift.ready_for_t510()
    shift.issue(**body)
    assert codes(shift.attempt("GT", "train_arrived", train=TRAIN, side="CHZ", line="5", complete=True)) == {
        "no_authority"
    }


def test_a_form_ends_as_its_file_says(shift, own_forms):
    own_forms(advice("reception") + "ends: handing_back")
    shift.coming_from_chz()
    paper = shift.issue(form="X/2", train=TRAIN, route="CHZ-1")
    shift.do("GT", "train_arrived", train=TRAIN, side="CHZ", line="1", complete=True)
    assert shift.station().authorities.get().live
    shift.do("GT", "complete", authority=paper.pk)
    assert not shift.station().authorities.get().live


def test_a_reworded_form_inherits_what_ours_grants(shift, own_forms):
    own_forms("form: T/510\nclauses: ['Prescribed words for line {line}.']")
    assert shift.t510().document.terms.grants == "reception"
    shift.do("GT", "train_arrived", train=TRAIN, side="CHZ", line="5", complete=True)


@pytest.mark.parametrize("change", ["grants: nothing", "grants: shunting", "ends: handing_back"])
def test_a_reworded_form_cannot_change_what_it_grants_or_what_ends_it(tmp_path, change):
    (tmp_path / "form.yaml").write_text(f"form: T/510\n{change}")
    with pytest.raises(BadFile, match=f"{change.split(':')[0]}: cannot be changed for T/510"):
        Catalogue(tmp_path)


def test_a_form_about_gear_must_have_a_way_to_end(shift, own_forms):
    form = "{form: X/3, like: T/351, effects: [], message: %s}"
    own_forms(form % "false")
    with pytest.raises(BadFile, match="could never end"):
        catalogue()
    own_forms(form % "true")
    assert catalogue().find("X/3").message


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("check: confirmed", "check: confirmd", "line 12, prerequisites > no. 2: there is no check 'confirmd'"),
        ("item: tail_lamp", "item: tail", "item: must be"),
        ("item: tail_lamp", "item: tail_lamp, colour: red", "colour: is not a name that belongs here"),
        ("{engineer} on", "{engineer.__class__} on", "there is no blank"),
        ("{line}", "{line", "brace without its partner"),
        ("when: slowly}", "when: slow}", "there is no condition 'slow'"),
        ("field: engineer", "field: driver", "the form has no field 'driver'"),
        ("colour: green", "colour: green\ngrants: anything", "grants: must be"),
        ("colour: green", "colour: green\nends: reconnection", "cannot end a form about a route"),
        ("slowly: {label", "train: {label", "is a name that RailOps uses itself"),
        ("slowly: {label", "pilot: {label", "another form has this field as text"),
        ("colour: green", "colour: pink", "colour: must be"),
        ("X/1", "T/510", "must keep the check 'points' (T/510 clause 2)"),
        ("colour: green", "colour: green\ntranslations: {hi: {Engineer on bord: क}}", "is not among the words"),
        ("colour: green", "colour: green\ntranslations: {hindi: {Engineer: क}}", "is not the code of a language"),
        ("colour: green", "colour: green\ntranslations: {hi: {Engineer: 'क {line}'}}", "which the English has not"),
        (
            "colour: green",
            "colour: green\ntranslations: {hi: {'Start from line {line} with {engineer} on board.': 'क {line}'}}",
            "the translation leaves out {engineer}",
        ),
        ("X/1", "T/510", "needed_when: cannot be changed"),
    ],
)
def test_faults_in_a_form_are_named(tmp_path, old, new, fault):
    (tmp_path / "form.yaml").write_text(NEW_FORM.replace(old, new, 1))
    with pytest.raises(BadFile) as error:
        Catalogue(tmp_path)
    assert fault in str(error.value)


def test_a_bad_catalogue_stops_the_server_from_starting(own_forms):
    own_forms("form: T/510\nclauses: ['{nonsense}']")
    with pytest.raises(SystemCheckError, match="there is no blank"):
        call_command("serve", skip_checks=False)


def test_a_missing_folder_is_a_fault(tmp_path):
    with pytest.raises(BadFile, match="does not exist"):
        Catalogue(tmp_path / "mistyped")


def test_two_forms_cannot_translate_the_same_words_differently(tmp_path):
    for number, word in (("1", "क"), ("2", "ख")):
        form = NEW_FORM.replace("X/1", f"X/{number}") + f"translations: {{hi: {{Engineer: {word}}}}}"
        (tmp_path / f"{number}.yaml").write_text(form, encoding="utf-8")
    with pytest.raises(BadFile, match=r"2\.yaml.*another form translates these words differently"):
        Catalogue(tmp_path)


def test_a_translator_is_given_every_word_of_a_railways_own_form(own_forms):
    own_forms(NEW_FORM + "title_hi: परीक्षण\ntranslations: {te: {No engineer: ఇంజనీర్ లేరు}}")
    uses = {use.english: use.translated_into for use in all_uses() if use.file == "forms_catalog/form.yaml"}
    assert uses == {
        "Permit to start a test train": {"hi"},
        "No engineer": {"te"},
        **{
            english: set()
            for english in (
                *("starting a test train", "Engineer on board", "At walking pace", "Engineer", "Local order 4"),
                *("Start from line {line} with {engineer} on board.", "Go at walking pace.", "RailOps safeguard"),
                *("Loco Pilot", "Loco Pilot / Motorman", "Loco Pilot / Motorman of train, engine or unit No."),
                "I have read this authority and I understand it.",
            )
        },
    }
