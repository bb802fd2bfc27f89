"""A written authority as a PDF."""

from collections.abc import Sequence
from datetime import datetime

from railops.authorities.document import Document
from railops.authorities.models import Authority
from railops.printing.bilingual_sheets import BilingualSheets
from railops.printing.marks import Mark, marks_of
from railops.printing.sheets import CheckCode, Sheets
from railops.printing.typesetting import PRESS
from railops.translations import speaking


def authority_pdf(
    authority: Authority, *, print_number: int | None, at: datetime, address: str, unsafe: bool, in_use: bool = False
) -> bytes:
    """With no `print_number`, a copy for reading that is marked as no authority. `address` is where it is checked."""
    marks = list(marks_of(authority, print_number=print_number, at=at, unsafe=unsafe, in_use=in_use))
    return render(authority.document, marks, CheckCode(address, authority.short_code))


def render(document: Document, marks: Sequence[Mark] = (), check: CheckCode | None = None) -> bytes:
    """It prints only what the document froze, so it is the same whatever language the reader has chosen."""
    layout = BilingualSheets if document.second_language else Sheets
    with speaking("en"), PRESS:
        # Smaller type is tried before a second sheet, which would part the signatures from the clauses.
        for shrink in layout.SHRINKS:
            sheets = layout(document, marks, check, shrink=shrink)
            pdf = sheets.build()
            if sheets.pages == sheets.expected_pages:
                return pdf
        # A copy runs over. Now that its pages are counted, its footers can say how many there are.
        return layout(document, marks, check, shrink=shrink, expected_pages=sheets.pages).build()
