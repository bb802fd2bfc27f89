"""A clean day gives no findings, and each check finds a fault that is planted for it.

Some faults cannot get past the engine. Those are forged into the register, as a broken engine might write them.
"""

from datetime import date, datetime, timedelta

import pytest
from django.db import transaction

from railops import clock
from railops.audit.checks import CHECKS, check_day, check_what_was_written
from railops.findings.models import Finding
from railops.register import chain
from railops.register.models import Entry
from railops.staff.roster import save_staff
from railops.workflow.overdue import raise_overdue_alarms
from tests.authorities.test_prerequisites import CASES, prepare
from tests.shift import TRAIN, Shift, codes, tamper

DAY = date(2026, 3, 2)
SHEETS = {code: [list(range(start, start + 18))] for code, start in (("GT", 10), ("BN", 30), ("NRDP", 50), ("VLG", 70))}
PLANTED = []


@pytest.fixture
def morning(db):
    with clock.stopped_at(datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)):
        yield Shift(sheets=SHEETS)


def findings(shift):
    with clock.stopped_at(clock.now() + shift.ahead):
        for code in SHEETS:
            check_day(shift.station(code), DAY)
    return list(Finding.objects.order_by("pk"))


def forge(shift, code, action, **columns):
    at = clock.now() + shift.ahead
    usual = {"username": f"{code.lower()}.sm1", "author": "Station Master", "outcome": "accepted", "ink": "black"}
    with transaction.atomic():
        entry = Entry(at=at, written_at=at, action=action, **{"text": "Forged.", **usual, **columns})
        return chain.append(chain.lock([shift.station(code)])[code], entry)


def by_hand(shift, code, side, train=TRAIN, *, sent, start="08:00", pn=61, entered="08:05", out="08:15"):
    times = {"line_clear_at": start, "entered_at": entered, "out_at": out}
    shift.attempt(code, "handwritten_movement", train=train, side=side, sent=sent, pn=pn, reason="Power cut", **times)


def run(shift, sender, receiver, train=TRAIN, line="1"):
    shift.line_clear(sender, receiver, train)
    shift.wait(1)
    shift.do(sender, "train_entered", train=train, side=receiver)
    shift.do(receiver, "acknowledge_entry", train=train, side=sender)
    shift.wait(10)
    shift.do(receiver, "train_arrived", train=train, side=sender, line=line, complete=True)
    shift.do(receiver, "train_out", train=train, side=sender, signals_on=True)


def shut_slowly(shift, code, gate, pn, train=TRAIN):
    shift.do(code, "advise_gate", train=train, gate=gate)
    shift.wait(1)
    shift.do(code, "gate_closed", train=train, gate=gate, pn=pn, gateman="Gateman")


def test_a_clean_day_gives_no_findings(morning):
    paper = morning.t510()
    morning.do("GT", "deliver", authority=paper.pk, to="Loco Pilot")
    morning.wait(5)
    morning.do("GT", "train_arrived", train=TRAIN, side="CHZ", line="5", complete=True)
    morning.do("GT", "train_out", train=TRAIN, side="CHZ", signals_on=True)
    morning.do("GT", "allow_gate_open", gate="LC-12")
    run(morning, "GT", "BN", "77674")
    shut_slowly(morning, "NRDP", "LC-21", 45, "77674")
    run(morning, "BN", "NRDP", "77674")
    morning.do("NRDP", "allow_gate_open", gate="LC-21")
    morning.line_clear("BN", "GT", "57652")
    cancelled = morning.do("BN", "cancel_line_clear", train="57652", side="GT", reason="Late")
    morning.do("GT", "agree_cancellation", train="57652", side="BN", pn=cancelled["pn"])
    morning.wait(1)
    morning.block("GT", "BN", "forward")
    morning.do("GT", "give_shunt_key", train="11111", side="BN")
    order = morning.t806(route="shunt-1-ahead", train="11111")
    morning.do("GT", "deliver", authority=order.pk, to="Loco Pilot")
    morning.wait(20)
    morning.do("GT", "complete", authority=order.pk, all_vehicles_back=True)
    morning.do("GT", "return_shunt_key", side="BN")
    morning.line_clear("BN", "GT", "57654")
    morning.wait(1)
    morning.do("GT", "hand_over", to="gt.sm2", section_occupied=True, counters="104")
    morning.do("GT", "take_charge", user="gt.sm2", instruments_tested=True)
    wrong = morning.do("GT", "place_train", user="gt.sm2", train="22222", line="3")["entry"]
    morning.do("GT", "correct_entry", user="gt.sm2", entry=wrong, reason="Misheard", line="4")
    morning.wait(24 * 60)
    for code in SHEETS:
        morning.do(code, "sign_day")
    morning.wait(48 * 60)
    assert [(finding.check_name, finding.text) for finding in findings(morning)] == []


def plants(check, station, words):
    def register(plant):
        PLANTED.append(pytest.param(plant, check, station, words, id=plant.__name__))
        return plant

    return register


@plants("times_disagree", "GT", "entering at 10:00 here, and at 10:04 at BN")
def entry_acknowledged_late(shift):
    shift.line_clear("GT", "BN")
    shift.do("GT", "train_entered", train=TRAIN, side="BN")
    shift.wait(4)
    shift.do("BN", "acknowledge_entry", train=TRAIN, side="GT")


@plants("times_disagree", "GT", "out at 08:15 here, and at 08:25 at BN")
def handwritten_times_differ(shift):
    by_hand(shift, "GT", "BN", sent=True)
    by_hand(shift, "BN", "GT", sent=False, out="08:25")


@plants("blank_columns", "BN", "no own signal of entering")
def entry_never_acknowledged(shift):
    shift.line_clear("GT", "BN")
    shift.do("GT", "train_entered", train=TRAIN, side="BN")
    shift.attempt("BN", "train_arrived", train=TRAIN, side="GT", line="1", complete=True)
    shift.do("BN", "train_out", train=TRAIN, side="GT", signals_on=True)


@plants("late_entry", "GT", "Written 6 minutes after")
def written_late(shift):
    shift.do("GT", "place_train", train=TRAIN, line="1", happened_at="09:54")


@plants("line_clear_too_soon", "GT", f"while train {TRAIN} had held the section since 08:00")
def line_clear_behind_a_train(shift):
    by_hand(shift, "GT", "CHZ", sent=False)
    by_hand(shift, "GT", "CHZ", "77674", sent=False, start="08:10", pn=62, entered="08:20", out="08:30")


@plants("not_in_red", "GT", "not in red ink")
def block_in_black(shift):
    forge(shift, "GT", "ask_block", neighbour="BN")


@plants("day_unsigned", "GT", "02-03-2026 were not signed")
def never_signed(shift):
    shift.wait(48 * 60)


@plants("relief_incomplete", "GT", "no signature from the one relieved")
def charge_taken_alone(shift):
    shift.attempt("GT", "take_charge_alone", user="gt.sm2", instruments_tested=True, reason="Ill")


@plants("relief_incomplete", "GT", "no counter readings")
def counters_left_out(shift):
    for giver, taker, counters in (("gt.sm1", "gt.sm2", "104"), ("gt.sm2", "gt.sm1", "")):
        shift.wait(60)
        shift.do("GT", "hand_over", user=giver, to=taker, counters=counters)
        shift.do("GT", "take_charge", user=taker, instruments_tested=True)


@plants("relief_incomplete", "GT", "no test of the instruments")
def instruments_untested(shift):
    forge(shift, "GT", "take_charge", details={"request": {}})


@plants("bad_correction", "GT", "lacks its reason")
def corrected_without_reason(shift):
    forge(shift, "GT", "correct_entry", corrects=2)


@plants("pn_out_of_order", "GT", "PN 12 is not the next number")
def number_skipped(shift):
    shift.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    shift.station().sheets.update(spent=2)
    shift.do("GT", "advise_gate", train=TRAIN, gate="LC-13")


@plants("pn_out_of_order", "GT", "not marked with a train")
def number_unmarked(shift):
    forge(shift, "GT", "advise_gate", details={"scored_out": [[1, 1, 10, "", "", "", False]]})


@plants("pn_given_again", "GT", "Place 1 on sheet 1 (PN 10) was given twice")
def place_used_twice(shift):
    shift.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    forge(shift, "GT", "advise_gate", train="77674", details={"scored_out": [[1, 1, 10, "", "", "", False]]})


@plants("pn_given_again", "GT", "PN 10 of cancelled train")
def cancelled_number_given_again(shift):
    shift.do("GT", "give_line_clear", train=TRAIN, side="CHZ", approach_clear=True)
    shift.do("GT", "agree_cancellation", train=TRAIN, side="CHZ", pn=61)
    shift.wait(60)
    by_hand(shift, "GT", "CHZ", "77674", sent=False, start="10:10", pn=10, entered="10:15", out="10:25")


@plants("pn_twice_running", "GT", "Two line clears running had PN 61")
def line_clear_number_repeated(shift):
    by_hand(shift, "GT", "CHZ", sent=True)
    by_hand(shift, "GT", "CHZ", "77674", sent=True, start="09:00", entered="09:05", out="09:15")


@plants("pn_twice_running", "GT", "LC-12 answered twice running with PN 44")
def gateman_repeats(shift):
    shut_slowly(shift, "GT", "LC-12", 44)
    shut_slowly(shift, "GT", "LC-12", 44, "77674")


@plants("pn_differs", "GT", "PN 61 here, and PN 16 at BN")
def registers_differ(shift):
    by_hand(shift, "GT", "BN", sent=True)
    by_hand(shift, "BN", "GT", sent=False, pn=16)


@plants("sheets", "GT", "has the numbers of sheet 1 at BN")
def sheet_copied(shift):
    tamper(f"UPDATE register_sheet SET secret = '{shift.station('BN').sheets.get().secret}' WHERE secret LIKE '1011%'")


@plants("sheets", "GT", "3 sheets are in hand")
def third_sheet(shift):
    for replaces in (None, 1):
        shift.do("GT", "supply_pn_sheet", user="inspector", replaces=replaces)
    shift.station().sheets.update(state="in_hand")


@plants("gate_pn_after_line_clear", "NRDP", "no PN on record from gate LC-21")
def line_clear_over_an_open_gate(shift):
    shut_slowly(shift, "NRDP", "LC-21", 45)
    shift.wait(30)
    by_hand(shift, "NRDP", "BN", sent=False, start="09:58", entered="10:03", out="10:20")


@plants("see_the_paper", "NRDP", "no PN on record from gate LC-21. This was done by hand")
def gate_pn_on_paper(shift):
    by_hand(shift, "NRDP", "BN", sent=False)


@plants("see_the_paper", "GT", "When T/512 No. 1 was issued")
def points_on_paper(shift):
    paper = {"form": "T/512", "train": TRAIN, "route": "3-BN", "issued_at": "09:05", "issued_by": "Station Master"}
    shift.do("GT", "handwritten_authority", **paper, live=False, reason="Power cut")


@plants("in_one_register", "GT", "written up here, and not at BN")
def written_up_at_one_end(shift):
    by_hand(shift, "GT", "BN", sent=True)
    shift.wait(31)


@plants("line_clear_too_soon", "VLG", f"while train {TRAIN} had held the section since 08:00")
def opposing_trains_each_in_one_register(shift):
    by_hand(shift, "NRDP", "VLG", sent=True)
    by_hand(shift, "VLG", "NRDP", "77674", sent=True, start="08:02", pn=62)


@plants("line_clear_too_soon", "GT", "for train 77674 was given at 08:00")
def two_line_clears_in_one_minute(shift):
    by_hand(shift, "GT", "CHZ", sent=False)
    by_hand(shift, "GT", "CHZ", "77674", sent=False, pn=62)


@plants("into_stopped_section", "GT", "block forward by GT holds")
def sent_into_a_block(shift):
    shift.block("GT", "BN", "forward")
    shift.wait(30)
    by_hand(shift, "GT", "BN", sent=True, start="10:05", entered="10:08", out="10:20")


@plants("into_stopped_section", "GT", "is obstructed")
def sent_into_an_obstruction(shift):
    shift.do("BN", "obstruction_danger", side="GT", reason="Rail broken")
    shift.wait(30)
    by_hand(shift, "GT", "BN", sent=True, start="10:05", entered="10:08", out="10:20")


@plants("overdue", "GT", f"Train {TRAIN} is overdue: it has been in the section")
def never_came(shift):
    shift.coming_from_chz()
    with clock.stopped_at(clock.now() + timedelta(hours=1)):
        raise_overdue_alarms()


@plants("gate_opened_too_soon", "NRDP", "open at 10:04")
def gate_opens_on_a_false_report(shift):
    section_gate_opens(shift, then="train_passed_gate", gate="LC-21")


@plants("gate_opened_too_soon", "NRDP", "open at 10:04")
def gate_opens_behind_half_a_train(shift):
    section_gate_opens(shift, then="train_arrived", side="BN", line="1", complete=False)


@plants("shunting", "GT", "77674 moved from line 1 to line 2")
def moved_on_the_order_of_another(shift):
    shift.t806()
    for line in "12":
        shift.do("GT", "place_train", train="77674", line=line)


@plants("shunting", "GT", "moved from line 1 to line 2")
def moved_on_a_cancelled_order(shift):
    shift.do("GT", "cancel_authority", authority=shift.t806().pk, reason="Not needed")
    for line in "12":
        shift.do("GT", "place_train", train=TRAIN, line=line)


@plants("day_unsigned", "GT", "02-03-2026 were not signed")
def signed_late(shift):
    shift.wait(72 * 60)
    shift.do("GT", "sign_day", day="02-03-2026")


@plants("handover_disagrees", "GT", f"does not say that train {TRAIN} stands on line 3")
def line_left_out_of_the_handover(shift):
    shift.do("GT", "hand_over", to="gt.sm2")
    shift.do("GT", "place_train", train=TRAIN, line="3", happened_at="09:58")


@plants("handover_disagrees", "GT", "does not give the last PN")
def number_left_out_of_the_handover(shift):
    shift.do("GT", "advise_gate", train=TRAIN, gate="LC-12")
    forge(shift, "GT", "hand_over")


@plants("certificate_lapsed", "GT", "after the medical examination had run out")
def medical_runs_out(shift):
    shift.do("GT", "record_competency", user="inspector", staff="gt.sm1", certificate="medical", until="01-03-2026")
    shift.do("GT", "place_train", train=TRAIN, line="1")


@plants("certificate_lapsed", "GT", "after the refresher course had run out")
def refresher_runs_out(shift):
    save_staff("gt.sm1", refresher_until=DAY - timedelta(days=1))
    shift.do("GT", "place_train", train=TRAIN, line="1")


@plants("gate_opened_too_soon", "NRDP", f"before train {TRAIN} had passed")
def section_gate_opens(shift, then="", **report):
    shut_slowly(shift, "NRDP", "LC-21", 45)
    shift.line_clear("BN", "NRDP")
    shift.wait(2)
    if then:
        shift.attempt("NRDP", then, train=TRAIN, **report)
        shift.wait(1)
    shift.attempt("NRDP", "gate_found_open", gate="LC-21")


@plants("gate_opened_too_soon", "GT", "while T/806 No. 1 was live")
def station_gate_opens(shift):
    shift.t806()
    shift.wait(2)
    shift.attempt("GT", "gate_found_open", gate="LC-12")


@plants("authority_badly_kept", "GT", "T/806 No. 3 follows no serial 2")
def serial_skipped(shift):
    shift.t806()
    tamper("UPDATE authorities_authority SET serial = 3")


@plants("authority_badly_kept", "GT", "has a blank and leaves two alternatives standing")
def nothing_struck_out(shift):
    shift.t510()
    tamper("""UPDATE authorities_authority SET frozen = replace(frozen, '"struck":true', '"struck":false')""")


@plants("authority_badly_kept", "GT", "was corrected, and the authority was not cancelled")
def form_corrected(shift):
    shift.do("GT", "correct_entry", entry=shift.t806().entry_seq, reason="Wrong line", should_read="From line 3.")


@plants("issued_before_points", "GT", "point 13 locked, point 14 set or gate LC-12 shut")
def handwritten_on_unproved_points(shift):
    for point, position, secured in (
        ("11", "normal", "locked"),
        ("12", "reverse", "clamped"),
        ("13", "reverse", "none"),
    ):
        shift.do("GT", "record_point", train=TRAIN, point=point, position=position, secured=secured, by="Pointsman")
    shift.wait(10)
    paper = {"form": "T/510", "train": TRAIN, "route": "CHZ-5", "issued_at": "10:05", "issued_by": "Station Master"}
    shift.do("GT", "handwritten_authority", **paper, live=False, reason="Printer failed")


@plants("shunting", "GT", "moved from line 3 to line 4 with no shunting order")
def moved_with_no_order(shift):
    for line in "34":
        shift.do("GT", "place_train", train=TRAIN, line=line)


@plants("shunting", "BN", "had the shunt key with no shunting order")
def key_with_no_order(shift):
    shift.do("BN", "give_shunt_key", train=TRAIN, side="NRDP")
    shift.do("BN", "return_shunt_key", side="NRDP")


@plants("shunting", "BN", "was live towards NRDP while train 57652 had line clear")
def shunted_in_the_face_of_a_train(shift):
    shift.t806("BN", "shunt-1-east")
    shift.wait(60)
    by_hand(shift, "BN", "NRDP", "57652", sent=False, start="10:10", entered="10:15", out="10:30")


@plants("handover_disagrees", "GT", "read as 105. The counters were handed over as: 104")
def counters_differ(shift):
    shift.do("GT", "hand_over", to="gt.sm2", counters="104")
    shift.attempt("GT", "take_charge", user="gt.sm2", instruments_tested=True, counters="105")


@plants("handover_disagrees", "GT", f"does not mention train {TRAIN}")
def train_left_out_of_the_handover(shift):
    shift.wait(10)
    shift.do("GT", "hand_over", to="gt.sm2")
    shift.wait(30)
    by_hand(shift, "GT", "CHZ", sent=False, start="10:05", entered="10:08", out="10:20")


@plants("handover_disagrees", "GT", "had not taken charge")
def entry_from_off_duty(shift):
    forge(shift, "GT", "place_train", username="gt.sm2")


@plants("certificate_lapsed", "GT", "after the block competency certificate had run out")
def certificate_runs_out(shift):
    save_staff("gt.sm1", competent_until=DAY - timedelta(days=1))
    shift.do("GT", "place_train", train=TRAIN, line="1")


@plants("flagged", "GT", "left without line clear")
def irregular_departure(shift):
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")


@plants("never_signed_for", "GT", "nobody is on record as having signed")
def not_delivered(shift):
    shift.do("GT", "complete", authority=shift.t806().pk, all_vehicles_back=True)


@plants("never_closed", "GT", "was still live")
def left_open(shift):
    shift.t806()
    shift.wait(4 * 60 + 1)


@plants("wrong_pns", "GT", "3 wrong PNs")
def guessing(shift):
    shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
    shift.do("BN", "give_line_clear", train=TRAIN, side="GT", approach_clear=True)
    for guess in (97, 98, 99):
        shift.attempt("GT", "receive_line_clear", train=TRAIN, side="BN", pn=guess)


@plants("instant_gate_replies", "GT", "3 of 4 replies from gate LC-12")
def gateman_answers_at_once(shift):
    for train in "123":
        shift.shut("GT", "LC-12", train)
    shut_slowly(shift, "GT", "LC-12", 45)


def ticket(shift):
    return shift.issue(**prepare(shift, CASES["T/D 1425 suspension"]))


def disconnect(shift, gear, **details):
    return shift.issue(**prepare(shift, CASES["T/351"]) | {"gear": gear, **details})


@plants("failed_gate_without_pn", "GT", "passed gate LC-13 with no PN")
def over_a_failed_station_gate(shift):
    shift.fail("GT", "gate LC-13")
    shift.line_clear("GT", "BN")
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")


@plants("failed_gate_without_pn", "BN", "passed gate LC-22 with no PN")
def over_a_failed_section_gate(shift):
    shift.fail("BN", "gate LC-22")
    shift.attempt("BN", "train_entered", train=TRAIN, side="NRDP")


@plants("silent_gate", "BN", "no caution order for gate LC-21")
def past_a_silent_gate(shift):
    shift.do("NRDP", "gate_not_answering", gate="LC-21")
    shift.attempt("BN", "train_entered", train=TRAIN, side="NRDP")


@plants("silent_gate", "NRDP", "advised 3 times with no answer")
def gate_called_in_vain(shift):
    for _ in range(3):
        shift.do("NRDP", "advise_gate", train=TRAIN, gate="LC-21")


@plants("ticket_differs", "GT", "T/D 1425 No. 1 has PN 99")
def ticket_with_another_pn(shift):
    ticket(shift)
    tamper("""UPDATE authorities_authority SET frozen = replace(frozen, '"pn_received":30', '"pn_received":99')""")


@plants("ticket_differs", "BN", "No T/B 1425 is on record")
def reply_not_written(shift):
    ticket(shift)
    shift.do("GT", "train_entered", train=TRAIN, side="BN")


@plants("ticket_not_in_order", "GT", "while T/806 No. 1 was live")
def shunted_with_the_ticket_in_the_cab(shift):
    shift.do("GT", "deliver", authority=ticket(shift).pk, to="Loco Pilot")
    shift.set_route("GT", "shunt-4-west")
    shift.attempt("GT", "issue", train=TRAIN, route="shunt-4-west", in_charge="Guard", instructions="Detach")


@plants("ticket_not_in_order", "GT", "code in place of its name")
def ticket_with_a_code(shift):
    ticket(shift)
    tamper("UPDATE authorities_authority SET frozen = replace(frozen, 'Ghatkesar', 'GT')")


@plants("ticket_not_in_order", "GT", "enquiry 1 to BN is numbered 14")
def enquiries_run_on_from_yesterday(shift):
    forge(shift, "GT", "ask_line_clear", neighbour="BN", details={"enquiry": 14})


@plants("not_cautioned", "GT", "no caution order for a restriction")
def restriction_left_off_the_order(shift):
    shift.issue(train=TRAIN, side="BN")
    shift.restrict("BN", "GT")
    shift.attempt("GT", "train_entered", train=TRAIN, side="BN")


@plants("caution_register", "GT", "BN did not acknowledge restriction 1")
def restriction_unanswered(shift):
    shift.restrict("GT", "BN")
    shift.wait(31)


@plants("caution_register", "GT", "Restriction 3 follows no serial 2")
def restriction_serial_skipped(shift):
    shift.restrict("GT", "BN")
    tamper("UPDATE working_counter SET last = 2")
    shift.restrict("GT", "BN")


@plants("caution_register", "GT", "not brought forward on Monday")
def monday_forgotten(shift):
    shift.restrict("GT", "BN", happened_at="28-02-2026 10:00")
    shift.wait(24 * 60)


@plants("caution_unsigned", "GT", "No Guard is on record")
def guard_did_not_sign(shift):
    shift.do("GT", "deliver", authority=shift.issue(train=TRAIN, side="BN").pk, to="Loco Pilot")


@plants("failure_register", "GT", "not reported to the maintainer")
def failure_kept_quiet(shift):
    shift.fail("GT", "signal S1", reported_to="")
    shift.wait(31)


@plants("failure_register", "GT", "3 failures of point 14")
def fails_again_and_again(shift):
    for _ in range(3):
        shift.do("GT", "restore_failure", failure=shift.fail("GT", "point 14")["failure"], by="Maintainer", tested=True)
        shift.wait(1)


@plants("failure_register", "GT", "is not in the register of BN")
def block_failure_at_one_end(shift):
    details = {"gear": "instrument BN", "defect": ["GT", 5], "request": {}}
    forge(shift, "GT", "record_failure", neighbour="BN", details=details)


@plants("failure_register", "GT", "with no failure in the register")
def paper_with_no_failure(shift):
    paper = {"form": "T/369(3b)", "train": TRAIN, "route": "CHZ-1", "issued_at": "09:05", "issued_by": "Station Master"}
    shift.do("GT", "handwritten_authority", **paper, live=False, reason="Printer failed")


@plants("disconnection", "GT", "before any test had passed")
def reconnected_untested(shift):
    notice = disconnect(shift, "point 14")
    shift.station().defects.update(tested=True)
    shift.do("GT", "reconnect", authority=notice.pk, by="Signal Inspector")


@plants("disconnection", "GT", "before the track was certified safe")
def reconnected_uncertified(shift):
    notice = disconnect(shift, "point 14", joint_work=True)
    shift.station().defects.update(track_safe=True)
    shift.do("GT", "record_joint_test", authority=notice.pk, by="Signal Inspector", works=True)
    shift.do("GT", "reconnect", authority=notice.pk, by="Signal Inspector")


@plants("disconnection", "GT", f"disconnected while train {TRAIN} held the section")
def instrument_taken_from_under_a_train(shift):
    disconnect(shift, "instrument BN")
    shift.wait(30)
    by_hand(shift, "GT", "BN", sent=True, start="09:50", entered="09:55", out="10:10")


def test_a_day_of_failures_worked_by_the_book_gives_no_findings(morning):
    morning.do("BN", "acknowledge_restriction", restriction=morning.restrict("GT", "BN"))
    morning.do("GT", "deliver", authority=morning.issue(train=TRAIN, side="BN").pk, to="Loco Pilot", guard="Guard")
    morning.suspend()
    morning.line_clear("GT", "BN")
    morning.issue("BN", train=TRAIN, side="GT", foil="2")
    morning.issue(form="T/A 1425", train=TRAIN, side="BN", foil="1")
    body = prepare(morning, CASES["T/D 1425 suspension"], without="paper_missing T/A 1425", scene=False)
    morning.do("GT", "deliver", authority=morning.issue(**body).pk, to="Loco Pilot")
    morning.do("GT", "train_entered", train=TRAIN, side="BN")
    silent = morning.do("NRDP", "gate_not_answering", gate="LC-21")
    morning.do("NRDP", "report_failure", failure=silent["failure"], to="Telecom Maintainer")
    morning.do("BN", "acknowledge_restriction", restriction=silent["restriction"])
    order = morning.issue("BN", train="77674", side="NRDP")
    morning.do("BN", "deliver", authority=order.pk, to="Loco Pilot", guard="Guard")
    run(morning, "BN", "NRDP", "77674")
    notice = disconnect(morning, "point 14")
    morning.wait(60)
    for action, more in (("record_joint_test", {"works": True}), ("reconnect", {})):
        morning.do("GT", action, authority=notice.pk, by="Signal Inspector", **more)
    assert [(finding.check_name, finding.text) for finding in findings(morning)] == []


@pytest.mark.parametrize(("plant", "check", "station", "words"), PLANTED)
def test_a_planted_fault_is_found_once(morning, plant, check, station, words):
    plant(morning)
    found = [f for f in findings(morning) if (f.check_name, f.station.code) == (check, station) and words in f.text]
    assert len(found) == 1, [(f.check_name, f.station.code, f.text) for f in findings(morning)]
    assert found[0].rule
    assert all(Entry.objects.filter(station__code=code, seq=seq).exists() for code, seq in found[0].entries)
    assert Finding.objects.count() == len(findings(morning))


@pytest.mark.parametrize("finished_by", ["late entries", "a handwritten row"])
def test_lawful_work_through_an_outage_is_only_late(morning, finished_by):
    morning.line_clear("GT", "BN")
    morning.do("GT", "train_entered", train=TRAIN, side="BN")
    morning.do("BN", "acknowledge_entry", train=TRAIN, side="GT")
    morning.wait(180)
    arrival = {"happened_at": "10:10"} if finished_by == "late entries" else {}
    for code, side, sent in (("GT", "BN", True), ("BN", "GT", False)):
        if not arrival:
            by_hand(morning, code, side, sent=sent, start="10:00", pn=30, entered="10:00", out="10:10")
        by_hand(morning, code, side, "77674", sent=sent, start="10:20", entered="10:25", out="10:35")
        by_hand(morning, code, side, "77674", sent=sent, start="12:00", pn=62, entered="12:05", out="12:15")
    morning.do("BN", "train_arrived", train=TRAIN, side="GT", line="1", complete=True, **arrival)
    morning.do("BN", "train_out", train=TRAIN, side="GT", signals_on=True)
    morning.wait(60)
    assert {finding.check_name for finding in findings(morning)} == {"late_entry"}


def test_every_check_has_a_planted_fault():
    assert {planted.values[1] for planted in PLANTED} == {test.name for test in CHECKS}


def test_a_late_entry_has_its_own_day_checked_again(morning):
    morning.wait(5 * 24 * 60)
    morning.do("GT", "place_train", train=TRAIN, line="1", happened_at="02-03-2026 11:00")
    check_what_was_written(morning.station(), DAY + timedelta(days=5))
    assert Finding.objects.filter(check_name="late_entry").count() == 1


def test_a_finding_is_noted_answered_and_closed_in_the_register(morning):
    irregular_departure(morning)
    [finding] = findings(morning)
    about = {"finding": finding.pk, "remarks": "Words"}
    assert codes(morning.attempt("GT", "reply_to_finding", **about)) == {"wrong_stage"}
    assert morning.attempt("GT", "close_finding", **about).outcome == "forbidden"
    assert morning.attempt("BN", "note_finding", user="inspector", **about).outcome == "invalid"
    for action, user in (("note_finding", "inspector"), ("reply_to_finding", "gt.sm2"), ("close_finding", "inspector")):
        morning.do("GT", action, user=user, **about)
    finding.refresh_from_db()
    talk = morning.station().entries.filter(seq__in=finding.talk).order_by("seq")
    assert (finding.stage, [entry.username for entry in talk]) == ("closed", ["inspector", "gt.sm2", "inspector"])
    assert len(findings(morning)) == 1


def test_only_the_station_master_in_charge_signs_and_only_a_finished_day(morning):
    save_staff("gt.sm2", in_charge=True)
    assert codes(morning.attempt("GT", "sign_day", day="02-03-2026")) == {"not_in_charge", "day_not_over"}
    morning.wait(24 * 60)
    morning.do("GT", "sign_day", user="gt.sm2")
    assert codes(morning.attempt("GT", "sign_day", user="gt.sm2", day="2026-03-02")) == {"already_signed"}
    assert morning.do("GT", "inspector_visit", user="inspector", remarks="In order")["entry"]
