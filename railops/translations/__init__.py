"""The languages that RailOps speaks: English, and one for each `.po` file."""

from railops.translations.languages import add_source, check_files, languages, own_name, speaking

__all__ = ["add_source", "check_files", "languages", "own_name", "speaking"]
