"""What a translation must keep of its message, or a page would fail or lose its links."""

import re
from collections.abc import Sequence

from babel.messages import Message

from edition.source.messages import LIST

_PLACEHOLDER = re.compile(r"%\(\w+\)s")
_TAG = re.compile(r"<[^<>]*>")


def forms(text: str | Sequence[str] | None) -> Sequence[str]:
    """Of a message or its translation: one, or one for each plural."""
    return [text] if isinstance(text, str) else text or []


def fault_in(message: Message) -> str:
    """In words for the translator, or ""."""
    source, texts = forms(message.id)[-1], forms(message.string)
    if not all(texts):
        return "give every plural form, or none"
    # A single form may spell its number out, as in "one page".
    needed = set(_PLACEHOLDER.findall(source))
    if lacking := sorted(needed - set(_PLACEHOLDER.findall("".join(texts)))):
        return f"the translation lacks {lacking[0]}; copy it from the English, unchanged"
    if message.context == LIST and texts[0].count(",") != source.count(","):
        return f"give {source.count(',') + 1} names, with commas between them"
    return next(filter(None, (_fault_in_form(text, source) for text in texts)), "")


def _fault_in_form(text: str, source: str) -> str:
    if unknown := [name for name in _PLACEHOLDER.findall(text) if name not in source]:
        return f"the English has no {unknown[0]}; copy its placeholders, and do not translate them"
    if "%" in _PLACEHOLDER.sub("", text.replace("%%", "")):
        return "a % begins a placeholder, such as %(count)s; for the sign itself, write %%"
    if sorted(_TAG.findall(text)) != sorted(tags := _TAG.findall(source)):
        return f"keep the English tags, unchanged: {' '.join(tags)}" if tags else "use no HTML tags"
    words, english = _TAG.sub("", text), _TAG.sub("", source)
    # A template does not escape a translation, and may put it into an attribute.
    if '"' in words and '"' not in english:
        return 'use curly quotation marks or « », not straight ones (")'
    return "write &lt; for <" if "<" in words else ""
