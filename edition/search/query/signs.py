"""The signs of the query language. The search of the static copy is given the same patterns."""

import re

from edition.text.words import APOSTROPHES, RINGS

OPERATOR = r"(?<![^\s()\"]){}(?![^\s()\"])"
_ANY, _INFIX = OPERATOR.format("(?:AND|OR|NOT)"), OPERATOR.format("(?:AND|OR)")

ANY_OPERATOR = re.compile(_ANY)
QUOTES = re.compile("[“”„‟«»＂「」『』]")
# Hebrew abbreviations are commonly typed with a quotation mark for gershayim.
GERSHAYIM = re.compile('(?<=[א-ת])"(?=[א-ת](?![א-ת]))')
# As it is copied from a diplomatic text.
SPLIT_WORD = re.compile(r"(?<=\w)¬\s*(?=\w)")
BRACKETS_IN_WORD = re.compile(r"(?<=[^\W_])\(([^\s()\"]+)\)|\(([^\s()\"]+)\)(?=[^\W_])")
INNER_SIGN = re.compile(rf"(?<=[\w\u0300-\u036f])[{RINGS}{APOSTROPHES}](?=\w)")
# In a quoted sentence, a question mark after a word is only that.
QUESTION_MARK = re.compile(r"\?+(?![\w*])")

# These are refused.
STRAY_OPERATOR = re.compile(rf"(?:^|\(|{_ANY})\s*({_INFIX})|({_ANY})\s*(?:$|\))|\bNOT (NOT)\b")
TOO_MANY_EDITS = re.compile(r"(?<!\")~(?:[3-9]|\d\d|\d?[./]\d)")
MINUS = re.compile(r"\S -(?:[^\W\d_]|\")")
