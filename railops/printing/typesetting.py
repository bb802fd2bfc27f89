"""Setting users' text in ReportLab: fonts for Indian scripts, shaping, and nothing read as markup."""

import re
import threading
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from math import atan2, degrees
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import Color, HexColor
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph

from railops.messages import translated
from railops.printing.searchable import Font, ShapedParagraph

# ReportLab's font subsetting is not thread-safe. Hold this for the whole of a build.
PRESS = threading.Lock()

FONTS = Path(__file__).parent / "fonts"
REGULAR, BOLD = "NotoSans-Regular", "NotoSans-Bold"
WARNING = HexColor("#b3141c")
_STAMP_INK = Color(0.75, 0.1, 0.1, alpha=0.16)
_STAMPS_AT_FULL_SIZE = 4
_STAMP_LETTERS = 14  # as many as cross a page at full size
_WIDER_THAN_A_PAGE = 2000
_LATIN = "NotoSans"
# Unicode gives each of these 128 code points, in this order, from U+0900.
_SCRIPTS = (
    *("Devanagari", "Bengali", "Gurmukhi", "Gujarati", "Oriya"),  # English only
    *("Tamil", "Telugu", "Kannada", "Malayalam"),  # English only
)
_JOINERS = "\u200c\u200d"
# A word is shaped with the font of its first letter, so where scripts touch the word must end.
_WORD_BREAK = '<font size="0.01"> </font>'  # English only
_EDGE = "\x00"  # marks a change of script until the whole paragraph is known
_BETWEEN_LETTERS = re.compile(f"(?:<[^>]*>|[ {_EDGE}])+")


@cache
def _family(name: str) -> Any:
    """Register a family's two weights when they are first needed, and return the regular one."""
    for weight in ("Bold", "Regular"):  # English only
        font: Any = Font(f"{name}-{weight}", str(FONTS / f"{name}-{weight}.ttf"))
        pdfmetrics.registerFont(font)
        if name != _LATIN:
            # Number the conjuncts now, or a file's bytes would depend on what was printed before it.
            shaper = font.hbFont(10)
            for glyph in range(font.hbFace.glyph_count):
                if glyph not in font.face.glyphToChar:
                    font.hbAddPrivate(shaper.glyph_to_string(glyph), glyph, shaper.get_glyph_h_advance(glyph))
    return font


def _letters(text: str) -> list[tuple[str, str]]:
    """Each letter with its font family. One that no font has is spelt out, never left as a box."""
    letters, family = [], _LATIN
    for letter in text:
        if letter not in _JOINERS:
            block = (ord(letter) - 0x900) // 128
            family = _LATIN + (_SCRIPTS[block] if 0 <= block < len(_SCRIPTS) else "")
        if letter == "\n" or ord(letter) in _family(family).face.charToGlyph:
            letters.append((family, letter))
        else:
            letters.append((_LATIN, f"[U+{ord(letter):04X}]"))
    return letters


def markup(text: str, *, bold: bool = False) -> str:
    """`text` as paragraph markup that prints it literally. A message is put into the reader's language."""
    pieces, weight = [], "Bold" if bold else "Regular"  # English only
    for family, letters in groupby(_letters(translated(text)), key=lambda letter: letter[0]):
        run = escape("".join(letter for _, letter in letters)).replace("\n", "<br/>")
        piece = f'<font name="{family}-{weight}">{run}</font>'  # English only
        pieces.append(piece if family == _LATIN else f"{_EDGE}{piece}{_EDGE}")
    return "".join(pieces)


def _settle_edges(gap: re.Match[str]) -> str:
    """Put a word break at a change of script, unless a real space is there: the break would swallow it."""
    at_an_end = gap.start() == 0 or gap.end() == len(gap.string)
    spaced = at_an_end or "<br/>" in gap[0] or " " in re.sub("<[^>]*>", "", gap[0])
    return gap[0].replace(_EDGE, "" if spaced else _WORD_BREAK, 1).replace(_EDGE, "")


def paragraph(marked_up: str, style: ParagraphStyle, **options: Any) -> Paragraph:
    """Only paragraphs with Indian scripts are shaped, which is slow."""
    _family(_LATIN)
    if _EDGE not in marked_up:
        return Paragraph(marked_up, style, **options)
    style = ParagraphStyle("shaped", parent=style, shaping=1)
    shaped = ShapedParagraph(_BETWEEN_LETTERS.sub(_settle_edges, marked_up), style, **options)
    shaped.remember_words()
    return shaped


def text(marked_up: str, size: float, bullet: str | None = None, **style: Any) -> Paragraph:
    # Without spaceShrinkage=0, a line may run a little past the margin.
    usual = {"fontName": REGULAR, "fontSize": size, "leading": size * 1.4, "spaceShrinkage": 0}
    options: dict[str, Any] = usual | {"bulletFontName": REGULAR, "bulletFontSize": size} | style
    return paragraph(marked_up, ParagraphStyle("text", **options), bulletText=bullet)


def stamp_across(canvas: Canvas, page: tuple[float, float], stamps: Sequence[str]) -> None:
    """In large pale letters along the diagonal, one under another."""
    size = 96 * min(1, _STAMPS_AT_FULL_SIZE / max(len(stamps), 1))
    canvas.saveState()
    canvas.translate(page[0] / 2, page[1] / 2)
    canvas.rotate(degrees(atan2(page[1], page[0])))
    for index, stamp in enumerate(stamps):
        lines_above_centre = (len(stamps) - 1) / 2 - index
        _stamp(canvas, translated(stamp), size, baseline=(lines_above_centre * 110 - 34) * size / 96)
    canvas.restoreState()


def _stamp(canvas: Canvas, stamp: str, size: float, baseline: float) -> None:
    if stamp.isascii():
        canvas.setFont(BOLD, size)
        canvas.setFillColor(_STAMP_INK)
        canvas.drawCentredString(0, baseline, stamp)
        return
    # Only a paragraph can shape an Indian script. A long translation is made smaller, to stay on the page.
    size *= min(1, _STAMP_LETTERS / len(stamp))
    line = text(markup(stamp, bold=True), size, alignment=TA_CENTER, textColor=_STAMP_INK, leading=size)
    line.wrap(_WIDER_THAN_A_PAGE, size)
    line.drawOn(canvas, -_WIDER_THAN_A_PAGE / 2, baseline)
