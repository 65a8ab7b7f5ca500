"""An editor's words in IIIF, where viewers take most strings for HTML."""

import html
import re
from collections.abc import Iterable

LanguageMap = dict[str, list[str]]


def language(tag: str) -> str:
    """The schema allows no digits, so `de-1901` becomes `de`."""
    return re.split(r"-\w*\d", tag)[0] or "none"


def english(text: str) -> LanguageMap:
    return {"en": [text]}


def untagged(texts: Iterable[str]) -> LanguageMap:
    """For the header's words, which need not be in the language of the text."""
    return {"none": [shown(text) for text in texts]}


def looks_like_markup(text: str) -> bool:
    return "<" in text or html.unescape(text) != text


def shown(text: str) -> str:
    """The text itself, or HTML for it where a viewer would swallow some, as in `d<omi>nus`."""
    if not looks_like_markup(text):
        return text
    return "<span>" + html.escape(text, quote=False).replace("\n", "<br/>") + "</span>"


def link(address: str, text: str) -> str:
    return f'<a href="{html.escape(address)}">{html.escape(text, quote=False)}</a>'
