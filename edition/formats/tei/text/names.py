"""Which element of the table each element of a file is, and reporting those that are none."""

from collections import Counter

from edition.formats.tei import elements, warnings
from edition.formats.tei.tree import Tree
from edition.formats.xml import EXAMPLES, TEI, Element, local_name
from edition.source.problems import Concern, Notice

# By their tags, the elements about which there is nothing more to ask or to report.
PLAIN: dict[object, str] = {
    TEI + name: name
    for name in elements.TREATMENTS
    if name not in elements.UNHONOURED and name not in elements.SILENT
}
_SCORES = ("{http://www.music-encoding.org/ns/mei}", "{http://www.musicxml.org/")
_ANALYSING = ("from", "to", "target", "inst")


class Names:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._counts: Counter[tuple[Concern, str]] = Counter()
        self._first: dict[tuple[Concern, str], Element] = {}

    def of(self, element: Element) -> str:
        """For an element that is not in `PLAIN`. It is "" if its content is not text."""
        name, tag = local_name(element), str(element.tag)
        if not name or name in elements.EXTENSIONS or tag == EXAMPLES + "egXML":
            return name
        if tag == TEI + name and name in elements.TREATMENTS:
            return self._known(element, name)
        parent = element.getparent()
        if tag.startswith(_SCORES) or (parent is not None and parent.tag == TEI + "notatedMusic"):
            self.unhonoured(element, f"<{written_name(element)}>")
            return ""
        self.count(warnings.UNKNOWN_ELEMENT, element, f"<{written_name(element)}>")
        # A namesake may mean anything. To make it a block hides none of its words.
        return name if name in elements.BLOCKS else "seg"

    def _known(self, element: Element, name: str) -> str:
        if name == "span" and _is_html_span(element):
            return "seg"
        is_grammar = name == "fs" and next(element.iterancestors()).tag == TEI + "w"
        if name in elements.UNHONOURED and not is_grammar:
            self.unhonoured(element, f"<{name}>")
        return "" if name in elements.SILENT else name

    def unhonoured(self, element: Element, markup: str) -> None:
        self.count(warnings.UNHONOURED_MARKUP, element, markup)

    def count(self, concern: Concern, element: Element, markup: str) -> None:
        self._counts[concern, markup] += 1
        self._first.setdefault((concern, markup), element)

    def report(self) -> None:
        for (concern, markup), first in self._first.items():
            file, times = self._tree.file_of(first), self._counts[concern, markup]
            self._tree.notices.append(Notice(concern, file, first.sourceline, markup, times))


def _is_html_span(span: Element) -> bool:
    """TEI's says what it analyses. One that does not, amid a sentence, holds the text itself."""
    parent = span.getparent()
    if parent is None or any(map(span.get, _ANALYSING)):
        return False
    return bool("".join((parent.text or "", *(each.tail or "" for each in parent))).strip())


def written_name(element: Element) -> str:
    return ":".join(filter(None, (element.prefix, local_name(element))))
