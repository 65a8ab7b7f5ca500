"""What hOCR's classes and HTML's own elements mean."""

import re
from enum import Enum, auto
from functools import lru_cache

from edition.formats.xml import Element
from edition.source.labels import Label


class Kind(Enum):
    REGION = auto()
    LINE = auto()
    WORD = auto()
    GLYPH = auto()
    BREAK = auto()
    """An element of HTML that ends a line."""
    INLINE = auto()
    UNREAD = auto()


HEADING = Label("HeadingLine")
DROP_CAPITAL = "ocr_dropcap"
TABLE = "ocr_table"
TEXT_AREAS = ("ocr_carea", "ocr_column", "ocr_par", "ocrx_block")

# Labels are PAGE's names for the same things.
REGION_LABELS = {
    "ocr_header": Label("header"),
    "ocr_footer": Label("footer"),
    "ocr_pageno": Label("page-number"),
    "ocr_caption": Label("caption"),
    "ocr_textfloat": Label("floating"),
    "ocr_textimage": Label("floating"),
    "ocr_photo": Label("ImageRegion"),
    "ocr_image": Label("ImageRegion"),
    "ocr_linedrawing": Label("LineDrawingRegion"),
    "ocr_separator": Label("SeparatorRegion"),
    "ocr_noise": Label("NoiseRegion"),
    TABLE: Label("TableRegion"),
    DROP_CAPITAL: Label("drop-capital"),
}
# Tesseract writes these in place of `ocr_line`, by a guess at the kind of their block. Its
# `ocr_header` is a heading, and what it takes for a caption is often the text itself.
BLOCK_LINES = ("ocr_header", "ocr_caption", "ocr_textfloat")
LINE_LABELS = {
    "ocr_header": HEADING,
    "ocr_caption": Label("caption"),
    "ocr_textfloat": Label("floating"),
    DROP_CAPITAL: Label("DropCapitalLine"),
    "ocr_pageno": Label("page-number"),
}
# An `img` in one of these stands for letters.
PICTURED_TEXT = ("ocr_glyph", "ocr_glyphs", "ocr_math", "ocr_chem", DROP_CAPITAL)
HEADING_TAGS = ("h1", "h2", "h3", "h4", "h5", "h6")

_CLASSES = {
    **dict.fromkeys(("ocr_line", "ocrx_line"), Kind.LINE),
    **dict.fromkeys(("ocrx_word", "ocr_word"), Kind.WORD),
    **dict.fromkeys(("ocrx_cinfo", "ocr_cinfo", "ocr_glyph", "ocr_symbol"), Kind.GLYPH),
    **dict.fromkeys((*REGION_LABELS, *TEXT_AREAS), Kind.REGION),
    **dict.fromkeys(
        ("ocr_float", "ocr_title", "ocr_author", "ocr_abstract", "ocr_display", "ocr_blockquote"),
        Kind.REGION,
    ),
}
_TAGS = {
    **dict.fromkeys(("p", "li", "dd", "dt", "blockquote", "caption", *HEADING_TAGS), Kind.REGION),
    **dict.fromkeys(("br", "hr", "div", "section", "table", "tr", "td", "th"), Kind.BREAK),
    **dict.fromkeys(("head", "title", "noscript", "template", "annotation"), Kind.UNREAD),
}
_STYLE_TAGS = {
    "b": "bold", "strong": "bold", "i": "italic", "em": "italic", "u": "underline",
    "sup": "superscript", "sub": "subscript", "s": "strikethrough", "strike": "strikethrough",
    "del": "strikethrough",
}  # fmt: skip
_STYLE_RULES = {
    "bold": r"font-weight\s*:\s*(?:bold|[6-9]00)",
    "italic": r"font-style\s*:\s*(?:italic|oblique)",
    "underline": r"text-decoration[^;]*underline",
    "strikethrough": r"text-decoration[^;]*line-through",
    "smallcaps": r"font-variant[^;]*small-caps",
    "superscript": r"vertical-align\s*:\s*super",
    "subscript": r"vertical-align\s*:\s*sub",
}
# The ids of what Tesseract also considered, with `lstm_choice_mode`.
_CHOICES = ("lstm_choices_", "timestep", "choice_")


def classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def kind_of(element: Element) -> tuple[Kind, str]:
    """With the class that says so, if one does."""
    kind, name = _kind(str(element.tag), element.get("class", ""))
    if kind is Kind.GLYPH and (
        element.get("id", "").startswith(_CHOICES)
        or (name == "ocr_symbol" and "bbox" not in element.get("title", ""))
    ):
        return Kind.UNREAD, name
    return (Kind.UNREAD, "") if element.tag == "del" and _is_rejected(element) else (kind, name)


@lru_cache(maxsize=1024)
def _kind(tag: str, listed: str) -> tuple[Kind, str]:
    names = listed.split()
    name = next((name for name in _CLASSES if name in names), "")
    return _CLASSES[name] if name else _TAGS.get(tag, Kind.INLINE), name


def _is_rejected(deletion: Element) -> bool:
    """It is then another reading of what the `ins` beside it has, and not struck out."""
    siblings = (*deletion.itersiblings("ins", preceding=True), *deletion.itersiblings("ins"))
    return "alt" in classes(deletion) or bool(siblings)


def best_alternative(element: Element) -> Element | None:
    """Of an element of the class `alternatives`."""
    readings = sorted(element.iterchildren("ins", "del"), key=lambda each: each.tag != "ins")
    return readings[0] if readings and "alternatives" in classes(element) else None


@lru_cache(maxsize=1024)
def styles_of(tag: str, rules: str) -> tuple[str, ...]:
    stated = [name for name, rule in _STYLE_RULES.items() if re.search(rule, rules.lower())]
    return (_STYLE_TAGS[tag], *stated) if tag in _STYLE_TAGS else tuple(stated)
