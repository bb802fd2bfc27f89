"""Shaped text that can be searched and copied.

Shaping joins letters into conjuncts and moves vowels, so the glyphs no longer spell the word. A PDF has two ways to say
what they do spell, and each reader heeds only one: a word's ActualText, and the font's map from glyphs to letters.
"""

import re
from functools import lru_cache
from itertools import groupby
from typing import Any, cast

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import ShapedFragWord, ShapedStr, TTFont, makeShapedFragWord, shapeStr
from reportlab.pdfgen.textobject import PDFTextObject
from reportlab.platypus import Paragraph
from reportlab.platypus.paragraph import _getFragWords, _processed_frags  # type: ignore[attr-defined]

_FIRST_ALIAS, _ALIASES = 0xF0000, 0x20000  # Unicode's private planes
_NOTHING = "\u200b"  # for the second glyph of one letter: a map cannot give no letter at all


class Font(TTFont):
    """One glyph may spell different letters in different words, so it has a code for each spelling."""

    def __init__(self, name: str, file: str) -> None:
        super().__init__(name, file)
        self._aliases: dict[tuple[str, str], str] = {}
        self._spellings: dict[int, str] = {}

    def alias(self, glyph: str, letters: str) -> str:
        """A code that draws `glyph`, and is copied out of the PDF as `letters`."""
        if glyph != letters and (glyph, letters) not in self._aliases and len(self._aliases) < _ALIASES:
            code, face = _FIRST_ALIAS + len(self._aliases), self.face
            face.charToGlyph[code], face.charWidths[code] = face.charToGlyph[ord(glyph)], face.charWidths[ord(glyph)]
            self._aliases[glyph, letters], self._spellings[code] = chr(code), letters or _NOTHING
        return self._aliases.get((glyph, letters), glyph)

    def addObjects(self, doc: Any) -> None:
        super().addObjects(doc)
        for name, stream in doc.idToObject.items():
            if name.startswith("toUnicodeCMap:") and name.endswith(f"+{self.face.name.decode()}"):
                stream.content = re.sub("<([0-9A-F]{5,6})>", self._spelt, stream.content)

    def _spelt(self, code: re.Match[str]) -> str:
        return f"<{_utf16(self._spellings[int(code[1], 16)])}>"


class ShapedParagraph(Paragraph):
    """It keeps its words, as typed, on its style, because each part inherits the style if it is split over pages."""

    frags: Any

    def remember_words(self) -> None:
        style: Any = self.style
        style.typed = {}
        for fragment in self.frags:
            words = re.findall(r"[\S\xa0]+", getattr(fragment, "text", ""))
            # Shaping changes no other words: Latin has ligatures only after an f.
            style.typed.setdefault(fragment.fontName, []).extend(w for w in words if "f" in w or not w.isascii())

    def breakLines(self, width: Any) -> Any:
        """ReportLab forgets that a word which it has split is shaped. Shaped again, it would print as boxes."""
        if _processed_frags(self.frags):
            words = _getFragWords(self.frags)
            self.frags = [w if isinstance(w, ShapedFragWord) else makeShapedFragWord(w)(w) for w in words]
        return super().breakLines(width)

    def beginText(self, x: float, y: float) -> PDFTextObject:
        style: Any = self.style
        text = _Text(self.canv, x, y)
        text.words = {font: dict(_shaped(font, word) for word in words) for font, words in style.typed.items()}
        return text


class _Text(PDFTextObject):
    words: dict[str, dict[str, list[str]]]  # font -> a word's glyphs -> the letters that each of them stands for
    _fontname: str
    _fontsize: float
    _code: list[str]

    def _formatText(self, text: str) -> str:
        plainly = super()._formatText  # type: ignore[misc]
        words, font = self.words.get(self._fontname), cast(Font, pdfmetrics.getFont(self._fontname))
        if text == " " and self._fontsize > 1 and self._code[-1].endswith(" EMC"):
            # Chrome passes over a space that is drawn alone, so it joins the word before. A tiny one is no space.
            before, end, drawn = self._code[-1].removesuffix(" EMC").rpartition(">>> BDC")
            self._code[-1] = f"{before}{_utf16(text)}{end}{drawn}"
            return f"{plainly(text)} EMC"
        if not words or text.isascii():
            return str(plainly(text))
        operators = []
        for found in re.finditer("[^ ]+ *| +", _with_joiners(text)):
            run, glyphs = text[found.start() : found.end()], found[0].rstrip(" ")
            if glyphs.isascii():
                operators.append(plainly(run))
                continue
            letters = [*(words.get(glyphs) or _of_a_part(glyphs, words)), *found[0][len(glyphs) :]]
            aliases = "".join(map(font.alias, run, letters))
            drawn = plainly(ShapedStr(aliases, _places(run)) if isinstance(run, ShapedStr) else aliases)
            operators.append(f"/Span <</ActualText <FEFF{_utf16(''.join(letters))}>>> BDC {drawn} EMC")
        return " ".join(operators)


def _with_joiners(glyphs: str) -> str:
    """A joiner is drawn as a space that takes no room, and must not end its word."""
    if not isinstance(glyphs, ShapedStr):
        return glyphs
    places = zip(glyphs, _places(glyphs), strict=True)
    return "".join("\u200c" if glyph == " " and at.width and not at.x_advance else glyph for glyph, at in places)


def _of_a_part(glyphs: str, words: dict[str, list[str]]) -> list[str]:
    """A word that is longer than its line is drawn in parts."""
    for whole, letters in words.items():
        if (start := whole.find(glyphs)) >= 0:
            return letters[start : start + len(glyphs)]
    return list(glyphs)


@lru_cache(maxsize=8192)
def _shaped(font: str, word: str) -> tuple[str, list[str]]:
    """A syllable's letters are dealt out to its glyphs in the order of typing, and the last glyph takes the rest."""
    glyphs = shapeStr(word, font, 10)
    if not isinstance(glyphs, ShapedStr):
        return word, list(word)
    syllables = [(start, len(list(its))) for start, its in groupby(glyph.cluster for glyph in _places(glyphs))]
    letters: list[str] = []
    for (start, count), (end, _) in zip(syllables, [*syllables[1:], (len(word), 0)], strict=True):
        syllable = word[start:end]
        letters += [*(syllable[n : n + 1] for n in range(count - 1)), syllable[count - 1 :]]
    return _with_joiners(glyphs), letters


def _places(glyphs: Any) -> Any:
    """Each glyph's syllable, width and position."""
    return glyphs.__shapeData__


def _utf16(text: str) -> str:
    return text.encode("utf-16-be").hex().upper()
