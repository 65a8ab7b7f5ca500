"""The names of languages."""

import re
from functools import lru_cache

# Where the registry's name is not the one that scholars use.
_USUAL = {
    "bo": "Tibetan", "cu": "Church Slavonic", "egy": "Egyptian", "el": "Greek", "gez": "Geʻez",
    "mul": "Several languages", "oc": "Occitan", "pro": "Old Occitan", "syc": "Syriac",
    "zxx": "No language",
}  # fmt: skip
# As in "Old French (842-ca. 1400)".
_QUALIFIER = re.compile(r" \([^()]*(\d|language)[^()]*\)")


@lru_cache(maxsize=256)
def language_name(tag: str) -> str:
    """In English, with any script or region in brackets. An unknown tag stands for itself."""
    language, *subtags = re.split("-x-", tag, maxsplit=1)[0].split("-")
    name = _USUAL.get(language) or _registered(language, "language")
    if not name:
        return tag
    return f"{name} ({', '.join(map(_variety, subtags))})" if subtags else name


def _variety(subtag: str) -> str:
    if script := _registered(subtag, "script"):
        return f"{re.sub(r'[()]', '', script)} script"
    return _registered(subtag, "region") or subtag


def _registered(subtag: str, kind: str) -> str:
    """Its name in IANA's registry of language tags, which is loaded only when it is needed."""
    from language_tags import tags

    entry = tags.type(subtag.lower(), kind)
    return _QUALIFIER.sub("", entry.description[0]) if entry else ""
