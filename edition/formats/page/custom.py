"""PAGE's `custom` attribute, as Transkribus shaped it: `name {key:value; key:value;} …`."""

import re

from edition.formats.conversion.from_model.nesting import xml_safe

Entry = tuple[str, dict[str, str]]

_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})")
_RESERVED = re.compile(r"[{};\\]")


def parse_custom(text: str) -> list[Entry]:
    entries = []
    for chunk in text.split("}"):
        before, brace, body = chunk.partition("{")
        if brace and before.split():
            pairs = (pair.partition(":") for pair in body.split(";"))
            values = {
                key.strip(): _unescaped(value.strip()) for key, colon, value in pairs if colon
            }
            entries.append((before.split()[-1], values))
    return entries


def format_custom(entries: list[Entry]) -> str:
    return " ".join(
        f"{name} {{{' '.join(f'{key}:{_escaped(value)};' for key, value in values.items())}}}"
        for name, values in entries
    )


def _unescaped(value: str) -> str:
    """The escapes are Java's, so a character beyond the first 65,536 is written as two."""
    if "\\" not in value:
        return value
    units = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), value)
    return xml_safe(units.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))


def _escaped(value: str) -> str:
    return _RESERVED.sub(lambda character: f"\\u{ord(character[0]):04x}", value)
