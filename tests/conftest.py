import pytest
from django.db.backends.base.operations import BaseDatabaseOperations

from railops.register.guards import install_guards, remove_guards
from tests.shift import Shift


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_guards():
    """Emptying the database between tests is the very thing that the triggers refuse."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded(self, statements):
        remove_guards(self.connection)
        flush(self, statements)
        install_guards(self.connection)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded)
        yield


@pytest.fixture
def shift(db):
    """The sample line, staffed and open."""
    return Shift()
