"""Finding the words and private numbers in a text. It is done here so that SQLite and PostgreSQL agree."""

import re
import unicodedata

_NAMED_PN = re.compile(r"\b(?:pns?|p n|private numbers?|पी ?एन|प्राइवेट नंबर) ?(?:(?:no|is|was|given|received) )?(\d\d)\b")


# Unicode's categories. An invisible character, such as a joiner, changes only the shape of a word.
_DIGIT, _INVISIBLE = "Nd", "Cf"  # English only
_IN_A_WORD = ("L", "M", "N")  # every kind of letter, mark and number


class _Plain(dict[int, str]):
    """For `str.translate`. A regular expression's word would end at each vowel sign of an Indian script."""

    def __missing__(self, code: int) -> str:
        letter = chr(code)
        kind = unicodedata.category(letter)
        if kind == _DIGIT:
            self[code] = str(int(letter))
        elif kind == _INVISIBLE:
            self[code] = ""
        else:
            self[code] = letter if kind.startswith(_IN_A_WORD) else " "
        return self[code]


_PLAIN = _Plain()


def words_in(text: str) -> list[str]:
    """In order, with no case or punctuation, and with any script's digits as 0 to 9."""
    return unicodedata.normalize("NFKC", text.translate(_PLAIN).casefold()).split()


def pns_named(words: list[str]) -> list[str]:
    """As in `PN 44`, `P.N. No. 44` and `private number 44`."""
    return _NAMED_PN.findall(" ".join(words))
