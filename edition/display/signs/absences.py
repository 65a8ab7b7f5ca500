"""What is shown for elements that have no text: gaps, blanks, and the limits of a witness."""

import re

from edition.source.passages import Tag

SIGNS = frozenset("caesura gap handShift lacunaEnd lacunaStart pause space witEnd witStart".split())
_WORDS = {
    "caesura": "‖",
    "lacunaEnd": "resumes",
    "lacunaStart": "breaks off",
    "pause": "(pause)",
    "witEnd": "ends",
    "witStart": "begins",
}
_UNITS = {"char": "letter", "letter": "letter", "line": "line", "word": "word", "page": "page"}
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
# A blank of so many letters is simply that wide.
_NARROW = 2


def sign_attributes(tag: Tag) -> dict[str, str]:
    """For the element that CSS draws the sign on."""
    stated = tag.attributes
    if tag.name == "handShift":
        hand = stated.get("new") or stated.get("scribe") or stated.get("medium", "")
        return {"data-sign": f"({f'hand {hand}'.replace('#', '').strip()})"}
    if tag.name in _WORDS:
        return {"data-sign": _WORDS[tag.name]}
    extent = _extent(stated)
    number, _, unit = extent.partition(" ")
    is_letters = unit.startswith("letter") and _NUMBER.fullmatch(number)
    if tag.name == "space" and is_letters and float(number) <= _NARROW and not is_doubted(tag):
        return {"data-letters": str(max(round(float(number)), 1))}
    return {"data-extent": extent + "?" * is_doubted(tag)}


def is_doubted(tag: Tag) -> bool:
    return tag.attributes.get("cert") in ("low", "medium", "unknown")


def _extent(stated: dict[str, str]) -> str:
    """Such as "3 letters", "c. 2 lines" or "5–8 words"."""
    least = stated.get("atLeast") or stated.get("min", "")
    most = stated.get("atMost") or stated.get("max", "")
    amount = stated.get("quantity") or stated.get("extent", "")
    if least and most:
        amount = f"{least}–{most}"
    elif not amount and (least or most):
        amount = f"at least {least}" if least else f"at most {most}"
    unit = stated.get("unit", "")
    unit = next((word for start, word in _UNITS.items() if unit.startswith(start)), unit)
    if amount in ("", "unknown"):
        return f"{unit}s" if unit in ("line", "page", "word") else ""
    if unit and amount[-1].isdigit():
        is_one = re.search(r"(?<![\d.–])1\Z", amount)
        amount = f"{amount} {unit}{'s' * (unit in _UNITS.values() and not is_one)}"
    return "c. " * (stated.get("precision") in ("low", "medium")) + amount
