"""The product's settings, kept away from any real data. RAILOPS_TEST_DATABASE_URL runs the suite on PostgreSQL."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

os.environ["RAILOPS_DATA"] = tempfile.mkdtemp(prefix="railops-test-")
atexit.register(shutil.rmtree, os.environ["RAILOPS_DATA"], ignore_errors=True)
os.environ["DATABASE_URL"] = os.environ.get("RAILOPS_TEST_DATABASE_URL", "")
os.environ |= dict.fromkeys(["RAILOPS_FORMS", "RAILOPS_SIGNING_KEY", "RAILOPS_URL", "RAILOPS_PROXY", "REDIS_URL"], "")
os.environ |= dict.fromkeys(["RAILOPS_BACKUPS", "RAILOPS_BACKUPS_KEPT", "RAILOPS_BACKUP_PASSPHRASE_FILE"], "")
os.environ["RAILOPS_TRANSLATIONS"] = ""

from railops.settings import *  # noqa: E402, F403
from railops.settings import DATA_DIR, DATABASES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # On file, because threads cannot share a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
else:
    DATABASES["default"]["CONN_MAX_AGE"] = 0  # a thread's open connection would keep the database from being dropped
# For what is made once in a run. Its workers inherit the folder of the process that starts them.
SHARED_DIR = Path(os.environ["RAILOPS_TEST_SHARED"] if "PYTEST_XDIST_WORKER" in os.environ else DATA_DIR)
os.environ["RAILOPS_TEST_SHARED"] = str(SHARED_DIR)
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
