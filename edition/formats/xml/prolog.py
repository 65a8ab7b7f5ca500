"""What stands before a file's first element."""

import re

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
NAME = r"[^\W\d][\w.:·\u0300-\u036f-]*+"

_REMARK = r"<!--.*?-->|<\?(?!(?i:xml)[\s?]).*?\?>"
_ANY_DECLARATION = r"<\?(?i:xml)[\s?][^<>]*+>"
# A byte-order mark is also left behind by joining files, and by saving one in another encoding.
_BLANK = r"[\s\ufeff\u200b]++|ï»¿"
_LEAD = re.compile(rf"(?:{_BLANK}|{_REMARK}|{_ANY_DECLARATION})*+", re.DOTALL)
_PIECE = re.compile(rf"({_REMARK})|({_ANY_DECLARATION})|{_BLANK}", re.DOTALL)
_ENCODING = re.compile(r"encoding\s*=\W{0,5}([\w.:-]+)", re.ASCII | re.IGNORECASE)


def _correct(encodings: str) -> str:
    def stated(name: str, value: str) -> str:
        return rf"""\s+{name}\s*=\s*(?:"{value}"|'{value}')"""

    declaration = (
        rf"<\?xml{stated('version', '1[.][0-9]')}(?:{stated('encoding', encodings)})?"
        rf"(?:{stated('standalone', '(?:yes|no)')})?\s*\?>"
    )
    return rf"(?as:(?:{declaration})?(?:\s++|{_REMARK})*+)"


_CORRECT = re.compile(_correct(r"[\w.-]+"))
# UTF-8 with no DOCTYPE, which libxml2 can be given as it is.
ORDINARY = re.compile(rf"(?:\xef\xbb\xbf)?{_correct('(?i:utf-?8)')}<[^!?\x00]".encode())


def lead(text: str, start: int = 0) -> str:
    """The XML declaration, comments and blank lines from there on."""
    return _LEAD.match(text, start)[0]  # type: ignore[index]


def is_correct(lead: str) -> bool:
    return bool(_CORRECT.fullmatch(lead))


def declared_encoding(text: str) -> str:
    declarations = (piece[2] or "" for piece in _PIECE.finditer(lead(text)))
    return next((found[1] for each in declarations if (found := _ENCODING.search(each))), "")


def remarks(lead: str) -> str:
    """Only its comments and processing instructions, each on the line where it was."""
    return _PIECE.sub(lambda piece: piece[1] or line_ends(piece[0]), lead)


def line_ends(text: str) -> str:
    return "\n" * text.count("\n")


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
