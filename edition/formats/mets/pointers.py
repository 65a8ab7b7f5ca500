"""What a logical division points to: by its own `fptr`, or through `structLink`."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from edition.formats.mets.read import XLINK, kind_of, transcriptions_in
from edition.formats.xml import Element

# Takes a line of the METS file, and what is wrong there.
Report = Callable[[int | None, str], None]

_HEADINGS = ("title", "heading", "headline")


@dataclass(eq=False)
class Pointer:
    """To a page, to the elements of a page file from one id to another, or to a shape."""

    element: Element
    """The `fptr` or `area`."""
    holder: Element
    """Its `div`, which may point to the same words by their ids and by their shape."""
    is_page: bool
    is_heading: bool
    is_on_image: bool
    image_size: tuple[int, int] | None
    """Where the METS file states it."""

    def get(self, attribute: str) -> str:
        return self.element.get(attribute, "").strip()


class Pointers:
    def __init__(self, root: Element, logical_map: Element, report: Report) -> None:
        self._ids = {element.get("ID"): element for element in root.iterfind(".//*[@ID]")}
        self._report = report
        self._labels = {div.get(XLINK + "label"): div for div in root.iter("{*}div")}
        self._linked: dict[Element, list[Element]] = defaultdict(list)
        logical = set(logical_map.iter("{*}div"))
        for ends in self._links(root):
            # A link may lead either way. One between two logical divisions says nothing of pages.
            for source, target in (ends, ends[::-1]):
                if source in logical and target not in logical:
                    self._linked[source].append(target)

    def of(self, division: Element) -> list[Pointer]:
        is_heading = kind_of(division) in _HEADINGS
        targets = dict.fromkeys(self._linked[division])
        holders = [division, *(holder for target in targets for holder in _holders(target))]
        return [pointer for holder in holders for pointer in self._own(holder, is_heading)]

    def _own(self, holder: Element, is_heading: bool) -> Iterator[Pointer]:
        if kind_of(holder) == "pagearea":
            is_heading = is_heading or holder.get("LABEL", "").lower() in _HEADINGS
        for fptr in holder.iterchildren("{*}fptr"):
            for element in fptr.findall(".//{*}area") or [fptr]:
                name = element.get("FILEID", "").strip()
                if (file := self._ids.get(name)) is None:
                    self._report(element.sourceline, f"no file has the id “{name}”")
                    continue
                is_part = bool(element.get("BEGIN") or element.get("COORDS"))
                is_page = kind_of(holder) == "page" or not is_part
                is_on_image = not transcriptions_in(file)
                size = self._image_size(file) if is_on_image and not is_page else None
                yield Pointer(element, holder, is_page, is_heading, is_on_image, size)

    def _image_size(self, file: Element) -> tuple[int, int] | None:
        """By its record in MIX, of version 2 or 0.2."""
        records = (self._ids[name] for name in file.get("ADMID", "").split() if name in self._ids)
        sides = (("imageWidth", "imageHeight"), ("ImageWidth", "ImageLength"))
        for record, names in product(records, sides):
            width, height = (record.findtext(f".//{{*}}{name}", "").strip() for name in names)
            if all(side.isdecimal() and len(side) < 10 and int(side) for side in (width, height)):
                return int(width), int(height)
        return None

    def _links(self, root: Element) -> Iterator[tuple[Element, Element]]:
        for link in root.iterfind("{*}structLink/{*}smLink"):
            source, target = (self._named(link, end) for end in ("from", "to"))
            if source is not None and target is not None:
                yield source, target
        for group in root.iterfind("{*}structLink/{*}smLinkGrp"):
            yield from self._arcs(group)

    def _arcs(self, group: Element) -> Iterator[tuple[Element, Element]]:
        """An arc that leaves out one of its ends means every locator, and so does no arc at all."""
        located: dict[str, list[Element]] = {"": []}
        for locator in group.iterchildren("{*}smLocatorLink"):
            division = self._named(locator, "href")
            for label in {"", _xlink(locator, "label")}:
                located.setdefault(label, []).extend([] if division is None else [division])
        for arc in group.findall("{*}smArcLink") or [group]:
            labels = [_xlink(arc, end) for end in ("from", "to")]
            if unknown := [label for label in labels if label not in located]:
                self._report(arc.sourceline, f"no locator has the label “{unknown[0]}”")
            else:
                yield from product(located[labels[0]], located[labels[1]])

    def _named(self, link: Element, attribute: str) -> Element | None:
        name = _xlink(link, attribute).rpartition("#")[2]
        division = self._ids.get(name, self._labels.get(name))
        if division is None:
            self._report(link.sourceline, f"no division has the id “{name}”")
        return division


def _xlink(element: Element, name: str) -> str:
    return element.get(XLINK + name, element.get(name, "")).strip()


def _holders(target: Element) -> Iterator[Element]:
    """A link to a run of pages is one to each of them."""
    yield target
    if kind_of(target) != "page":
        for inner in target.iterchildren("{*}div"):
            yield from _holders(inner)
