"""The language of the text itself, which need not be that of its header or its commentary."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from typing import cast

from edition.formats.tei.header.lookup import Header
from edition.formats.tei.members import Member
from edition.formats.tei.prose import prose
from edition.formats.tei.results import TextNode
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, XML_LANG, Element, local_name, xpath
from edition.source.metadata.language_clues import Clues
from edition.source.metadata.languages import language_tag
from edition.source.problems import Concern
from edition.text.transcript import Ink

DOUBTFUL_LANGUAGE = Concern(
    "doubtful-language",
    "The text does not seem to be in this language, so that is not published. Give the text or its"
    " divisions an xml:lang, with the script if that is unusual, as in es-Arab.",
)

_IS_MARKED = xpath("boolean(descendant-or-self::*/@xml:lang | ancestor::*/@xml:lang)")
_EDITIONS = f"{TEI}body/{TEI}div[@type='edition']"
_SAMPLES, _SAMPLED_LETTERS = 100, 4000


class _Part(IntEnum):
    """Only the first of these that a document has is heard."""

    EDITION = 1
    BODY = 2
    TRANSLATION = 3
    OTHER = 4


_DIVISIONS = {
    "edition": _Part.EDITION,
    "translation": _Part.TRANSLATION,
    **dict.fromkeys("apparatus bibliography commentary introduction preface".split(), _Part.OTHER),
}
_AROUND_THE_WORK = frozenset(("front", "back", "head", "listBibl"))


def text_language(member: Member, header: Header, inks: list[Ink], tree: Tree) -> str:
    """By the `xml:lang` of most of the work's words, and else by what the header says."""
    declared, inherited = _declared(header), inherited_language(member.element)
    if not (declared or any(map(_IS_MARKED, member.texts or [member.element]))):
        return _clues([ink.text for ink in inks]).language()
    marked, pieces = _commonest(member, inks)
    clues = _clues(pieces)
    if marked and not clues.rules_out_script(marked):
        return marked
    if not (declared or inherited or marked):
        return clues.language()
    if possible := [tag for tag in declared if not clues.rules_out(tag)]:
        return max(possible, key=lambda tag: (declared[tag], clues.support(tag)))
    if inherited and not clues.rules_out(inherited):
        return inherited
    tree.warn(DOUBTFUL_LANGUAGE, member.element, marked or next(iter(declared), inherited))
    return clues.language()


def _clues(pieces: list[str]) -> Clues:
    sample = pieces[:: len(pieces) // _SAMPLES + 1]
    return Clues(" ".join(piece[: _SAMPLED_LETTERS // len(sample)] for piece in sample))


def inherited_language(element: Element) -> str:
    stated = (each.get(XML_LANG) for each in (element, *element.iterancestors()))
    return language_tag(next((tag for tag in stated if tag is not None), ""))


def language_of(ink: Ink) -> str:
    if ink.node is None:
        return ""
    element, is_tail = cast("TextNode", ink.node)
    around = element.iterancestors() if is_tail else (element, *element.iterancestors())
    return next(filter(None, (each.get(XML_LANG) for each in around)), "")


def _commonest(member: Member, inks: list[Ink]) -> tuple[str, list[str]]:
    """The language that is marked on most of the work, which may be none, and its words."""
    contexts = _Contexts()
    parts: dict[_Part, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for ink in (ink for ink in inks if ink.node):
        element, is_tail = cast("TextNode", ink.node)
        part, language = contexts[element.getparent() if is_tail else element]
        parts[part][language].append(ink.text)
    if _Part.EDITION not in parts:
        # An inscription may be lost altogether, or a text not yet transcribed.
        empty = [division for text in member.texts for division in text.iterfind(_EDITIONS)]
        if language := next((contexts[e][1] for e in empty + ([] if parts else member.texts)), ""):
            return language, []
    if not parts:
        return "", []
    sizes = {part: sum(map(_size, parts[part].values())) for part in parts}
    # A line or two beside a translation are not its original.
    if sizes.get(_Part.BODY, 0) * 5 < sizes.get(_Part.TRANSLATION, 0):
        parts.pop(_Part.BODY, None)
    return max(parts[min(parts)].items(), key=lambda item: _size(item[1]))


def _size(pieces: list[str]) -> int:
    return sum(map(len, pieces))


class _Contexts(dict[Element | None, tuple[_Part, str]]):
    """For each element, the part that it is in, and the language marked on it below the root."""

    def __missing__(self, element: Element | None) -> tuple[_Part, str]:
        if element is None or (name := local_name(element)) in ("TEI", "teiCorpus"):
            return _Part.BODY, ""
        part, language = self[element.getparent()]
        if name in _AROUND_THE_WORK:
            part = _Part.OTHER
        elif name.startswith("div") and part is not _Part.OTHER:
            part = _DIVISIONS.get(element.get("type", ""), part)
        if stated := element.get(XML_LANG):
            language = language_tag(stated)
        self[element] = part, language
        return part, language


def _declared(header: Header) -> dict[str, float]:
    """The header's languages, the likeliest first, each with its share of the text if given."""
    listed = dict(_listed(header))
    main = [tag for e in header.all("textLang") if (tag := language_tag(e.get("mainLang", "")))]
    # A list is in no particular order, but a manuscript's main language is not its translation's.
    order = [*listed, *main] if len(listed) == 1 else [*main, *listed]
    return {tag: listed.get(tag, 0) for tag in order}


def _listed(header: Header) -> Iterator[tuple[str, float]]:
    for language in header.all("langUsage/language"):
        names = (language.get("ident"), language.get(XML_ID), language.get("id"), prose(language))
        if tag := next(filter(None, (language_tag(name or "") for name in names)), ""):
            usage = language.get("usage", "").strip(" %")
            yield tag, float(usage) if usage.replace(".", "", 1).isdecimal() else 0
