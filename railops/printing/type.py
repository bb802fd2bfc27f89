"""Setting users' text in ReportLab: fonts for three scripts, shaping, and nothing read as markup."""

import re
import threading
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

# ReportLab's font subsetting is not thread-safe. Hold this for the whole of a build.
PRESS = threading.Lock()

REGULAR, BOLD = "NotoSans-Regular", "NotoSans-Bold"
_LATIN = "NotoSans"
_SCRIPTS = {
    "NotoSansDevanagari": re.compile("[\u0900-\u097f]"),
    "NotoSansTelugu": re.compile("[\u0c00-\u0c7f]"),
}
_JOINERS = "\u200c\u200d"
# A word is shaped with the font of its first letter, so where scripts touch the word must end.
_WORD_BREAK = '<font size="0.01"> </font>'
_EDGE = "\x00"  # marks a change of script until the whole paragraph is known
_BETWEEN_LETTERS = re.compile(f"(?:<[^>]*>|[ {_EDGE}])+")


@cache
def _fonts() -> dict[str, Any]:
    fonts = {}
    for path in sorted((Path(__file__).parent / "fonts").glob("*.ttf")):
        font: Any = TTFont(path.stem, str(path))
        pdfmetrics.registerFont(font)
        if path.stem.split("-")[0] in _SCRIPTS:
            # Number the conjuncts now, or a file's bytes would depend on what was printed before it.
            shaper = font.hbFont(10)
            for glyph in range(font.hbFace.glyph_count):
                if glyph not in font.face.glyphToChar:
                    font.hbAddPrivate(shaper.glyph_to_string(glyph), glyph, shaper.get_glyph_h_advance(glyph))
        fonts[path.stem] = font
    return fonts


def _letters(text: str) -> list[tuple[str, str]]:
    """Each letter with its font family. One that no font has is spelt out, never left as a box."""
    letters, family = [], _LATIN
    for letter in text:
        if letter not in _JOINERS:
            family = next((name for name, script in _SCRIPTS.items() if script.match(letter)), _LATIN)
        if letter == "\n" or ord(letter) in _fonts()[f"{family}-Regular"].face.charToGlyph:
            letters.append((family, letter))
        else:
            letters.append((_LATIN, f"[U+{ord(letter):04X}]"))
    return letters


def markup(text: str, *, bold: bool = False) -> str:
    """`text` as paragraph markup that prints it literally."""
    pieces = []
    for family, letters in groupby(_letters(text), key=lambda letter: letter[0]):
        run = escape("".join(letter for _, letter in letters)).replace("\n", "<br/>")
        piece = f'<font name="{family}-{"Bold" if bold else "Regular"}">{run}</font>'
        pieces.append(piece if family == _LATIN else f"{_EDGE}{piece}{_EDGE}")
    return "".join(pieces)


def _settle_edges(gap: re.Match[str]) -> str:
    """A break beside a real space would swallow it, so put one in only where there is none."""
    at_an_end = gap.start() == 0 or gap.end() == len(gap.string)
    spaced = at_an_end or "<br/>" in gap[0] or " " in re.sub("<[^>]*>", "", gap[0])
    return gap[0].replace(_EDGE, "" if spaced else _WORD_BREAK, 1).replace(_EDGE, "")


def paragraph(marked_up: str, style: ParagraphStyle, **options: Any) -> Paragraph:
    """Only paragraphs with Indian scripts are shaped: shaping Latin turns "ffi" into one unsearchable glyph."""
    _fonts()
    if _EDGE in marked_up:
        marked_up = _BETWEEN_LETTERS.sub(_settle_edges, marked_up)
        style = ParagraphStyle(f"{style.name} shaped", parent=style, shaping=1)
    return Paragraph(marked_up, style, **options)
