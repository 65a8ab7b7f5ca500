"""Menota's own elements, where TEI has one that means the same, and where it has none."""

from collections import defaultdict
from collections.abc import Iterator

from edition.formats.tei import warnings
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element, local_name
from edition.source.problems import Notice

_MENOTA = "{http://www.menota.org/ns/1.0}"
_SPAN = _MENOTA + "textSpan"
_EQUIVALENTS = {"all": "seg", "ass": "seg", "expunged": "surplus", "suppressed": "surplus"}
# Such a span says that its text is not simply what the scribe wrote.
_NOT_SHOWN = ("add", "corr", "expunged", "gap", "sic", "supplied", "suppressed", "unclear")


def equivalents(root: Element) -> Iterator[tuple[Element, str]]:
    """Each with the tag as which it is read."""
    for element in root.iter(_SPAN, *(_MENOTA + name for name in _EQUIVALENTS)):
        if element.tag != _SPAN:
            yield element, TEI + _EQUIVALENTS[local_name(element)]
        elif _category(element) == "del":
            yield element, TEI + "delSpan"


def report_spans(tree: Tree) -> None:
    spans = defaultdict(list)
    for span in tree.root.iter(_SPAN):
        if _category(span) in _NOT_SHOWN:
            spans[f"<me:textSpan> of the kind “{_category(span)}”"].append(span)
    for markup, (first, *others) in spans.items():
        place = tree.file_of(first), first.sourceline
        tree.notices.append(Notice(warnings.UNHONOURED_MARKUP, *place, markup, 1 + len(others)))


def _category(span: Element) -> str:
    return span.get(_MENOTA + "category") or span.get("category") or span.get("type") or ""
