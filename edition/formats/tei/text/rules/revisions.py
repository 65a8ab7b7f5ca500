"""What scribes and editors added, deleted and restored, and in which layers that leaves it."""

from msgspec.structs import replace

from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.text.rules.boundaries import text_after
from edition.formats.tei.text.rules.scope import Scope
from edition.formats.xml import TEI, Element, local_name, text_before
from edition.source.passages import Layer
from edition.text.transcript import Transcript

_ADD, _DEL, _RESTORE, _UNDO = (TEI + name for name in ("add", "del", "restore", "undo"))
_REVISIONS = (TEI + "subst", TEI + "mod")


class Revisions:
    def __init__(self, texts: list[Element], ids: dict[str, Element], transmitted: int) -> None:
        self._transmitted = transmitted
        self.cancelled: set[Element] = set()
        """The interventions that are no longer in force, and the parts of deletions that stand."""
        self.dangling: list[Element] = []
        self._began_word = False
        """Whether the last deletion did."""
        changes = [e for text in texts for e in text.iter(_UNDO, TEI + "redo", _RESTORE)]
        for change in changes:
            if change.tag == _RESTORE:
                self._set(change, is_cancelled=True)
        for change in changes:
            if change.tag != _RESTORE:
                self._follow(change, ids)

    def _follow(self, change: Element, ids: dict[str, Element]) -> None:
        targets = [ids[name] for name in pointed_ids(change, "target") if name in ids]
        if not targets and not change.get("spanTo"):
            self.dangling.append(change)
        for target in targets:
            cancels = change.tag == _UNDO
            # To undo a restoration, or an undoing, is to put what they cancelled in force again.
            if target.tag == _UNDO:
                for first in filter(ids.__contains__, pointed_ids(target, "target")):
                    self._set(ids[first], not cancels)
            else:
                self._set(target, cancels != (target.tag == _RESTORE))

    def _set(self, element: Element, is_cancelled: bool) -> None:
        for each in _affected(element):
            (self.cancelled.add if is_cancelled else self.cancelled.discard)(each)

    def enter(self, element: Element, name: str, outer: Scope, transcript: Transcript) -> Scope:
        """By its meaning: for an intervention that is no alternative, and for what is cancelled."""
        scope = self._scope_in(element, name, outer)
        if layers := self._parted(element, name, outer, scope, transcript):
            transcript.space(outer.role, layers)
        return scope

    def _parted(
        self, element: Element, name: str, outer: Scope, inner: Scope, transcript: Transcript
    ) -> int:
        """Words that replace one another are not one word, though no space parts them."""
        if name == "del":
            self._began_word = not transcript.ends_in_letter(outer.role)
            is_further = _follows_deletion(element) or not outer.layers & Layer.UNBROKEN
            written = outer.layers & Layer.DIPLOMATIC if _follows_whole_addition(element) else 0
            return Layer.UNBROKEN * (is_further and not outer.is_copy) | written
        if name == "add" and self._began_word and _ends_revised_word(element):
            is_cancelled = not self.cancelled.isdisjoint((element, element.getprevious()))
            return inner.layers if is_cancelled else outer.layers & Layer.DIPLOMATIC
        # The space before a restored word was deleted with its neighbour.
        return inner.layers & ~outer.layers if text_before(element)[-1:].isspace() else 0

    def _scope_in(self, element: Element, name: str, outer: Scope) -> Scope:
        layers, is_cancelled = outer.layers, element in self.cancelled
        if name in ("del", "add") and is_cancelled == (name == "add"):
            # An apparatus shows what a scribe struck out, since that may be its whole point.
            written = layers & (Layer.WRITTEN | Layer.LEIDEN | Layer.PRINTED * outer.in_variant)
            written |= Layer.UNBROKEN if layers & Layer.DIPLOMATIC and not outer.is_copy else 0
            # A deletion in a deletion would be gone even if the outer one were undone.
            return replace(outer, layers=written, undeleted=0 if outer.undeleted else layers)
        if is_cancelled and name != "del":
            return replace(outer, layers=outer.undeleted or layers, undeleted=0, is_restored=True)
        if name == "lost":
            return replace(outer, is_lost=True)
        kept = _layers_of(element, name, self._transmitted)
        return replace(outer, layers=layers & kept, undeleted=outer.undeleted & kept)


def _affected(element: Element) -> list[Element]:
    """A whole revision is cancelled in its parts. A `restore` cancels the deletions in it."""
    if element.tag in _REVISIONS:
        return list(element.iterchildren(_ADD, _DEL))
    if element.tag != _RESTORE:
        return [element]
    deletions = [d for d in element.iter(_DEL) if next(d.iterancestors(_DEL, _RESTORE)) is element]
    revisions = [r for deletion in deletions if (r := _revision(deletion)) is not None]
    inner = (r for r in revisions if element in r.iterancestors())
    return [*deletions, *(each for r in inner for each in r.iterchildren(_ADD))] or [element]


def _layers_of(element: Element, name: str, transmitted: int) -> int:
    match name:
        case "ex":
            return Layer.EDITED
        case "supplied" | "understood":
            return Layer.EDITED & ~transmitted
        case "surplus":
            return Layer.WRITTEN | Layer.LEIDEN | transmitted
        case "secl":
            return Layer.WRITTEN | Layer.LEIDEN | Layer.PRINTED | transmitted
        case "metamark":
            return Layer.DIPLOMATIC
        case "am":
            expansion = next(element.iterancestors(TEI + "expan"), None)
            siblings = (*element.itersiblings(), *element.itersiblings(preceding=True))
            is_expanded = expansion is not None or "ex" in map(local_name, siblings)
            return Layer.WRITTEN if is_expanded else Layer.ALL
        case "add" if _replaces(element):
            # Search sees the word before and after the change, not the two run together.
            return ~Layer.UNBROKEN
    return Layer.ALL


def _follows_deletion(element: Element) -> bool:
    previous = element.getprevious()
    if previous is None or previous.tag != _DEL:
        return False
    return not previous.tail or (previous.tail.isspace() and _revision(element) is not None)


def _revision(element: Element) -> Element | None:
    parent = element.getparent()
    return parent if parent is not None and parent.tag in _REVISIONS else None


def _replaces(addition: Element) -> bool:
    revision = _revision(addition)
    return _follows_deletion(addition) if revision is None else revision.find(_DEL) is not None


def _ends_revised_word(addition: Element) -> bool:
    """Whether it stands right after a deletion, with no more of the word after it."""
    revision = _revision(addition)
    tail = text_after(addition if revision is None else revision)
    return _follows_deletion(addition) and not tail[:1].isalpha()


def _follows_whole_addition(deletion: Element) -> bool:
    """EpiDoc puts the new word first, as in `<subst><add/><del/></subst>`."""
    revision, previous = _revision(deletion), deletion.getprevious()
    if revision is None or previous is None or previous.tag != _ADD:
        return False
    return not (text_before(revision)[-1:].isalpha() or text_after(revision)[:1].isalpha())
