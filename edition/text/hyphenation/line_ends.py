"""Deciding, at each end of a line, whether a word goes on."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from operator import attrgetter

from msgspec import Struct

from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.hyphenation.conjunctions import shares_its_half
from edition.text.hyphenation.vocabulary import Vocabulary
from edition.text.initials import restore_initials
from edition.text.transcript import (
    DOUBTFUL_HYPHENS,
    HYPHENS,
    JOINING_HYPHENS,
    Break,
    End,
    Ink,
    Transcript,
)
from edition.text.words import first_word, last_word, run_together

_JOINS = attrgetter("joins")


class Seam(Struct, gc=False):
    """Where two pieces of text meet over at least one break."""

    left: list[Ink]
    """The pieces that run into one another up to the seam. Markup may cut a word into many."""
    spaces: list[Ink]
    breaks: list[Break]
    right: list[Ink]

    @property
    def before(self) -> Ink:
        return self.left[-1]

    @property
    def after(self) -> Ink:
        return self.right[0]

    @property
    def hyphenated(self) -> bool:
        return self.before.text in HYPHENS

    @property
    def halves(self) -> tuple[str, str]:
        """The letters on either side, past any hyphen."""
        first, second = self._sides
        return last_word(first), first_word(second)

    @property
    def _sides(self) -> tuple[str, str]:
        left = self.left[:-1] if self.hyphenated else self.left
        return "".join([ink.text for ink in left]), "".join([ink.text for ink in self.right])

    def evidence(self, vocabulary: Vocabulary) -> int:
        """1 if the two sides make a word, -1 if they cannot or are words themselves, else 0."""
        first, second = self.halves
        if not (first and second):
            return -1
        if self.hyphenated or vocabulary.count(first + second):
            return 1
        return -1 if min(vocabulary.count(first), vocabulary.count(second)) > 1 else 0

    def is_compound(self, vocabulary: Vocabulary) -> bool:
        """Whether its hyphen belongs to the word, as the capital shows in Saint-Denis."""
        first, second = self.halves
        is_name = first[-1:].islower() and second[:2].istitle() and first[0].isupper()
        return is_name or self.has_number or vocabulary.has_compound(first, second)

    @property
    def has_number(self) -> bool:
        """As in 12-pounder and mid-1850s."""
        first, second = self._sides
        edges = first[-1:] + second[0]
        return edges.isalnum() and len(edges) == 2 and sum(map(str.isdigit, edges)) == 1

    def is_suspended(self, vocabulary: Vocabulary, language_of: Callable[[Ink], str]) -> bool:
        """Whether its hyphen stands for the half that it shares with a later compound."""
        return shares_its_half(*self._sides, vocabulary, lambda: language_of(self.after))


def settle_line_ends(
    transcript: Transcript, language_of: Callable[[Ink], str], versions: list[int]
) -> list[Break]:
    """Join split words. Returns the breaks whose `break="no"` was meant for the next line."""
    vocabulary = Vocabulary(transcript)
    restore_initials(transcript, vocabulary)
    early = _postpone_early_joins(transcript.flows[Role.MAIN], vocabulary)
    # Each side is a layer whose words decide, and all the layers that follow it.
    sides = {Layer.READING: Layer.EDITED & ~sum(versions), Layer.WRITTEN: Layer.WRITTEN}
    for role, flow in transcript.flows.items():
        if not flow:
            continue
        alike = {event.layers for event in flow} == {Layer.ALL}
        own = {version: version for version in versions}
        every = sides | own if role is Role.MAIN else sides | {Layer.READING: Layer.EDITED}
        for deciding, side in ({Layer.ALL: Layer.ALL} if alike else every).items():
            for seam in filter(_may_join, _seams(flow, deciding)):
                if not (seam.hyphenated and seam.is_suspended(vocabulary, language_of)):
                    _settle(seam, side, vocabulary)
    return early


def _seams(flow: list[Ink | Break], side: int) -> Iterator[Seam]:
    """Each once the text after it is whole, and may be changed."""
    seam = None
    attached: list[Ink] = []
    spaces: list[Ink] = []
    breaks: list[Break] = []
    for event in flow:
        if not event.layers & side:
            continue
        if isinstance(event, Break):
            breaks.append(event)
        elif not event.text:
            spaces.append(event)
        elif spaces or breaks or event.space_before or (attached and attached[-1].space_after):
            left, attached = attached, [event]
            if seam:
                yield seam
            seam = Seam(left, spaces, breaks, attached) if left and breaks else None
            spaces, breaks = [], []
        else:
            attached.append(event)
    if seam:
        yield seam


def _may_join(seam: Seam) -> bool:
    before, after = seam.left[-1], seam.right[0]
    return (
        before.text in HYPHENS
        or any(map(_JOINS, seam.breaks))
        or ((before.initial or after.initial) and _is_drop_capital(seam))
        or run_together(before.text, after.text)
    )


def _settle(seam: Seam, side: int, vocabulary: Vocabulary) -> None:
    stated = set(map(_JOINS, seam.breaks))
    ends = {parting.end for parting in seam.breaks}
    if End.ASIDE in ends:
        return
    if True in stated or (seam.before.text in JOINING_HYPHENS and False not in stated):
        compound = seam.before.text in DOUBTFUL_HYPHENS and seam.is_compound(vocabulary)
        compound = compound or (seam.before.text == "⸗" and seam.has_number)
        _join(seam, side, hyphen_stays=Layer.EDITED if compound else 0)
    elif False in stated or (End.BLOCK in ends and End.PAGE not in ends):
        return
    elif seam.hyphenated:
        if (all(seam.halves) or seam.has_number) and min(ends) <= End.PAGE:
            compound = seam.is_compound(vocabulary)
            _join(seam, side, hyphen_stays=Layer.EDITED if compound else Layer.HYPHENATED)
    elif _is_drop_capital(seam) or max(ends) < End.BLOCK:
        _join(seam, side, hyphen_stays=0)


def _is_drop_capital(seam: Seam) -> bool:
    capital, rest = seam.before, seam.after
    if not (capital.initial or rest.initial) or not first_word(rest.text):
        return False
    text = "".join(ink.text for ink in seam.left)
    letters = [character for character in text if character.isalpha()]
    return len(letters) == 1 and len(text) <= 3 and (capital.initial or letters[0].isupper())


def _join(seam: Seam, side: int, hyphen_stays: int) -> None:
    """Close the seam in all layers of one side but those that keep their lines."""
    if not seam.before.layers & Layer.READING and side == Layer.WRITTEN:
        side |= Layer.PRINTED  # Which has the words that the editor secludes.
    kept = ~side | Layer.LINED
    seam.before.space_after &= ~side
    seam.after.space_before &= ~side
    for space in seam.spaces:
        space.space_after &= ~side
    for parting in seam.breaks:
        parting.layers &= kept
    if seam.hyphenated:
        seam.before.layers &= kept | hyphen_stays


def _postpone_early_joins(flow: list[Ink | Break], vocabulary: Vocabulary) -> list[Break]:
    """Some files put `break="no"` on the line that ends in the split word, not on the next."""
    if sum(1 for event in flow if type(event) is Break and event.joins) < 2:
        return []
    as_written, postponed = [], []
    for seam, following in pairwise(_seams(flow, Layer.READING)):
        if any(parting.joins for parting in seam.breaks):
            as_written.append(seam.evidence(vocabulary))
            postponed.append(following.evidence(vocabulary))
    if sum(postponed) < sum(as_written) + 2 or postponed.count(1) <= 1.5 * as_written.count(1):
        return []
    lines = [event for event in flow if isinstance(event, Break) and event.end is End.LINE]
    early = [line for line in lines if line.joins]
    carried: bool | None = None
    for line in lines:
        line.joins, carried = carried, line.joins or None
    return early
