"""The languages that RailOps speaks: English, and one for each `.po` file."""

from railops.translations.languages import check_files, languages, own_name, speaking

__all__ = ["check_files", "languages", "own_name", "speaking"]
