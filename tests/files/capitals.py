"""A stand-in language: English in capitals. Whatever stays in lower case was not translated."""

import re
from gettext import NullTranslations

from railops.messages import reader, translated


class _Capitals(NullTranslations):
    def gettext(self, message):
        return re.sub(r"\{\w+\}|[^{]+", lambda piece: piece[0] if piece[0][0] == "{" else piece[0].upper(), message)

    def pgettext(self, context, message):
        return self.gettext(message)


def in_capitals(text):
    token = reader.set(_Capitals())
    try:
        return translated(text)
    finally:
        reader.reset(token)
