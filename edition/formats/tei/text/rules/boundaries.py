"""What the markup says about where a word begins and ends."""

import re
from collections.abc import Iterator
from itertools import pairwise

from edition.formats.tei import elements
from edition.formats.tei.elements import Treatment
from edition.formats.xml import TEI, Element, local_name, text_before, xpath
from edition.source.labels import line_type, region_type
from edition.source.pages import Level
from edition.text.transcript import End, Place
from edition.text.words import run_together

_DROP_CAPITAL = re.compile(r"drop.?cap|initial|lettrine|decorinit", re.IGNORECASE)
_DESCRIBING = ("rend", "type", "rendition")
# What projects wrote before TEI had `@break`.
_IN_WORD = frozenset(("worddiv", "inWord", "hyphenInWord", "noHyphenInWord", "hyphen", "shy"))
_CLOSING_MARKS = frozenset(".,;:!?)]")
_AROUND_TOKENS = elements.treated_as(Treatment.INLINE, Treatment.INTERVENTION)
# Blocks that stand for a region of the page rather than a unit of sense.
_LAYOUT_BLOCKS = ("ab", "zone", "surface")
_SET_OFF = elements.treated_as(Treatment.SET_OFF, Treatment.RECORD) | {"pause", "space"}
# As the halves of a letterhead are.
_ALIGNED = re.compile(r"(?:\A|[\s#:(])(?:left|right|cent(?:er|re))\b", re.IGNORECASE)
_LARGER_THAN_LETTERS = re.compile("word|line|verse|page|leaf|leaves|folio|para|sent|chap|stanza")
_NO_FIELDS = elements.SILENT | elements.ASIDES | elements.treated_as(Treatment.MILESTONE) | {""}
_STATING_SPACE = xpath("descendant-or-self::*/@xml:space")
_FRAMES = elements.DIVISIONS | {"text", "front", "body", "back"}


def block_end(name: str, has_place: bool) -> End:
    """Converters make a `p` of each region and an `l` of each line, whatever the sense."""
    is_layout = name in _LAYOUT_BLOCKS or (has_place and name in ("p", "l", "lg", "div"))
    return End.REGION if is_layout else End.BLOCK


def is_set_off(element: Element, name: str) -> bool:
    if name == "term":
        return next(element.iterancestors(TEI + "index"), None) is not None
    if name == "seg":
        return bool(_ALIGNED.search(element.get("rend", "") + element.get("rendition", "")))
    return name in _SET_OFF


def may_be_in_word(gap: Element) -> bool:
    return not _LARGER_THAN_LETTERS.search(f"{gap.get('unit')} {gap.get('extent')}".lower())


def keeping_space(texts: list[Element]) -> dict[Element, bool]:
    """The elements that say whether their spaces and line ends count."""
    stated = {eg: True for text in texts for eg in text.iter(TEI + "eg")}
    for value in (value for text in texts for value in _STATING_SPACE(text)):
        element = value.getparent()
        # EpiDoc says so of a whole text, to keep editors' tools from indenting it.
        is_habit = local_name(element) in _FRAMES and element.find(f".//{TEI}lb") is not None
        stated[element] = value == "preserve" and not is_habit
    return stated


def listed_fields(record: Element, is_structured: bool) -> Iterator[Element]:
    """Those of its children that another follows, where no punctuation of its own parts them."""
    spaces = [record.text or "", *(child.tail or "" for child in record)]
    if any(space.strip() for space in spaces):
        return
    children = [child for child in record if local_name(child) not in _NO_FIELDS]
    for field, following in pairwise(children):
        text, next_text = ("".join(e.itertext("*")).strip() for e in (field, following))
        is_typed = not is_structured and (field.tail or "\n").strip(" ") == ""
        is_punctuated = text[-1:] in _CLOSING_MARKS or next_text[:1] in (*_CLOSING_MARKS, "(")
        are_filled = (text or field.attrib) and (next_text or following.attrib)
        is_block = not elements.BLOCKS.isdisjoint(map(local_name, (field, following)))
        if are_filled and not (is_typed or is_punctuated or is_block):
            yield field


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
        if local_name(parent) == "choice" or local_name(element) in elements.LEVELS:
            continue  # The other forms of the word stand neither before it nor after it.
        before += (parent.text or "") + "".join(map(_text, element.itersiblings(preceding=True)))
        after += (element.tail or "") + "".join(map(_text, element.itersiblings()))
    return bool(before.strip() and after.strip())


def _text(sibling: Element) -> str:
    inner = sibling.itertext() if isinstance(sibling.tag, str) else ()
    return "".join(inner) + (sibling.tail or "")


def abuts_next_word(word: Element) -> bool:
    """For an element of `FIELDS`. Tokens say with `@join` or `@part` that no space follows."""
    if word.tail or _is_transparent(word, -1):
        return False
    last = _outermost(word, -1)
    if last.tail or (following := last.getnext()) is None:
        return False
    following = _innermost(following, 0)
    if local_name(following) not in elements.FIELDS or _is_transparent(following, 0):
        return False
    if (word.tag == TEI + "w") != (following.tag == TEI + "w"):
        return False
    # A name that begins inside a word has cut it in two, and both parts point to its zone.
    if word.getnext() is not following and word.get("corresp", "") == following.get("corresp"):
        return False
    unspaced = run_together(word.text or " ", following.text or " ")
    return not (_are_joined(word, following) or unspaced or word.get("part") in ("I", "M"))


def _is_transparent(name: Element, end: int) -> bool:
    """At its start (0) or end (-1), a name leaves the spacing to its token, as a proposal does."""
    if local_name(name) not in elements.NAMES:
        return False
    if name.get("resp") == elements.PROPOSED:
        return True
    inner = _child_at(name, end)
    return inner is not None and (inner.tag == TEI + "w" or _is_transparent(inner, end))


def _outermost(token: Element, end: int) -> Element:
    name = token.getparent()
    if name is not None and _is_transparent(name, end) and _child_at(name, end) is token:
        return _outermost(name, end)
    return token


def _innermost(name: Element, end: int) -> Element:
    inner = _child_at(name, end) if _is_transparent(name, end) else None
    return name if inner is None else _innermost(inner, end)


def _child_at(name: Element, end: int) -> Element | None:
    return name[end] if len(name) and not (name[-1].tail if end else name.text) else None


def _are_joined(token: Element, following: Element) -> bool:
    return token.get("join") in ("right", "both") or following.get("join") in ("left", "both")


def clings(token: Element) -> bool:
    """Whether white space before it is only there because each token has a line in the file."""
    previous = _outermost(token, 0).getprevious()
    if (
        previous is not None
        and (previous.tail or "").isspace()
        and _are_joined(_innermost(previous, -1), token)
    ):
        return True
    if token.tag == TEI + "w" or token.get("join") or not _begins_line(token):
        return False
    return "".join(token.itertext("*")).strip()[-1:] in _CLOSING_MARKS


def _begins_line(element: Element) -> bool:
    """In the file or on the page, though a comment or a `supplied` may come before it."""
    previous, parent, space = element.getprevious(), element.getparent(), text_before(element)
    while previous is not None and not space.strip(" ") and not local_name(previous):
        space = text_before(previous)
        previous = previous.getprevious()
    if space.strip(" "):
        return space.isspace() and "\n" in space
    if previous is not None:
        return local_name(previous) in ("lb", "cb", "pb")
    return parent is not None and local_name(parent) in _AROUND_TOKENS and _begins_line(parent)


def is_indentation(text: str, parent: str) -> bool:
    """For the text directly inside an element that holds only other elements."""
    return text.isspace() and (parent != "mod" or "\n" in text)


def is_drop_capital(element: Element, name: str, has_place: bool) -> bool:
    if any(map(_DROP_CAPITAL.search, filter(None, map(element.get, _DESCRIBING)))):
        return True
    return name == "hi" and not has_place and _looks_like_drop_capital(element)


def _looks_like_drop_capital(hi: Element) -> bool:
    """A capital with a place of its own before a line, for when that place's label is lost."""
    letter, following = hi.text or "", hi.getnext()
    if not (hi.get("facs") and len(letter) == 1 and letter.isupper()) or hi.get("rend"):
        return False
    return following is not None and following.tag == TEI + "lb" and not (hi.tail or "").strip()


def holds_drop_capital(place: Place) -> bool:
    for zone in place.zones:
        kind = (region_type if zone.level is Level.REGION else line_type)(zone.label)
        if kind in ("DropCapitalZone", "DropCapitalLine"):
            return True
    return False


def takes_the_line(aside: Element) -> bool:
    """In `<lb/><fw>…</fw>`, the line that has just begun is the aside's own."""
    previous = aside.getprevious()
    if previous is None or previous.tag != TEI + "lb":
        return False
    return not ((previous.tail or "") + text_after(aside)).strip()


def text_after(element: Element) -> str:
    """Its tail, as that would be if no name began there."""
    tail, following = element.tail or "", element.getnext()
    if following is not None and local_name(following) in elements.NAMES:
        return tail + (following.text or "")
    return tail


def is_in_lines(verse: Element) -> bool:
    """Whether it stands in the edition of an inscription, which is shown line for line."""
    return any(each.get("type") == "edition" for each in verse.iterancestors(TEI + "div"))


def cites_a_source(bibl: Element) -> bool:
    """Whether it belongs to a quotation that stands inside a sentence."""
    holder = next(bibl.iterancestors())
    if local_name(holder) not in ("cit", "quote", "q"):
        return False
    around = (
        each for each in holder.iterancestors() if local_name(each) in elements.BLOCKS | {"note"}
    )
    return local_name(next(around, holder)) in ("ab", "l", "p")
