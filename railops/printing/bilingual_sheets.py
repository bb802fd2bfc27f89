"""An authority laid out in two languages: the second language down the left, and English down the right."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from gettext import NullTranslations
from typing import Any

from reportlab.lib.enums import TA_CENTER
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Table

from railops.authorities import sheet_words
from railops.authorities.document import Run, SecondLanguage, Wording
from railops.messages import reader, translated
from railops.printing.ruling import padding
from railops.printing.sheets import HEIGHT, Sheets, clause_markup, columns
from railops.printing.typesetting import REGULAR, markup

# The sizes of type to try, in points. The crew read their copy by a hand lamp, so it never goes as small.
_HOLDERS_SIZES = (11, 10, 9.5, 9, 8.5)
_RECORD_SIZES = (9, 8, 7.5, 7, 6.5)
_SMALLEST_STRUCK = 6.5
_NUMBER_WIDTH = 8 * mm
_ROWS_IN_A_SHORT_TABLE = 7
_IN_CAPITALS = re.compile(r"\b[A-Z]{2,} [A-Z]{2,}\b")  # as in THIS LINE IS OBSTRUCTED


class _FrozenPhrases(NullTranslations):
    def __init__(self, phrases: Mapping[str, str]) -> None:
        super().__init__()
        self._phrases = phrases

    def gettext(self, message: str) -> str:
        return self._phrases.get(message, message)


class BilingualSheets(Sheets):
    SHRINKS = (0,)  # each copy finds its own size
    MARGIN = 14 * mm
    TIME_WIDTH = 95 * mm

    @property
    def _second(self) -> SecondLanguage:
        assert self.document.second_language
        return self.document.second_language

    @contextmanager
    def _in_second_language(self) -> Iterator[None]:
        """Within this, messages are translated as they were when the paper was issued."""
        token = reader.set(_FrozenPhrases(self._second.phrases))
        try:
            yield
        finally:
            reader.reset(token)

    def _said(self, words: str, between: str = " / ") -> str:
        with self._in_second_language():
            return _both(translated(words), words, between)

    def _fitted(self, copy: str) -> list[Flowable]:
        """In the largest type that fits one sheet. If none fits, a larger size serves as well as the smallest."""
        sizes = _RECORD_SIZES if copy == sheet_words.STATION_RECORD else _HOLDERS_SIZES
        for size in sizes:
            story = list(self._copy(copy, size))
            if sum(map(self._height_of, story)) <= HEIGHT:
                return story
        return list(self._copy(copy, sizes[1]))

    def _height_of(self, part: Flowable) -> float:
        return part.getSpaceBefore() + part.wrap(self.width, HEIGHT)[1] + part.getSpaceAfter()

    def _gap(self, copy: str, size: float) -> float:
        return size * 0.4

    def _numbers(self, between: str = " · ") -> str:
        return super()._numbers(between)

    def _titles(self) -> list[str]:
        hindi, english = super()._titles()
        if hindi and self._second.language == "hi":
            return [hindi, english]
        return [hindi, self._second.phrases.get(self.document.title, ""), english]

    def _clauses(self, size: float, gap: float) -> Iterator[Flowable]:
        """One row for each wording, so that its two languages stand level."""
        with self._in_second_language():
            addressee = self._addressee()
        rows: list[list[Any]] = [["", self._text(addressee, size), self._text(self._addressee(), size)]]
        style: list[Any] = [
            *padding(across=4, down=size * 0.15),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("FONTNAME", (0, 0), (-1, -1), REGULAR),
            ("FONTSIZE", (0, 0), (-1, -1), 1),  # an empty cell must not set the height of its row
            ("LEADING", (0, 0), (-1, -1), 1),
            ("LEFTPADDING", (0, 0), (0, -1), 0),
            ("LINEBELOW", (0, -1), (-1, -1), 0.25, self.ink),
        ]
        clauses = zip(self.document.clauses, self._second.clauses, strict=True)
        for number, (clause, translations) in enumerate(clauses, start=1):
            style.append(("LINEABOVE", (0, len(rows)), (-1, len(rows)), 0.25, self.ink))
            for index, (wording, translation) in enumerate(zip(clause, translations, strict=True)):
                if index:
                    style.append(("SPAN", (1, len(rows)), (2, len(rows))))
                    rows.append(["", self._or(size), ""])
                if not translation:
                    style.append(("SPAN", (1, len(rows)), (2, len(rows))))
                label = "" if index else self._text(f"{number}.", size)
                rows.append([label, *self._side_by_side(wording, translation, size)])
        half = (self.width - _NUMBER_WIDTH) / 2
        yield Table(rows, [_NUMBER_WIDTH, half, half], style=style, splitInRow=1, spaceBefore=gap)

    def _side_by_side(self, wording: Wording, translation: list[Run], size: float) -> list[Any]:
        """A struck wording is set small, which leaves more room for those that the crew must read."""
        if wording.struck:
            size = max(size - 2.5, _SMALLEST_STRUCK)
        english = self._text(clause_markup(wording, wording.runs), size, leading=size * 1.3)
        if not translation:
            return [english, ""]
        # Indian scripts have no capitals, so a clause that warns in capitals is translated in bold.
        warns = not wording.struck and bool(_IN_CAPITALS.search(wording.message_id))
        return [self._text(clause_markup(wording, translation, bold=warns), size), english]

    def _or(self, size: float) -> Flowable:
        return self._text(markup(self._said(sheet_words.OR)), size - 1.5, alignment=TA_CENTER, leading=size - 1)

    def _table(self) -> list[list[str]]:
        """A short table has each English cell under its translation. A long one has it alongside, to save height."""
        between = "\n" if len(self.document.table) <= _ROWS_IN_A_SHORT_TABLE else " · "
        rows = zip(self._second.table, self.document.table, strict=True)
        return [[_both(said, english, between) for said, english in zip(*row, strict=True)] for row in rows]

    def _signatures(self, size: float) -> Flowable:
        """In one cell, which cannot be split over two sheets and, unlike KeepTogether, can be measured."""
        return columns([[self._places_to_sign(min(size, 8.5), room=size * 3)]], [self.width])


def _both(translation: str, english: str, between: str) -> str:
    """What has no translation, or is the same in both languages, is given once."""
    return english if translation == english else f"{translation}{between}{english}"
