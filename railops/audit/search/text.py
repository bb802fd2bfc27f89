"""The words and the private numbers in a text. The database sees neither, so both kinds give the same answers."""

import re
import unicodedata

_NAMED_PN = re.compile(r"\b(?:pns?|p n|private numbers?|पी ?एन|प्राइवेट नंबर) ?(?:(?:no|is|was|given|received) )?(\d\d)\b")


class _Plain(dict[int, str]):
    """For `str.translate`. A regular expression's word would end at each vowel sign of an Indian script."""

    def __missing__(self, code: int) -> str:
        letter = chr(code)
        kind = unicodedata.category(letter)
        if kind == "Nd":
            self[code] = str(int(letter))
        elif kind == "Cf":  # such as a joiner, which changes only a word's shape
            self[code] = ""
        else:
            self[code] = letter if kind[0] in "LMN" else " "
        return self[code]


_PLAIN = _Plain()


def words_in(text: str) -> list[str]:
    """In order, with no case or punctuation, and with any script's digits as 0 to 9."""
    return unicodedata.normalize("NFKC", text.translate(_PLAIN).casefold()).split()


def pns_named(words: list[str]) -> list[str]:
    """As in `PN 44`, `P.N. No. 44` and `private number 44`."""
    return _NAMED_PN.findall(" ".join(words))
