"""The corpora, books and series that a file puts its documents in."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from msgspec import structs

from edition.formats.tei.header.lookup import Header
from edition.formats.tei.header.names import read_names
from edition.formats.tei.header.titles import read_titles
from edition.formats.tei.prose import prose
from edition.formats.tei.results import Encoded
from edition.formats.xml import TEI, XML_ID, Element, local_name
from edition.source.metadata.collections import Kind, Step
from edition.text.sort_keys import filed

_SERIES = f"{TEI}teiHeader/{TEI}fileDesc/{TEI}seriesStmt"
# An ISBN or a DOI may as well be that of the one volume.
_OF_SERIES = re.compile(r"[ep]?-?issn|zdb", re.IGNORECASE)
_OF_VOLUME = re.compile(r"vol(ume)?|issue|number|no|part|band", re.IGNORECASE)
_OF_PAGES = ("page", "pages", "pp", "line", "column")


def add_memberships(documents: Sequence[Encoded], name: str) -> None:
    """`name` is the file's, for a collection that has no title."""
    if len(documents) == 1 and _stands_alone(documents[0].element):
        return
    ways = [[*reversed(list(each.element.iterancestors())), each.element] for each in documents]
    sizes = Counter(element for way in ways for element in way)
    wholes = dict(_wholes(sizes, name))
    series = {element: list(_series(element)) for element in sizes}
    for number, (encoded, way) in enumerate(zip(documents, ways, strict=True), 1):
        steps = {e: structs.replace(wholes[e], number=str(number)) for e in way if e in wholes}
        memberships = encoded.document.memberships
        memberships += [list(steps.values())] if steps else []
        # A member's header may repeat the series of its corpus.
        outer: set[str] = set()
        for depth, element in enumerate(way):
            inner = [steps[each] for each in way[depth:] if each in steps]
            memberships += ([step, *inner] for step in series[element] if step.title not in outer)
            outer.update(step.title for step in series[element])


def _stands_alone(element: Element) -> bool:
    """It is its whole file, and names no series."""
    inner = element.iterdescendants(TEI + "TEI", TEI + "seriesStmt")
    return element.tag == TEI + "TEI" and element.getparent() is None and next(inner, None) is None


def _wholes(sizes: Counter[Element], name: str) -> Iterator[tuple[Element, Step]]:
    namesakes: Counter[str] = Counter()
    for element, size in sizes.items():
        if element.tag == TEI + "teiCorpus" or element.find(TEI + "TEI") is not None:
            kind, title = Kind.CORPUS, _title(element) or element.get(XML_ID) or name
        elif local_name(element) == "TEI" and size > 1:
            kind, title = Kind.BOOK, _title(element) or element.get(XML_ID) or name
        elif 1 < size < sizes[element.getparent()]:  # type: ignore[index]
            kind, title = Kind.PART, _heading(element)
        else:
            continue
        if title:
            namesakes[title] += 1
            yield element, Step(kind, title, f"{namesakes[title]} {title}")


def _title(element: Element) -> str:
    header = Header(element.findall(TEI + "teiHeader"))
    return read_titles(header, True).title or element.get("n", "")


def _heading(element: Element) -> str:
    """A `text` and its only `group` are one part."""
    parent = element.getparent()
    if (
        parent is not None
        and parent.tag == TEI + "text"
        and len(parent.findall(str(element.tag))) == 1
    ):
        return ""
    paths = ("{*}head", "{*}group/{*}head", "{*}front//{*}titlePart", "{*}front//{*}head")
    found = map(element.find, paths)
    return next(filter(None, map(prose, found)), element.get("n", ""))


def _series(owner: Element) -> Iterator[Step]:
    for statement in owner.iterfind(_SERIES):
        titles = sorted(
            filter(prose, statement.findall(TEI + "title")),
            key=lambda title: (title.get("level", "s") != "s", title.get("type", "main") != "main"),
        )
        if not titles:
            continue
        marks = [(e.get("type", ""), (e.text or "").strip()) for e in statement.iter(TEI + "idno")]
        issns = (re.sub(r"\W", "", value) for kind, value in marks if _OF_SERIES.fullmatch(kind))
        numbers = [
            prose(scope) or scope.get("n") or scope.get("from") or ""
            for scope in statement.iterchildren(TEI + "biblScope")
            if scope.get("unit", scope.get("type")) not in _OF_PAGES
        ] or [value for kind, value in marks if _OF_VOLUME.fullmatch(kind)]
        editors = read_names(statement.findall(TEI + "editor"))
        yield Step(
            Kind.SERIES,
            re.sub(r"(?<=\w{4})\.$", "", prose(titles[0])),
            number=" ".join(numbers) or titles[0].get("n", ""),
            identifier=next(filter(None, issns), titles[0].get("ref", "")).casefold(),
            editor=_surname(editors[0].inverted) if editors else "",
        )


def _surname(name: str) -> str:
    return filed(name.partition(",")[0].strip().rpartition(" ")[2])
