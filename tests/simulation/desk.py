"""The simulation's only way into RailOps. It keeps every step, so that an episode can be replayed as a drill."""

from collections import Counter
from datetime import datetime, timedelta

import yaml

from railops import clock
from railops.drills import runner, training
from railops.files.yaml_file import YamlFile
from railops.workflow.engine import perform
from tests.shift import Shift
from tests.simulation.ground import Accident

START = datetime(2026, 3, 2, 8, tzinfo=clock.INDIA)


class Given(int):
    """A PN or other number from an answer, which a drill must name by its step."""

    reference = ""


class Desk:
    def __init__(self, layout):
        self.layout, self.now, self.waited, self.steps, self.counts = layout, START, 0, [], Counter()
        with clock.stopped_at(START):
            shift = Shift(YamlFile(layout.text.encode(), "layout.yaml"))
        self.masters = {at.code: shift.user(training.station_master(at.code)) for at in training.working_stations()}

    def ask(self, station, action, **body):
        """A dry run. Gives the codes of the reasons."""
        with clock.stopped_at(self.now):
            return {
                reason.code for reason in perform(self.masters[station], station, action, body, dry_run=True).reasons
            }

    def perform(self, station, action, body):
        step = {"station": station, "action": action} | {k: getattr(v, "reference", v) for k, v in body.items()}
        step |= {"wait": self.waited} if self.waited else {}
        self.steps.append(step)
        self.now, self.waited = self.now + runner.STEP + timedelta(minutes=self.waited), 0
        with clock.stopped_at(self.now):
            try:
                answer = perform(self.masters[station], station, action, body)
            except Exception as error:
                raise Accident(f"crash: {action} raised {error!r}") from error
        if not (answer.done or answer.outcome == "refused"):
            raise Accident(f"{answer.outcome}: {action}, {answer.reasons[0]}")
        self.counts.update(["actions", answer.outcome])
        if answer.outcome != "accepted":
            step[answer.outcome] = list(dict.fromkeys(str(reason.code) for reason in answer.reasons))
        for name in answer.gives.keys() & {"pn", "authority", "failure"}:
            step["id"] = f"s{len(self.steps)}"
            given = answer.gives[name] = Given(answer.gives[name])
            given.reference = f"${step['id']}.{name}"
        return answer

    def write_drill(self, path, title):
        """It expects the answers that were given, so it passes until the rules are put right."""
        layout = path.with_suffix(".layout.yaml")
        layout.write_text(self.layout.text, encoding="utf-8")
        head = yaml.safe_dump({"title": title, "layout": layout.name, "start": f"{START:%Y-%m-%d %H:%M}"})
        steps = (yaml.safe_dump(step, default_flow_style=True, sort_keys=False, width=999) for step in self.steps)
        path.write_text(f"{head}steps:\n" + "".join(f"  - {step}" for step in steps), encoding="utf-8")
