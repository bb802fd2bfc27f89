"""Data folders as earlier releases left them. Add one for each new format, and never change one."""

import shutil
from pathlib import Path

import pytest

from tests.processes import Server, act, call, railops
from tests.shift import TRAIN, pdf_pages

HOLDS = {"format-1": "43 entries, 2 authorities and 3 private numbers at 4 stations, under 4 seals"}


@pytest.mark.parametrize("name", HOLDS)
def test_it_opens_migrates_verifies_and_is_worked_on(tmp_path, name):
    data = shutil.copytree(Path(__file__).parent / name, tmp_path / name)
    verify = ("verify", "--key", data / "public-key.pem")
    assert HOLDS[name] in railops(*verify, data=data).stdout
    token = railops("token", "gt.sm1", data=data).stdout
    with Server(data, REDIS_URL="unused by a web process") as server:
        [paper] = call(server.address, token, "authorities/?form=T/510")["results"]
        assert paper["status"] == "delivered"
        assert "REPRINT No. 1" in pdf_pages(call(server.address, token, f"authorities/{paper['id']}/pdf/"))[0]
        arrival = {"train": TRAIN, "with": "CHZ", "line": "5", "complete": True}
        assert act(server.address, token, "GT", "train_arrived", arrival)[1]["outcome"] == "accepted"
        assert call(server.address, token, f"authorities/{paper['id']}/")["status"] == "completed"
    assert railops(*verify, data=data).returncode == 0
