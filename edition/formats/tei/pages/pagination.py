"""Matching the text's page breaks with the surfaces, and making pages of those that have none."""

from collections import Counter, defaultdict
from pathlib import PurePosixPath

from edition.formats.tei.pages.surfaces import Sheet, facs_graphics
from edition.formats.xml import TEI, XML_ID, Element

# The type of a `pb` at which the text leaves the order of the pages, as an article may.
JUMP = "jump"

_PB = TEI + "pb"
_PICTURED = tuple(TEI + name for name in "text front body back div milestone cb".split())


def page_markers(texts: list[Element], ids: dict[str, Element]) -> list[Element]:
    """The page breaks of the pagination that has images, or else of the fullest one."""
    breaks = [pb for text in texts for pb in text.iter(_PB) if not _repeats_another(pb)]
    if not breaks:
        return [e for text in texts for e in text.iter(*_PICTURED) if facs_graphics(e, ids)]
    editions = Counter(_edition(pb) for pb in breaks if pb.get("facs"))
    edition = (editions or Counter(map(_edition, breaks))).most_common(1)[0][0]
    return [pb for pb in breaks if _edition(pb) == edition or pb.get("facs", "").startswith("#")]


def _edition(pb: Element) -> str:
    return pb.get("ed", pb.get("edRef", ""))


def _repeats_another(pb: Element) -> bool:
    """A page that ends inside a choice or an apparatus entry is marked in each alternative."""
    if pb.get("copyOf") or pb.get("sameAs", "").startswith("#"):
        return True
    fork = next(pb.iterancestors(TEI + "choice", TEI + "app"), None)
    if fork is None:
        return False
    alike = (e for e in fork.iter(_PB) if e.get("n") == pb.get("n") and _edition(e) == _edition(pb))
    return next(alike) is not pb


def paginate(
    sheets: list[Sheet],
    markers: list[Element],
    tied: dict[Element, Sheet | None],
    ids: dict[str, Element],
) -> tuple[list[Sheet], dict[Element, Sheet]]:
    """All pages in order, and the page that each marker begins.

    `tied` has the markers and all other elements that point, in document order, each with the
    first page to which it does.
    """
    begun = {marker: sheet for marker in markers if (sheet := tied[marker])}
    _match_by_following_text(begun, set(markers), tied)
    _match_by_name(begun, markers, sheets, ids)
    if not begun and len(markers) == len(sheets):
        begun = dict(zip(markers, sheets, strict=True))
    following: dict[Sheet | None, list[Sheet]] = defaultdict(list)
    previous = None
    for marker in markers:
        if marker in begun:
            previous = begun[marker]
        else:
            begun[marker] = Sheet(marker)
            following[previous].append(begun[marker])
        sheet = begun[marker]
        sheet.marker = marker if sheet.marker is None else sheet.marker
        sheet.graphics = sheet.graphics or facs_graphics(marker, ids)
    jumps = any(marker.get("type") == JUMP for marker in markers)
    # The pages of several witnesses begin by turns, and are still read one witness after another.
    if not jumps and all(sheet.marker is not None and not sheet.witness for sheet in sheets):
        return list(dict.fromkeys(begun[marker] for marker in markers)), begun
    return following[None] + [page for s in sheets for page in (s, *following[s])], begun


def _match_by_following_text(
    begun: dict[Element, Sheet], markers: set[Element], tied: dict[Element, Sheet | None]
) -> None:
    taken, waiting = set(begun.values()), None
    for element, sheet in tied.items():
        if element in markers:
            waiting = None if element in begun else element
        elif waiting is not None and sheet and sheet not in taken:
            begun[waiting], waiting = sheet, None
            taken.add(sheet)


def _match_by_name(
    begun: dict[Element, Sheet],
    markers: list[Element],
    sheets: list[Sheet],
    ids: dict[str, Element],
) -> None:
    """By the name of their image, or by their number."""
    taken = set(begun.values())
    by_name: dict[tuple[str, str], Sheet] = {}
    for sheet in reversed(sheets):
        by_name["n", sheet.element.get("n", "")] = sheet
        by_name |= {("image", _image_name(graphic.url)): sheet for graphic in sheet.graphics}
    for marker in markers:
        urls = [graphic.url for graphic in facs_graphics(marker, ids)]
        names = [("image", _image_name(name)) for name in (*urls, marker.get(XML_ID, ""))]
        for name in (*names, ("n", marker.get("n", ""))):
            match = by_name.get(name) if name[1] else None
            if match and match not in taken and marker not in begun:
                begun[marker] = match
                taken.add(match)


def _image_name(url: str) -> str:
    return url if "://" in url or "#" in url else PurePosixPath(url).stem.casefold()
