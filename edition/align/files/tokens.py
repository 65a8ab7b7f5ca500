"""Marking up the words and characters in a copy of the transcription, without changing its text."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from edition.align.files.transcription import Line, Sign
from edition.formats.tei.results import TextNode
from edition.formats.xml import TEI, Element
from edition.text.words import run_together


def _tags(names: str) -> frozenset[str]:
    return frozenset(TEI + name for name in names.split())


_TOKENS = _tags("w pc")
# These get no `c` inside, mostly since TEI allows none, and stand for their own characters.
_OWN_CHARACTERS = _tags("am c ex g pc")
_ALTERNATIVES = _tags("abbr am c choice corr ex expan g orig reg sic subst")
_WITHIN_WORDS = _ALTERNATIVES | _tags(
    "add anchor damage del gap hi m milestone note seg supplied surplus unclear"
)
_UNWRITTEN_PARTS = _tags("add choice ex supplied")


@dataclass
class Token:
    """A word or a punctuation mark, as far as it stands on one line."""

    signs: list[Sign]
    elements: list[Element] = field(default_factory=list)
    """Several where other markup begins or ends inside the word."""
    characters: dict[Element, list[Sign]] = field(default_factory=dict)

    @property
    def is_punctuation(self) -> bool:
        return _is_punctuation(self.signs[0])


def tokenise(lines: list[Line]) -> dict[Line, list[Token]]:
    """Add `w`, `pc` and `c` to the tree that the lines came from, keeping any that it has."""
    tokens = {line: list(_tokens(line.signs)) for line in lines}
    every = [token for line in tokens.values() for token in line]
    elements = _mark_characters(sign for token in every for sign in token.signs)
    owners: dict[Element, set[int]] = defaultdict(set)
    for token in every:
        for sign in token.signs:
            token.characters.setdefault(elements[sign], []).append(sign)
            for element in (elements[sign], *elements[sign].iterancestors()):
                owners[element].add(id(token))
    for token in every:
        _mark_token(token, owners)
    for line in tokens.values():
        parts = [
            (element, index == 0 and token.signs[0].letter.spaced)
            for token in line
            for index, element in enumerate(token.elements)
        ]
        for (before, _), (after, is_spaced) in pairwise(parts):
            if not is_spaced:
                _keep_together(before, after)
    return tokens


def _is_punctuation(sign: Sign) -> bool:
    character = sign.letter.text[0]
    return character in "¬\u00ad" or (
        unicodedata.category(character)[0] == "P" and character not in "⁊&"
    )


def _holder(node: TextNode) -> Element:
    element, is_tail = node
    parent = element.getparent()
    return parent if is_tail and parent is not None else element


def _marked_token(element: Element) -> Element | None:
    return next((e for e in (element, *element.iterancestors()) if e.tag in _TOKENS), None)


def _tokens(signs: list[Sign]) -> Iterator[Token]:
    word: list[Sign] = []
    for sign in signs:
        if word and not _continues(word[-1], sign):
            yield Token(word)
            word = []
        if sign.node:
            word.append(sign)
    if word:
        yield Token(word)


def _continues(previous: Sign, sign: Sign) -> bool:
    if not (previous.node and sign.node):
        return False
    holder = _holder(sign.node)
    own, other = _marked_token(holder), _marked_token(_holder(previous.node))
    if own is not None or other is not None:
        return own is other
    if holder.tag in _OWN_CHARACTERS and holder is _holder(previous.node):
        return True
    parted = sign.letter.spaced or run_together(previous.letter.text, sign.letter.text)
    return not (parted or _is_punctuation(previous) or _is_punctuation(sign))


def _mark_characters(signs: Iterable[Sign]) -> dict[Sign, Element]:
    by_node: dict[TextNode, list[Sign]] = defaultdict(list)
    for sign in signs:
        if sign.node:
            by_node[sign.node].append(sign)
    elements: dict[Sign, Element] = {}
    for node, own in by_node.items():
        holder, (element, is_tail) = _holder(node), node
        if holder.tag in _OWN_CHARACTERS:
            elements |= dict.fromkeys(own, holder)
            continue
        text = (element.tail if is_tail else element.text) or ""
        setattr(element, "tail" if is_tail else "text", text[: own[0].start] or None)
        previous = element if is_tail else None
        for sign, end in zip(own, [*(sign.start for sign in own[1:]), len(text)], strict=True):
            character = elements[sign] = holder.makeelement(TEI + "c")
            character.text, character.tail = (
                text[sign.start : sign.end],
                text[sign.end : end] or None,
            )
            if previous is None:
                holder.insert(0, character)
            else:
                previous.addnext(character)
            previous = character
    return elements


def _mark_token(token: Token, owners: dict[Element, set[int]]) -> None:
    first = next(iter(token.characters))
    if (marked := _marked_token(first)) is not None:
        token.elements = [marked]
        token.characters.pop(marked, None)
        return
    name = "pc" if token.is_punctuation else "w"
    tops = dict.fromkeys(_outermost(character, owners) for character in token.characters)
    stretches: list[list[Element]] = []
    for top in tops:
        between = _between(stretches[-1][-1], top, owners) if stretches else None
        if between is None:
            stretches.append([top])
        else:
            stretches[-1] += [*between, top]
    if name == "w":
        stretches[0][:0] = _unwritten(stretches[0][0], owners, backwards=True)[::-1]
        stretches[-1] += _unwritten(stretches[-1][-1], owners, backwards=False)
    token.elements = [_wrap(stretch, name) for stretch in stretches]
    if len(stretches) > 1:
        for element, part in zip(
            token.elements, "I" + "M" * (len(stretches) - 2) + "F", strict=True
        ):
            element.set("part", part)
    elif (
        name == "pc"
        and first.tag == TEI + "c"
        and not first.attrib
        and first.getparent() is token.elements[0]
    ):
        token.elements[0].text = first.text
        token.elements[0].remove(first)
        token.characters.clear()


def _outermost(character: Element, owners: dict[Element, set[int]]) -> Element:
    """A `w` goes around a whole `choice`, so that each of its alternatives has the word's zone."""
    element = character
    while (parent := element.getparent()) is not None and parent.tag in _WITHIN_WORDS:
        is_spaced = parent.tag not in _ALTERNATIVES and any(
            map(str.isspace, "".join(parent.itertext()))
        )
        if (
            len(owners[parent]) > 1
            or is_spaced
            or parent.tag == TEI + "note"
            or _is_set_apart(parent)
        ):
            break
        element = parent
    return element


def _is_set_apart(element: Element) -> bool:
    """Whether it holds a line's beginning, or is itself written elsewhere."""
    moved = element.get("place") or element.get("type") == "transposition-target"
    return bool(moved) or element.find(f".//{TEI}lb") is not None


def _between(
    first: Element, last: Element, owners: dict[Element, set[int]]
) -> list[Element] | None:
    """The siblings between two parts of a word, or None if one `w` cannot hold them all."""
    between: list[Element] = []
    for sibling in first.itersiblings():
        if sibling is last:
            return between
        if owners.get(sibling) or (
            isinstance(sibling.tag, str) and sibling.tag not in _WITHIN_WORDS
        ):
            break
        between.append(sibling)
    return None


def _unwritten(edge: Element, owners: dict[Element, set[int]], backwards: bool) -> list[Element]:
    """What the editor has added to either end of a word."""
    parts: list[Element] = []
    for sibling in edge.itersiblings(preceding=backwards):
        is_parted = (sibling if backwards else (parts[-1] if parts else edge)).tail
        is_added = sibling.tag in _UNWRITTEN_PARTS and "".join(sibling.itertext()).isalpha()
        # A `g` that is no letter of its own is a mark over the last one.
        is_mark = sibling.tag == TEI + "g" and not backwards
        if is_parted or not (is_added or is_mark) or owners.get(sibling):
            break
        parts.append(sibling)
    return parts


def _wrap(stretch: list[Element], name: str) -> Element:
    wrapper = stretch[0].makeelement(TEI + name)
    stretch[0].addprevious(wrapper)
    wrapper.tail, stretch[-1].tail = stretch[-1].tail, None
    wrapper.extend(stretch)
    return wrapper


def _keep_together(before: Element, after: Element) -> None:
    """Readers part a `w` from another that it touches, unless told not to."""
    previous, following = after.getprevious(), before.getnext()
    if _is_word(before) and not before.tail and _is_word(following):
        before.set("join", "both" if before.get("join") in ("left", "both") else "right")
    elif _is_word(after) and previous is not None and _is_word(previous) and not previous.tail:
        after.set("join", "both" if after.get("join") in ("right", "both") else "left")


def _is_word(element: Element | None) -> bool:
    return element is not None and element.tag == TEI + "w"
