"""`make docs`: bring the generated parts of the manual up to date."""

import os

import django

from tests.manual.pages import PAGES, ROOT, read


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from tests.manual.generated import up_to_date  # it imports models

    for page in PAGES:
        if (text := up_to_date(read(page))) != read(page):
            page.write_text(text, encoding="utf-8", newline="\n")
            print(f"Rewrote {page.relative_to(ROOT)}")


main()
