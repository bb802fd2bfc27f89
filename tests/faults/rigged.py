"""The real server, rigged for a race: at the point named in the file `meet`, an action waits for its rival.

Under the locks no rival can get there, and the wait runs out. A file named `unlocked` takes the locks away.
"""

import os
import time
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import django

from railops import cli


def rig(folder):
    from django.db import connection, transaction

    from railops.authorities import life
    from railops.register import chain
    from railops.register.models import Register
    from railops.workflow import engine

    lock, unlocked = chain.lock, (folder / "unlocked").exists

    def lock_unless_told(stations):
        if not unlocked():
            return lock(stations)
        return {head.station.code: head for head in Register.objects.filter(station__in=stations)}

    def atomic_unless_told():
        """On SQLite the transaction is the lock."""
        return nullcontext() if unlocked() and connection.vendor == "sqlite" else transaction.atomic()

    def meeting_at(point, then):
        def meet(*arguments, **keywords):
            if (folder / "meet").read_text() == point:
                (folder / f"there-{os.getpid()}").touch()
                for _ in range(3000 if unlocked() else 100):
                    if len(list(folder.glob("there-*"))) > 1:
                        break
                    time.sleep(0.01)
            return then(*arguments, **keywords)

        return meet

    chain.lock, engine.transaction = lock_unless_told, SimpleNamespace(atomic=atomic_unless_told)
    engine._apply = meeting_at("checked", engine._apply)  # its checks have passed, and its PN is chosen
    life.freeze = meeting_at("numbered", life.freeze)  # its serial is chosen


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "railops.settings"
    django.setup()
    rig(Path(os.environ["RIG"]))
    cli.main()
