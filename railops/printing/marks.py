"""What one print of an authority must say about itself: that it is a copy, or cancelled, or no longer safe."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from railops import clock
from railops.authorities import sheet_words
from railops.authorities.models import Authority, Status


@dataclass(frozen=True, kw_only=True)
class Mark:
    stamp: str = ""  # across the page
    notice: str  # above the heading
    note: str = ""  # after the English of the notice. It is written after issue, so no translation of it is frozen.


def marks_of(
    authority: Authority, *, print_number: int | None, at: datetime, unsafe: bool, in_use: bool
) -> Iterator[Mark]:
    document, now = authority.document, clock.day_and_time(at)
    if document.training:
        yield Mark(stamp=sheet_words.TRAINING_STAMP, notice=sheet_words.TRAINING)
    if document.foil and not authority.handwritten:
        yield Mark(stamp=sheet_words.NO_AUTHORITY_STAMP, notice=sheet_words.NO_AUTHORITY.filled(foil=document.foil))
    if authority.closed_at and not (in_use or document.terms.message):
        yield _closed(authority, clock.day_and_time(authority.closed_at))
    elif unsafe:
        yield Mark(stamp=sheet_words.NOT_SAFE_STAMP, notice=sheet_words.NOT_SAFE)
    if authority.handwritten:
        yield Mark(stamp=sheet_words.COPY_STAMP, notice=sheet_words.HANDWRITTEN)
    elif print_number is None:
        yield Mark(stamp=sheet_words.COPY_STAMP, notice=sheet_words.COPY.filled(moment=now))
    elif print_number > 1:
        yield Mark(notice=sheet_words.REPRINT.filled(number=print_number - 1, moment=now))


def _closed(authority: Authority, moment: str) -> Mark:
    if authority.status == Status.CANCELLED:
        stamp, notice = sheet_words.CANCELLED_STAMP, sheet_words.CANCELLED
    else:
        stamp, notice = sheet_words.COMPLETED_STAMP, sheet_words.COMPLETED
    return Mark(stamp=stamp, notice=notice.filled(moment=moment), note=f": {authority.closing_note}.")
