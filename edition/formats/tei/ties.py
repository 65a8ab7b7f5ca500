"""Which passages a file says are counterparts: of a translation, or of another file's."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import PurePath
from urllib.parse import unquote

from edition.formats.tei.elements import DIVISIONS, TIED
from edition.formats.tei.loading.prefixes import expand
from edition.formats.tei.members import Member, has_records
from edition.formats.tei.pointers import Ids, bare_id
from edition.formats.tei.tree import Tree
from edition.formats.tei.units.outline import is_milestone
from edition.formats.xml import TEI, XML_ID, Element, local_name, xpath
from edition.source.parallels import End, Place, Tie
from edition.source.units import Position

# An element of the file, or something outside it.
Target = Element | End

_POINTERS = xpath(" | ".join(f"descendant-or-self::*/@{a}" for a in ("corresp", "synch", "sameAs")))
_POINTER = re.compile(r"\S*\([^()]*\)|\S+")
_RANGE = re.compile(r"range\(\s*#?([^,\s]+)\s*,\s*#?([^,\s]+)\s*\)")
_FILE = re.compile(r"[^:]*\.(xml|tei)", re.IGNORECASE)
_WHOLES = DIVISIONS | {"body", "text"}
_BREAKS = ("cb", "lb", "pb")
# A link may point to one of these, which stands for what it points to in turn.
_GATHERING = ("join", "link", "ptr")


class Ties:
    """Those of one file. Each is kept by one of its documents."""

    def __init__(self, tree: Tree, ids: Ids, members: list[Member]) -> None:
        self._tree, self._ids, self._members = tree, ids, members
        self._texts = {text: i for i, member in enumerate(members) for text in member.texts}
        self._kept: dict[Element, list[list[Target]]] = defaultdict(list)
        for source, targets in self._stated() if members else ():
            owners = (self._owner(each) for each in (*targets, source))
            keeper = next((owner for owner in owners if owner is not None), 0)
            self._kept[members[keeper].element].append(targets)

    def elements(self, member: Member) -> set[Element]:
        """Those whose places `placed` needs."""
        ties = self._kept.get(member.element, ())
        return {target for tie in ties for target in tie if not isinstance(target, End)}

    def join_other_files(self, member: Member) -> bool:
        """A file of links has no text, but is needed to compare those that have."""
        ties = () if has_records(member.element) else self._kept.get(member.element, ())
        files = ({end.file for end in tie if isinstance(end, End)} - {""} for tie in ties)
        return any(len(each) > 1 for each in files)

    def placed(
        self, member: Member, stretches: Mapping[object, tuple[Position, Position]]
    ) -> list[Tie]:
        ties = self._kept.get(member.element, ())
        return [[self._end(target, member, stretches) for target in tie] for tie in ties]

    def _stated(self) -> Iterator[tuple[Element, list[Target]]]:
        for value in _POINTERS(self._tree.root):
            element = self._text_of(value.getparent())
            if (name := local_name(element)) in TIED:
                targets = [target for target in self._targets(value) if _may_tie(name, target)]
                if targets and self._owner(element) is not None:
                    yield element, [element, *targets]
        for link in self._tree.root.iter(TEI + "link"):
            if len(targets := list(self._targets(link.get("target", "")))) > 1:
                yield link, targets

    def _text_of(self, element: Element) -> Element:
        """What is said of a `TEI` is said of its text."""
        is_whole = element.tag == TEI + "TEI"
        return next(element.iterchildren(TEI + "text"), element) if is_whole else element

    def _targets(self, pointers: str, depth: int = 0) -> Iterator[Target]:
        for pointer in _POINTER.findall(pointers):
            file, id = self._parsed(pointer)
            if span := _RANGE.fullmatch(id):
                yield from self._range(file, span[1], span[2])
            elif (element := self._element(file, id)) is None:
                yield End(id, file)
            elif (name := local_name(element)) in TIED and self._owner(element) is not None:
                yield element
            elif name == "when":
                yield End(id, self._tree.path.name)
            elif name == "span" and (first := element.get("from")):
                yield from self._range(*self._parsed(first), bare_id(element.get("to", first)))
            elif name in _GATHERING and depth < 2:
                yield from self._targets(element.get("target", ""), depth + 1)

    def _range(self, file: str, first: str, last: str) -> Iterator[End]:
        if (element := self._element(file, first)) is None:
            yield End(first, file, last=last)
        elif (owner := self._owner(element)) is not None:
            yield End(first, self._tree.file_of(element).name, last=last, member=owner + 1)

    def _parsed(self, pointer: str) -> tuple[str, str]:
        """Its file and its id."""
        prefix, _, rest = pointer.partition(":")
        if definitions := self._prefixes.get(prefix) if rest else None:
            # A pattern that does not fit its own pointers still tells which file they are in.
            file = definitions[0].get("replacementPattern", "").partition("#")[0]
            if (expanded := expand(pointer, definitions, self._tree)) == pointer:
                return "" if "$" in file else file, rest
            pointer = expanded
        if "#" in pointer:
            return pointer.rpartition("#")[0], bare_id(pointer)
        is_file = "/" in pointer or pointer.startswith("urn:") or _FILE.fullmatch(pointer)
        return (pointer, "") if is_file else ("", bare_id(pointer))

    @cached_property
    def _prefixes(self) -> dict[str, list[Element]]:
        definitions = defaultdict(list)
        for definition in self._tree.root.iter(TEI + "prefixDef"):
            definitions[definition.get("ident", "")].append(definition)
        return definitions

    def _element(self, file: str, id: str) -> Element | None:
        """Parallel files often have the same ids, so the pointer's file counts."""
        if (element := self._ids.stand_in(id)) is None:
            return None
        path = PurePath(os.path.normpath(self._tree.path.parent / unquote(file)))
        is_here = not file or path in (self._tree.path, self._tree.file_of(element))
        return self._text_of(element) if is_here else None

    def _owner(self, target: Target) -> int | None:
        """The index of the member in whose text it stands."""
        around = () if isinstance(target, End) else (target, *target.iterancestors())
        return next((self._texts[each] for each in around if each in self._texts), None)

    def _end(
        self, target: Target, member: Member, stretches: Mapping[object, tuple[Position, Position]]
    ) -> End:
        if isinstance(target, End):
            return target
        id, owner = target.get(XML_ID, ""), self._owner(target) or 0
        if stretch := stretches.get(target):
            return End(id, place=Place(*stretch, is_milestone(target)))
        own, other = (self._tree.file_of(m.element) for m in (member, self._members[owner]))
        file = PurePath(os.path.relpath(other, own.parent)).as_posix()
        return End(id or " ", file, member=owner + 1)


def _may_tie(name: str, target: Target) -> bool:
    """A break may point to an image, and only a division is the counterpart of a whole file."""
    if not isinstance(target, End):
        return True
    if name in _BREAKS:
        return bool(target.id and _FILE.fullmatch(target.file))
    return bool(target.id) or name in _WHOLES or not _FILE.fullmatch(target.file)
