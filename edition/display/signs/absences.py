"""What is shown for elements that have no text: gaps, blanks, and the limits of a witness."""

import re
from collections.abc import Callable

from django.utils.translation import gettext as _
from django.utils.translation import npgettext, pgettext

from edition.source.messages import pgettext_noop
from edition.source.passages import Tag
from edition.static_copy.languages import per_language

SIGNS = frozenset("caesura gap handShift lacunaEnd lacunaStart pause space witEnd witStart".split())
_WORDS = {
    "caesura": "‖",
    "lacunaEnd": pgettext_noop("witness", "resumes"),
    "lacunaStart": pgettext_noop("witness", "breaks off"),
    "pause": pgettext_noop("witness", "(pause)"),
    "witEnd": pgettext_noop("witness", "ends"),
    "witStart": pgettext_noop("witness", "begins"),
}
_UNITS = {"char": "letter", "letter": "letter", "line": "line", "word": "word", "page": "page"}
_COUNTED: dict[str, Callable[[int], str]] = {
    "letter": lambda n: npgettext("extent", "%(amount)s letter", "%(amount)s letters", n),
    "line": lambda n: npgettext("extent", "%(amount)s line", "%(amount)s lines", n),
    "page": lambda n: npgettext("extent", "%(amount)s page", "%(amount)s pages", n),
    "word": lambda n: npgettext("extent", "%(amount)s word", "%(amount)s words", n),
}
_UNCOUNTED = {
    "line": pgettext_noop("extent", "lines"),
    "page": pgettext_noop("extent", "pages"),
    "word": pgettext_noop("extent", "words"),
}
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
# A blank of so many letters is simply that wide.
_NARROW = 2


@per_language
def sign_attributes(tag: Tag) -> dict[str, str]:
    """For the element that CSS draws the sign on."""
    stated = tag.attributes
    if tag.name == "handShift":
        hand = stated.get("new") or stated.get("scribe") or stated.get("medium", "")
        # Translators: Another scribe's hand begins. Its name may be empty.
        words = _("hand %(name)s") % {"name": hand.replace("#", "")}
        return {"data-sign": f"({words.strip()})"}
    if tag.name in _WORDS:
        return {"data-sign": pgettext("witness", _WORDS[tag.name])}
    if tag.name == "space" and not is_doubted(tag) and (width := _narrow_width(stated)):
        return {"data-letters": str(width)}
    extent = _extent(stated) + "?" * is_doubted(tag)
    if tag.name == "space" and extent:
        return {"data-extent": extent, "data-blank": _("blank, %(extent)s") % {"extent": extent}}
    return {"data-extent": extent}


def is_doubted(tag: Tag) -> bool:
    return tag.attributes.get("cert") in ("low", "medium", "unknown")


def _extent(stated: dict[str, str]) -> str:
    """Such as "3 letters", "c. 2 lines" or "5–8 words"."""
    least = stated.get("atLeast") or stated.get("min", "")
    most = stated.get("atMost") or stated.get("max", "")
    amount = stated.get("quantity") or stated.get("extent", "")
    if least and most:
        extent = _with_unit(f"{least}–{most}", _unit(stated))
    elif amount not in ("", "unknown"):
        extent = _with_unit(amount, _unit(stated))
    elif not amount and (least or most):
        limit = _("at least %(extent)s") if least else _("at most %(extent)s")
        extent = limit % {"extent": _with_unit(least or most, _unit(stated))}
    else:
        return pgettext("extent", _UNCOUNTED[unit]) if (unit := _unit(stated)) in _UNCOUNTED else ""
    return _("c. %(extent)s") % {"extent": extent} if _is_estimate(stated) else extent


def _is_estimate(stated: dict[str, str]) -> bool:
    return stated.get("precision") in ("low", "medium")


def _unit(stated: dict[str, str]) -> str:
    unit = stated.get("unit", "")
    return next((word for start, word in _UNITS.items() if unit.startswith(start)), unit)


def _with_unit(amount: str, unit: str) -> str:
    if not (unit and amount[-1].isdigit()):
        return amount
    if unit not in _COUNTED:
        return f"{amount} {unit}"
    # A range or a fraction is not one of anything, even if it ends in 1.
    last = re.search(r"(?<![\d.–])\d{1,9}\Z", amount)
    return _COUNTED[unit](int(last[0]) if last else 2) % {"amount": amount}


def _narrow_width(stated: dict[str, str]) -> int:
    """In letters, or 0 for a blank that is described in words."""
    amount = stated.get("quantity") or stated.get("extent", "")
    number, unit = amount.partition(" ")[::2]
    limits = (stated.get(a) or stated.get(b) for a, b in (("atLeast", "min"), ("atMost", "max")))
    is_exact = _NUMBER.fullmatch(number) and not (all(limits) or _is_estimate(stated))
    is_narrow = (
        is_exact and (unit or _unit(stated)).startswith("letter") and float(number) <= _NARROW
    )
    return max(round(float(number)), 1) if is_narrow else 0
