"""The commands as a user runs them, in processes of their own."""

from urllib.request import urlopen

from railops.drills.demo import demo_folder
from tests.processes import call, railops, serving
from tests.shift import LAYOUT


def act(address, token, action, **body):
    return call(address, token, f"stations/GT/actions/{action}/", body)


def test_from_an_empty_folder_to_a_working_station(tmp_path, demonstration):
    data = tmp_path / "data"
    assert "import-layout" in railops("timetable", "GT", data=data, afresh=True).stderr
    assert "revision 1 is in force" in railops("import-layout", LAYOUT, data=data).stdout
    master = ["staff", "sm", "--name", "Station Master", "--role", "station_master", "--stations", "gt", "--password"]
    assert "too short" in railops(*master, stdin="abc\n", data=data).stderr
    assert railops(*master, stdin="a long password\n", data=data).stdout == "sm: Station Master; Station master; GT\n"
    railops("staff", "ti", "--name", "Inspector", "--role", "inspector", "--stations", "GT", "BN", data=data)
    sm, inspector = (railops("token", user, data=data).stdout for user in ("sm", "ti"))
    with serving("serve", data, afresh=True) as (address, _):
        assert urlopen(f"{address}/healthz").status == urlopen(f"{address}/static/railops/desk.js").status == 200
        assert b"Training" not in urlopen(address).read()
        act(address, inspector, "supply_pn_sheet", numbers="25, 32")
        act(address, sm, "take_charge", instruments_tested=True)
        assert act(address, sm, "advise_gate", train="1", gate="LC-12")["pn"] == 25
    assert "1 private numbers at 5 stations" in railops("verify", data=data).stdout

    before = railops("query", "entries", "--user", "ti", data=data).stdout
    assert "Gate LC-12 advised" in before
    demonstration.copy_to(data / "training")
    with serving("demo", data) as (_, said):
        assert str(data / "training") in said
    assert railops("query", "entries", "--user", "ti", data=data).stdout == before


def test_building_the_demo_leaves_live_records_alone(demonstration):
    assert str(demonstration.live / "training") in demonstration.said
    assert "gt.sm1" in demonstration.said
    assert "Layout revision 1" in demonstration.entries_before
    assert demonstration.entries_after == demonstration.entries_before


def test_the_demo_takes_an_empty_data_folder_for_itself(tmp_path):
    assert demo_folder(tmp_path) == tmp_path


def test_the_demo_has_a_train_waiting_for_a_t510(tmp_path, demonstration):
    with serving("demo", demonstration.copy_to(tmp_path)) as (address, said):
        token = railops("token", "gt.sm1", data=tmp_path).stdout
        answer = act(address, token, "issue/check", train="GOODS 43", route="CHZ-5")
    assert "gt.sm1" in said
    assert address in said
    assert (answer["form"], answer["outcome"], answer["checklist"][0]["met"]) == ("T/510", "refused", True)
    assert "3 authorities" in railops("verify", data=tmp_path).stdout


def test_a_faulty_layout_exits_1_and_checking_needs_no_data_folder(tmp_path):
    bad = tmp_path / "bad.yaml"
    bad.write_text(LAYOUT.read_text(encoding="utf-8").replace("limit_m: 400", "limit_m: 300"), encoding="utf-8")
    done = railops("check-layout", bad, data=tmp_path / "data")
    assert done.returncode == 1
    assert "stations > VLG > approaches > NRDP" in done.stderr
    assert railops("check-layout", LAYOUT, data=tmp_path / "data", afresh=True).returncode == 0
    assert not (tmp_path / "data").exists()
