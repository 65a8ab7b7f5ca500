"""What each witness reads at each entry, where it is lacking, and whether its text can be told.

No manuscript is credited with words that it may lack. What is not certain is left out, and said.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from edition.formats.tei import warnings
from edition.formats.tei.apparatus.entries import BEGINNINGS, ENDINGS, Entry, Reading, cited
from edition.formats.tei.apparatus.witnesses import LATER_HAND, Witnesses, is_later_state
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element

# A witness is lacking where so many entries in a row name the others, and not it.
_SILENT_ENTRIES = 3
# One that is cited in fewer than half of the entries is a fragment if it is in this share of those
# between its first and its last, and in at least so many.
_DENSE, _FRAGMENT = 0.8, 5
# In a long negative apparatus, one that differs a tenth as often as another was not collated.
_LONG, _SELDOM = 50, 0.1
# A book that no `listWit` has may be cited only where it quotes the work.
_SELDOM_IF_UNLISTED = 0.5


def readings_of(entry: Entry, witnesses: Witnesses) -> dict[str, Reading]:
    """For each witness that the entry names. One that was corrected reads as its first hand."""
    ranked: dict[str, list[tuple[tuple[object, ...], Reading]]] = defaultdict(list)
    for position, reading in enumerate(entry.readings):
        element = reading.element
        sequence = element.get("varSeq", "")
        for witness, directness in witnesses.meant_by(reading.witnesses):
            is_later = is_later_state(reading, witness)
            state = is_later, int(sequence) if sequence.isdecimal() else 0, element.get("hand", "")
            if directness != LATER_HAND:
                ranked[witness].append(((directness, *state, position), reading))
    return {name: min(each, key=lambda pair: pair[0])[1] for name, each in ranked.items()}


@dataclass
class _Step:
    """An outermost entry, or a limit that stands by itself in the text."""

    element: Element
    attested: set[str] = field(default_factory=set)
    begins: set[str] = field(default_factory=set)
    ends: set[str] = field(default_factory=set)
    first_begins: set[str] = field(default_factory=set)
    """Those that begin here for the first time."""
    is_positive: bool = False
    is_negative: bool = False


@dataclass
class Extent:
    """Where one witness has text."""

    begins_late: bool = False
    resumes: list[Element] = field(default_factory=list)
    """Before each of these..."""
    breaks_off: list[Element] = field(default_factory=list)
    """...and after each of these."""
    inferred: list[tuple[Element, str]] = field(default_factory=list)


class Collation:
    def __init__(self, entries: list[Entry], order: list[Element], witnesses: Witnesses) -> None:
        """`order` has the placed entries and the limits outside them, as they are read."""
        by_element = {entry.element: entry for entry in entries}
        self._witnesses = witnesses
        self._steps = [self._step(element, by_element.get(element)) for element in order]

    def _step(self, element: Element, entry: Entry | None) -> _Step:
        step = _Step(element)
        for each in _with_inner(entry) if entry else ():
            for name, reading in readings_of(each, self._witnesses).items():
                step.attested |= set() if reading.is_lacuna and reading.has_limit else {name}
                self._limits(step, reading.element, [name])
            cites = (self._witnesses.meant_by(reading.witnesses) for reading in each.readings)
            step.attested |= {n for names in cites for n, how in names if how == LATER_HAND}
        if entry:
            step.is_negative = entry.is_negative
            step.is_positive = bool(step.attested) and not entry.is_negative
        self._limits(step, element, [])
        return step

    def _limits(self, step: _Step, holder: Element, around: list[str]) -> None:
        for limit in holder.iter(*BEGINNINGS, *ENDINGS):
            if next(limit.iterancestors(TEI + "lem", TEI + "rdg"), holder) is holder or not around:
                own = [name for name, _ in self._witnesses.meant_by(cited(limit, "wit"))]
                (step.begins if limit.tag in BEGINNINGS else step.ends).update(own or around)
                step.first_begins.update((own or around) * (limit.tag == TEI + "witStart"))

    def extents(self, tree: Tree) -> dict[str, Extent]:
        """For the witnesses that were collated throughout, or throughout what there is of them."""
        cited_in = {n: sum(n in s.attested for s in self._steps) for n in self._witnesses.extant()}
        extents = {
            name: self._extent(name) for name in cited_in if self._is_collated(name, cited_in)
        }
        for name, extent in extents.items():
            siglum = self._witnesses.authorities[name].siglum
            for element, finding in extent.inferred:
                tree.warn(warnings.INFERRED_LACUNA, element, f"{siglum} {finding}")
        return extents

    def _is_collated(self, name: str, cited_in: dict[str, int]) -> bool:
        if name in self._witnesses.collated:
            return True
        steps = [step for step in self._steps if step.is_positive or step.is_negative]
        negative = sum(step.is_negative for step in steps)
        if 2 * negative > len(steps) >= _LONG:
            is_base = not cited_in[name] and list(cited_in.values()).count(0) == 1
            share = _SELDOM if name in self._witnesses.listed else _SELDOM_IF_UNLISTED
            return is_base or cited_in[name] >= share * max(cited_in.values())
        known = [name in step.attested or step.is_negative for step in self._marked_present(name)]
        if known and 2 * sum(known) >= len(known):
            return True
        own = [index for index, step in enumerate(steps) if name in step.attested]
        return len(own) >= _FRAGMENT and len(own) >= _DENSE * (own[-1] - own[0] + 1)

    def _marked_present(self, name: str) -> list[_Step]:
        """The entries with witnesses, less those where the markup says that this one is lacking."""
        present: list[_Step] = []
        is_present, last_attested = True, 0
        for step in self._steps:
            if name in step.begins and is_present:
                del present[last_attested:]
            is_present = is_present or name in step.begins or name in step.attested
            is_limit = name in step.begins or name in step.ends
            if is_present and (step.is_positive or step.is_negative):
                present += [step] * (name in step.attested or not is_limit)
            last_attested = len(present) if name in step.attested or is_limit else last_attested
            is_present = is_present and name not in step.ends
        return present

    def _extent(self, name: str) -> Extent:
        extent = Extent()
        last: _Step | None = None  # The last at which it is known to have text.
        is_present, silent = True, 0
        for step in self._steps:
            is_there = name in step.attested or name in step.begins
            if is_there and is_present and (name in step.begins or silent >= _SILENT_ENTRIES):
                is_marked = last is None and name in step.first_begins
                _break_off(extent, last, None if is_marked else (step.element, _UNBEGUN))
                is_present = False
            elif is_there and not is_present and name not in step.begins:
                extent.inferred.append((step.element, _UNENDED))
            if is_there and not is_present:
                extent.resumes.append(step.element)
            is_present = is_present or is_there
            silent = 0 if is_there else silent + step.is_positive
            last = step if is_there else last
            if name in step.ends and is_present:
                extent.breaks_off.append(step.element)
                is_present = False
        if is_present and last and silent >= _SILENT_ENTRIES:
            _break_off(extent, last, (last.element, _UNCITED))
        return extent


_UNBEGUN = "has text again here, and is left out since the last entry that names it"
_UNENDED = "is cited here after it broke off, and is taken to resume"
_UNCITED = "is not cited after this entry, and is taken to end"


def _break_off(extent: Extent, last: _Step | None, finding: tuple[Element, str] | None) -> None:
    if last:
        extent.breaks_off.append(last.element)
    extent.begins_late = extent.begins_late or not last
    extent.inferred += [finding] if finding else []


def _with_inner(entry: Entry) -> Iterator[Entry]:
    yield entry
    for inner in entry.inner:
        yield from _with_inner(inner)
