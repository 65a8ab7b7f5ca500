"""A source's files with the decisions in them, and for editors with who made each."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from lxml import etree

from edition.formats.tei.members import first_content, has_records
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options, Reading
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.sources import Source
from entities.decisions.reading.documents import DecidedDocument
from entities.decisions.reading.rulings import Ruling
from entities.decisions.reading.sources import DecidedReader
from entities.decisions.reading.withholding import Withholding
from entities.records import digest

_TYPE = "decisions"
_PLAIN_NAME = re.compile(r"[A-Za-z0-9_.-]+")


class SigningReader:
    """For one source, in the place of `read_tei`."""

    def __init__(self, slug: Callable[[str], str], is_public: bool) -> None:
        """Public files name no editor. In the others, what is undecided stays a proposal."""
        self._reader, self._is_public = DecidedReader(slug), is_public
        self.files: dict[Path, bytes] = {}

    def __call__(self, tree: Tree, source: Source, options: Options) -> Reading:
        withholding = Withholding(tree)
        reading = read_tei(tree, source, options)
        log, changed = _Log(tree.root), {proposal.file for proposal in withholding.all}
        for document in self._reader.documents(reading, source, withholding).values():
            made = document.tag() if self._is_public else _tag(document, log)
            changed.update(map(tree.file_of, made))
        log.close()
        withholding.drop_statement()
        if source.format == "tei":
            _unmerge(tree, changed)
        with reading.renaming.undone():
            self.files = dict(_taken_apart(tree, changed))
        return reading


def _tag(document: DecidedDocument, log: "_Log") -> list[Element]:
    wanted = []
    for tag, ruling in sorted(document.in_force.items()):
        if tag in document.accepted or not ruling.is_accepted:
            words = " ".join(document.wording.text[tag.start : tag.end].split())
            signature = log.add(ruling, words, document.encoded.document.name)
            if ruling.is_accepted:
                wanted.append(document.enclosure(tag, ruling.attributes | signature))
    made = document.enclose(wanted + document.undecided())
    return [part for parts in made for part in parts]


class _Log:
    """It stands off, since what a header says of editors and revisions is shown to readers."""

    def __init__(self, root: Element) -> None:
        self._root, self._ids = root, set(root.xpath("//@xml:id"))
        self._changes: list[Element] = []

    def add(self, ruling: Ruling, words: str, document: str) -> dict[str, str]:
        """Returns the attributes that point to it. An earlier download may have it already."""
        is_plain = _PLAIN_NAME.fullmatch(ruling.editor)
        editor = f"editor-{ruling.editor if is_plain else digest(ruling.editor)[:8]}"
        id = f"decision-{digest(ruling.id, ruling.editor, ruling.day, words)[:12]}"
        if id not in self._ids:
            verdict = "accepted" if ruling.is_accepted else "rejected"
            stated = {XML_ID: id, "who": f"#{editor}", "when": ruling.day, "status": verdict}
            change = etree.Element(TEI + "change", stated)
            name = etree.SubElement(change, TEI + "name")
            name.text = ruling.editor
            name.tail = f" {verdict} “{words}” in {document} as a {ruling.element}."
            if editor not in self._ids:
                name.set(XML_ID, editor)
            self._ids |= {id, editor}
            self._changes.append(change)
        return {"resp": f"#{editor}", "change": f"#{id}"}

    def close(self) -> None:
        if not self._changes:
            return
        log = self._root.find(f"{TEI}standOff/{TEI}listChange[@type='{_TYPE}']")
        if log is None:
            apart = etree.SubElement(self._root, TEI + "standOff")
            log = etree.SubElement(apart, TEI + "listChange", type=_TYPE, ordered="false")
            log.text = apart.tail = "\n"
            if (content := first_content(self._root)) is not None:
                content.addprevious(apart)
        for change in self._changes:
            change.tail = "\n"
            log.append(change)


def _unmerge(tree: Tree, changed: set[Path]) -> None:
    """Zones and links that came from files of their own are still there, and would count twice."""
    merged = {each: path for each, path in tree.included.items() if each not in tree.includers}
    if not changed.isdisjoint(merged.values()):
        return
    for element in merged:
        (holder := next(element.iterancestors())).remove(element)
        if holder.tag == TEI + "standOff" and not len(holder):
            next(holder.iterancestors()).remove(holder)
    for element, pointers in tree.repointed.items():
        element.set("facs", pointers)


def _taken_apart(tree: Tree, changed: set[Path]) -> Iterator[tuple[Path, bytes]]:
    """With each include back in its place, or a shared list would become the document's own."""
    for element, include in reversed(tree.includers.items()):
        path, parent = tree.included[element], element.getparent()
        is_whole = path not in tree.excerpted
        if parent is None or not (is_whole or (has_records(element) and path not in changed)):
            continue
        # Where one include gave several elements, it moves from each to the one before.
        include.tail, element.tail = element.tail, None
        if path in changed:
            yield path, etree.tostring(element, encoding="UTF-8", xml_declaration=True)
        parent.replace(element, include)
    yield tree.path, etree.tostring(tree.root.getroottree(), encoding="UTF-8", xml_declaration=True)
