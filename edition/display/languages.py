"""The names of languages, and what is known of the one in which the interface speaks."""

import re
from functools import lru_cache

from babel import Locale, UnknownLocaleError
from django.conf import settings
from django.utils.text import capfirst
from django.utils.translation import get_language, pgettext

from edition.source.messages import pgettext_noop
from edition.static_copy.languages import once_per_language

# Where the registry's name is not the one that scholars use.
_USUAL = {
    "bo": "Tibetan", "cu": "Church Slavonic", "egy": "Egyptian", "el": "Greek", "gez": "Geʻez",
    "oc": "Occitan",
}  # fmt: skip
# Where that goes for Unicode's translations too, or Unicode has none.
_USUAL |= {
    "gml": pgettext_noop("language", "Middle Low German"),
    "mul": pgettext_noop("language", "Several languages"),
    "osp": pgettext_noop("language", "Old Spanish"),
    "osx": pgettext_noop("language", "Old Saxon"),
    "pro": pgettext_noop("language", "Old Occitan"),
    "syc": pgettext_noop("language", "Syriac"),
    "xno": pgettext_noop("language", "Anglo-Norman"),
    "zxx": pgettext_noop("language", "No language"),
}
# As in "Old French (842-ca. 1400)".
_QUALIFIER = re.compile(r" \([^()]*(\d|language)[^()]*\)")


@once_per_language
def interface_language() -> str:
    """English where translation is turned off."""
    return get_language() or settings.LANGUAGE_CODE


@once_per_language
def language_name(tag: str, in_sentence: bool = False) -> str:
    """With any script or region in brackets. An unknown tag stands for itself."""
    language, *subtags = re.split("-x-", tag, maxsplit=1)[0].split("-")
    if not (english := _USUAL.get(language) or _registered(language, "language")):
        return tag
    name = pgettext("language", english)
    if name == english and (locale := _foreign_locale()):
        name = locale.languages.get(language, english)
    name = name if in_sentence else str(capfirst(name))
    return f"{name} ({', '.join(map(_variety, subtags))})" if subtags else name


def own_name(code: str) -> str:
    """What its speakers call it, who must find it on a page that they cannot read."""
    locale = _locale(code)
    if not (locale and (name := locale.get_display_name())):
        return language_name(code)
    is_whole = str(locale).count("_") == code.count("-")
    return str(capfirst(name if is_whole else f"{name} ({code})"))


def runs_from_the_right(code: str) -> bool:
    return bool((locale := _locale(code)) and locale.text_direction == "rtl")


def _variety(subtag: str) -> str:
    locale = _foreign_locale()
    if script := re.sub(r"[()]", "", _registered(subtag, "script")):
        script = locale.scripts.get(subtag.title(), script) if locale else script
        # Translators: The script comes from Unicode's data, which has it as a noun or masculine.
        return pgettext("language", "%(script)s script") % {"script": script}
    region = _registered(subtag, "region") or subtag
    return str(locale.territories.get(subtag.upper(), region)) if locale else region


def _foreign_locale() -> Locale | None:
    """In English, the registry has more names than Unicode's data."""
    code = interface_language()
    return None if code.partition("-")[0] == "en" else _locale(code)


@lru_cache(maxsize=64)
def _locale(code: str) -> Locale | None:
    """Unicode's data for the language, or for the nearest more general one."""
    try:
        return Locale.parse(code, sep="-")
    except (UnknownLocaleError, ValueError):
        return _locale(general) if (general := code.rpartition("-")[0]) else None


@lru_cache(maxsize=1024)
def _registered(subtag: str, kind: str) -> str:
    """Its name in IANA's registry of language tags, which is loaded only when it is needed."""
    from language_tags import tags

    entry = tags.type(subtag.lower(), kind)
    return _QUALIFIER.sub("", entry.description[0]) if entry else ""
