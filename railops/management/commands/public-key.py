from typing import Any

from railops.audit import signing
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Print the public key that checks seals and bundles."

    def run(self, **options: Any) -> None:
        self.stdout.write(signing.public_pem())
