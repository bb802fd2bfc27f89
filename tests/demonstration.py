"""Working the demonstration's week takes many seconds, so a run does it once, for all its workers."""

import json
import shutil

from tests.migrated import alone
from tests.processes import railops, serving
from tests.shift import LAYOUT


class Demonstration:
    """Built by `railops demo` in the data folder of a live railway, whose entries are read before and after."""

    def __init__(self, shared):
        self.live, seen = shared / "demonstration", shared / "demonstration.json"
        with alone(shared / "demonstration.lock"):
            if not seen.exists():
                seen.write_text(json.dumps(self._build()))
        self.entries_before, self.said, self.entries_after = json.loads(seen.read_text())

    def _build(self):
        def entries():
            return railops("query", "entries", "--user", "ti", data=self.live).stdout

        railops("import-layout", LAYOUT, data=self.live)
        railops("staff", "ti", "--name", "Inspector", "--role", "inspector", "--stations", "GT", data=self.live)
        before = entries()
        with serving("demo", self.live) as (_, said):
            pass
        return before, said, entries()

    def copy_to(self, folder):
        return shutil.copytree(self.live / "training", folder, dirs_exist_ok=True)
