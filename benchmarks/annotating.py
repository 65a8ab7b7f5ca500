"""`annotate` by the real command: its speed, and how well it finds tags that were taken out.

It is scored on the XML alone, so that nothing of the reader's can flatter it.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from lxml import etree

from edition.formats.tei.members import members
from edition.formats.xml import TEI, Element
from tests.sites import Installation

_NAMES = [TEI + name for name in "name objectName orgName persName placeName rs settlement".split()]
_RECORDS = [TEI + name for name in ("object", "org", "person", "place")]


class Name(NamedTuple):
    start: int
    end: int
    """Among the characters of its `text`."""
    ids: list[str]


class Score(NamedTuple):
    right: int
    proposals: int
    tags: int

    @property
    def precision(self) -> float:
        return self.right / (self.proposals or 1)

    @property
    def recall(self) -> float:
        return self.right / self.tags

    @property
    def f1(self) -> float:
        return 2 * self.right / (self.proposals + self.tags)


def annotate_seconds(site: Installation, folder: Path, out: Path) -> float:
    start = perf_counter()
    site.run("annotate", folder, "-o", out)
    return perf_counter() - start


def scores(site: Installation, edition: Path, scratch: Path) -> dict[str, Score]:
    """Every second letter loses its name tags, also in its header. Lists stay as they are."""
    folder, out = scratch / "stripped", scratch / "proposed"
    folder.mkdir()
    files = sorted(edition.rglob("*.xml"), key=lambda path: path.stem)
    trees = {path.name: etree.parse(path) for path in files}
    letters = [name for name, tree in trees.items() if not _is_list(tree.getroot())]
    tags = {name: list(_names(trees[name].getroot())) for name in letters[1::2]}
    for name, tree in trees.items():
        if name in tags:
            _strip(tree.getroot())
        tree.write(folder / name, encoding="UTF-8")
    site.run("annotate", folder, "-o", out)
    pairs = [(list(_names(etree.parse(out / name).getroot())), own) for name, own in tags.items()]
    return {
        "every second letter": _score(pairs),
        "the half of those that was used in tuning": _score(pairs[::2]),
        "the half that was kept aside": _score(pairs[1::2]),
        "with a choice of candidates counted as wrong": _score(pairs, is_strict=True),
    }


def _is_list(root: Element) -> bool:
    return all(member.is_list or not member.has_text for member in members(root))


def _strip(root: Element) -> None:
    """The names in records are no tags."""
    for element in list(root.iter(*_NAMES)):
        if next(element.iterancestors(*_RECORDS), None) is None:
            element.tag = "stripped"
    etree.strip_tags(root, "stripped")


def _score(letters: Iterable[tuple[list[Name], list[Name]]], is_strict: bool = False) -> Score:
    """A proposal is right if it overlaps a tag that has its first record. A tag counts once."""
    right = proposed = tagged = 0
    for proposals, tags in letters:
        left = [tag for tag in tags if tag.ids]
        proposed, tagged = proposed + len(proposals), tagged + len(left)
        for each in (p for p in proposals if p.ids and not (is_strict and p.ids[1:])):
            touched = (tag for tag in left if tag.start < each.end and each.start < tag.end)
            if found := next((tag for tag in touched if each.ids[0] in tag.ids), None):
                left.remove(found)
                right += 1
    return Score(right, proposed, tagged)


def _names(root: Element) -> Iterator[Name]:
    """A name in several parts counts by its first."""
    offset, starts = 0, {}
    for text in root.iter(TEI + "text"):
        for event, element in etree.iterwalk(text, ("start", "end", "comment", "pi")):
            if event == "start":
                starts[element] = offset
                offset += len(element.text or "")
                continue
            if element.tag in _NAMES and not element.get("prev"):
                ids = [pointer.rpartition("#")[2] for pointer in element.get("ref", "").split()]
                yield Name(starts[element], offset, ids)
            offset += len(element.tail or "")
