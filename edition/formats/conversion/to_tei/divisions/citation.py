"""The `div` of an article or a chapter, and the declaration by which it is cited."""

from collections import defaultdict

from edition.formats.conversion.markup import add
from edition.formats.mets.divisions import Division
from edition.formats.xml import Element

_TITLE = "http://purl.org/dc/terms/title"


def add_division(parent: Element, division: Division, *, has_head: bool) -> Element:
    """Its title is the library's, and so is not among the words of the page."""
    element = add(parent, "div", type=division.kind, n=division.label)
    # Brackets are the cataloguer's sign for a title that is only supplied.
    supplied = f"[{division.kind.replace('-', ' ').capitalize()}]"
    if title := division.title or ("" if has_head or division.is_numbered else supplied):
        add(element, "anchor", type="title", n=title)
    return element


def declare(encoding: Element, paths: list[tuple[Division, ...]]) -> None:
    """`paths` lead from the outermost divisions inwards."""
    if any(paths):
        _add_structures(add(encoding, "refsDecl"), paths, "/TEI/text/body/")


def _add_structures(parent: Element, paths: list[tuple[Division, ...]], within: str = "") -> None:
    kinds = defaultdict(list)
    for path in filter(None, paths):
        kinds[path[0].kind].append(path[1:])
    for kind, inner in kinds.items():
        match, delimiter = f"{within}div[@type='{kind}'][@n]", "" if within else "."
        structure = add(parent, "citeStructure", unit=kind, match=match, use="@n", delim=delimiter)
        add(structure, "citeData", property=_TITLE, use="anchor[@type='title']/@n")
        _add_structures(structure, inner)
