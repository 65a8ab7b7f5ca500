"""The names and dates of one text, in the form of proposals."""

from collections.abc import Callable, Iterator, Sequence
from typing import cast

from edition.formats.tei.proposals import Certainty, Proposal
from edition.source.dates.finding import FoundDate, find_dates
from edition.source.passages import BARRIER, BLOCK_END, LINE_END
from entities.annotating.bearers import ELEMENTS, Bearer
from entities.annotating.names.choosing import Name
from entities.annotating.texts import Text

# A date runs over the end of a line, and stops at any sign that is no part of one.
_FOR_DATES = str.maketrans({LINE_END: " ", BLOCK_END: "¶", BARRIER: "¶"})


def proposals_for(
    text: Text, names: Sequence[Name], ref_to: Callable[[Bearer], str]
) -> list[Proposal]:
    """In the order of the text. A date comes before a name with the same words, unless in doubt.

    What an earlier run has proposed is left out only at the end, so that it changes no decision.
    """
    metadata, taken, placed = text.metadata, set(text.closed), []
    dates = find_dates(text.string.translate(_FOR_DATES), metadata.language, metadata.date)
    for start, end, proposal in (
        *_dates(text, [date for date in dates if date.certainty != "low"]),
        *_names(text, names, ref_to),
        *_dates(text, [date for date in dates if date.certainty == "low"]),
    ):
        if taken.isdisjoint(words := text.words_in(start, end)):
            taken.update(words)
            if text.proposed.isdisjoint(words):
                placed.append((start, proposal))
    return [proposal for _, proposal in sorted(placed, key=lambda each: each[0])]


def _dates(text: Text, dates: list[FoundDate]) -> Iterator[tuple[int, int, Proposal]]:
    for start, end, iso, certainty in dates:
        cert = cast("Certainty", certainty)
        yield start, end, Proposal("date", text.extents(start, end), cert, when=iso)


def _names(
    text: Text, names: Sequence[Name], ref_to: Callable[[Bearer], str]
) -> Iterator[tuple[int, int, Proposal]]:
    for name in names:
        start, end = text.starts[name.first], text.ends[name.end - 1]
        # As in "Gol[uchowski]".
        words = text.string[start:end]
        end += words.count("[") > words.count("]") and text.string[end : end + 1] == "]"
        refs = list(filter(None, map(ref_to, name.bearers)))
        yield start, end, Proposal(ELEMENTS[name.kind], text.extents(start, end), name.cert, refs)
