"""Schemathesis, on our own schema. RAILOPS_TEST_EXAMPLES=50 tries that many new requests for each operation."""

import os
from collections import Counter

import pytest
import schemathesis
from django.core.wsgi import get_wsgi_application
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from railops.audit.verify import verify
from railops.staff.models import ApiToken
from tests.shift import TRAIN, Shift

MORE, PARTS = int(os.environ.get("RAILOPS_TEST_EXAMPLES", "0")), 2
# A name made up at random would always stop at "there is no such line".
REAL = {
    **{"train": TRAIN, "with": "CHZ", "route": "CHZ-5", "line": "5", "point": "14", "gate": "LC-12", "pn": 44},
    **{"gear": "signal S1", "from_km": "12/3", "authority": 1, "entry": 5, "staff": "gt.sm2", "to": "gt.sm2"},
}


@pytest.mark.parametrize("part", range(PARTS))
def test_no_generated_request_gets_a_server_error(transactional_db, part):
    shift, statuses = Shift(), Counter()
    paper = shift.t510()
    tokens = [ApiToken.make(shift.user(name)) for name in ("gt.sm1", "inspector")]
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/", get_wsgi_application())
    operations = [found.ok() for found in schema.get_all_operations()]
    for operation in operations[part::PARTS]:

        @settings(
            max_examples=MORE or 4,
            derandomize=not MORE,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(st.one_of(*(operation.as_strategy(mode) for mode in GenerationMode)), st.booleans())
        def send(case, made_real):
            if "code" in (case.path_parameters or {}):
                case.path_parameters["code"] = "GT"
            if made_real and isinstance(case.body, dict):
                real = REAL | {"authority": paper.pk}
                case.body = {name: real.get(name, value) for name, value in case.body.items()}
            for token in tokens:
                status = case.call(headers={"Authorization": f"Token {token}"}).status_code
                assert status < 500, case.as_curl_command()
                statuses[status] += 1
                if status != 403:
                    break

        send()
    assert all(statuses[status] for status in (200, 201, 400, 409)), statuses
    verify()
