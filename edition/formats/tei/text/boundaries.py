"""What the markup says about where a word begins and ends."""

import re

from edition.formats.tei import vocabulary
from edition.formats.xml import TEI, Element, local_name
from edition.source.labels import line_type, region_type
from edition.source.pages import Level
from edition.text.transcript import End, Place
from edition.text.words import run_together

_DROP_CAPITAL = re.compile(r"drop.?cap|initial|lettrine|decorinit", re.IGNORECASE)
# What projects wrote before TEI had `@break`.
_IN_WORD = frozenset(("worddiv", "inWord", "hyphenInWord", "noHyphenInWord", "hyphen", "shy"))
_CLOSING_MARKS = frozenset(".,;:!?)]")


def block_end(name: str, has_place: bool) -> End:
    """Converters make a `p` of each region and an `l` of each line, whatever the sense."""
    is_layout = name in vocabulary.LAYOUT_BLOCKS or (has_place and name in ("p", "l", "lg", "div"))
    return End.REGION if is_layout else End.BLOCK


def is_set_off(element: Element, name: str) -> bool:
    if name == "term":
        return next(element.iterancestors(TEI + "index"), None) is not None
    return name in vocabulary.SET_OFF


def joins(milestone: Element, in_word: bool) -> bool | None:
    """Whether the word goes on past a line or page break, if the markup says."""
    if stated := milestone.get("break"):
        return {"no": True, "yes": False}.get(stated)
    is_marked = milestone.get("type") in _IN_WORD or milestone.get("rend") in _IN_WORD
    return is_marked or (in_word and _splits_word(milestone)) or None


def _splits_word(milestone: Element) -> bool:
    """Whether its `w` has text on both sides of it."""
    before = after = ""
    for element in (milestone, *milestone.iterancestors()):
        parent = element.getparent()
        if element.tag == TEI + "w" or parent is None:
            break
        before += (parent.text or "") + "".join(map(_text, element.itersiblings(preceding=True)))
        after += (element.tail or "") + "".join(map(_text, element.itersiblings()))
    return bool(before.strip() and after.strip())


def _text(sibling: Element) -> str:
    inner = sibling.itertext() if isinstance(sibling.tag, str) else ()
    return "".join(inner) + (sibling.tail or "")


def abuts_next_word(word: Element) -> bool:
    """For an element of `FIELDS`. Tokens say with `@join` or `@part` that no space follows."""
    following = None if word.tail else word.getnext()
    if following is None or local_name(following) not in vocabulary.FIELDS:
        return False
    if (word.tag == TEI + "w") != (following.tag == TEI + "w"):
        return False
    unspaced = run_together(word.text or " ", following.text or " ")
    return not (_are_joined(word, following) or unspaced or word.get("part") in ("I", "M"))


def _are_joined(token: Element, following: Element) -> bool:
    return token.get("join") in ("right", "both") or following.get("join") in ("left", "both")


def clings(token: Element) -> bool:
    """Whether white space before it is only there because each token has a line in the file."""
    previous = token.getprevious()
    if previous is None or not (previous.tail or "").isspace():
        return False
    if _are_joined(previous, token):
        return True
    if token.tag == TEI + "w" or token.get("join") or "\n" not in (previous.tail or ""):
        return False
    return "".join(token.itertext()).strip()[-1:] in _CLOSING_MARKS


def is_indentation(text: str, parent: str) -> bool:
    """For the text directly inside an element of `ELEMENT_ONLY`."""
    return text.isspace() and (parent != "mod" or "\n" in text)


def marks_drop_capital(element: Element) -> bool:
    return any(
        _DROP_CAPITAL.search(element.get(name, "")) for name in ("rend", "type", "rendition")
    )


def looks_like_drop_capital(hi: Element) -> bool:
    """A capital with a place of its own before a line, for when that place's label is lost."""
    letter, following = hi.text or "", hi.getnext()
    if not (hi.get("facs") and len(letter) == 1 and letter.isupper()) or hi.get("rend"):
        return False
    return following is not None and following.tag == TEI + "lb" and not (hi.tail or "").strip()


def holds_drop_capital(place: Place) -> bool:
    return any(
        (region_type if zone.level is Level.REGION else line_type)(zone.label)
        in ("DropCapitalZone", "DropCapitalLine")
        for zone in place.zones
    )


def takes_the_line(aside: Element) -> bool:
    """In `<lb/><fw>…</fw>`, the line that has just begun is the aside's own."""
    previous = aside.getprevious()
    if previous is None or previous.tag != TEI + "lb":
        return False
    return not ((previous.tail or "") + (aside.tail or "")).strip()
