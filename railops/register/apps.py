from django.apps import AppConfig
from django.db.models.signals import post_migrate

from railops.register.guards import after_migrate


class RegisterConfig(AppConfig):
    name = "railops.register"

    def ready(self) -> None:
        post_migrate.connect(after_migrate, sender=self)
