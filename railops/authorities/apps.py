from typing import Any

from django.apps import AppConfig
from django.core import checks


def check_catalogue(**_: Any) -> list[checks.CheckMessage]:
    # The catalogue imports models, which are not loaded when this module is.
    from railops import translations
    from railops.authorities.catalogue import catalogue
    from railops.files.text import BadFile

    try:
        catalogue()
        translations.check_files()
    except BadFile as error:
        return [checks.Error(fault, id="railops.E001") for fault in error.faults]
    return []


class AuthoritiesConfig(AppConfig):
    name = "railops.authorities"

    def ready(self) -> None:
        from railops import translations
        from railops.authorities.catalogue import translations_in_forms

        translations.add_source(translations_in_forms)
        checks.register(check_catalogue, "catalogue")
