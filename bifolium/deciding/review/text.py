"""A passage as words that can be selected, with what is already said of each."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import regex

from bifolium.deciding.review.verdicts import verdict_words
from edition.addresses.pictures import crop_url
from edition.addresses.regions import Locator
from edition.models import Document, Links, Page, Passage
from edition.source.passages import BARRIER, BLOCK_END, LINE_END
from edition.source.roles import Role
from edition.text.words import search_words
from entities.decisions.models import Decision, Proposal
from entities.decisions.reading.wording import Wording

# Signs too, since a name may end in a full stop.
_TOKEN = regex.compile(rf"{search_words().pattern}|\S")
_LINE_ENDS = regex.compile(rf"\s*[{LINE_END}{BLOCK_END}{BARRIER}]\s*")
_RANKS = ("accepted", "undecided", "tagged", "rejected")
# So many words of the pages on either side are shown, for a name that runs over.
_OVERLEAF, _OVERLEAF_WIDTH = 8, 160


class Mark(NamedTuple):
    start: int
    end: int
    state: str
    """One of accepted, tagged (in the file), undecided and rejected."""
    label: str
    element: str = ""
    decision: int | None = None


@dataclass
class Token:
    space: str
    """Before it."""
    text: str
    start: int
    end: int
    mark: Mark | None
    is_overleaf: bool
    ink: str = ""
    """Where it is in the picture of its page, as CSS."""


def wording_of(document: str) -> Wording:
    rows = Passage.objects.filter(document=document).order_by("number").only("packed_content")
    return Wording([row.content for row in rows])


def tokens_by_role(document: Document, row: Passage, wording: Wording) -> dict[Role, list[Token]]:
    found = {}
    for role in Role:
        start, end = wording.of_passage(role, row.number)
        if wording.text[start:end].strip():
            low, high = _with_overleaf(wording.text, start, end) if row.page else (start, end)
            marks = [*_decided(document, low, high), *_tagged(document, row, role, wording)]
            marks.sort(key=lambda mark: (_RANKS.index(mark.state), mark.end - mark.start))
            found[role] = list(_tokens(wording.text, (low, high), (start, end), marks))
    return found


def locate(tokens: Iterable[Token], row: Passage, page: Page, wording: Wording) -> None:
    canvas, locator = page.canvas, Locator(page.zones)
    if not canvas.size or canvas.size_is_estimated:
        return
    # As in `thumbnail_url`.
    is_half = canvas.focus and crop_url(canvas, canvas.focus, 1)
    x, y, width, height = canvas.focus if canvas.focus and is_half else (0, 0, *canvas.size)
    for token in tokens:
        extents = wording.extents(token.start, token.end)
        own = [(each.start, each.end) for each in extents if each.passage == row.number]
        if box := next((region.box for region in locator.regions(row.content, own)), None):
            place = f"left:{(box.x - x) / width:.2%};top:{(box.y - y) / height:.2%}"
            token.ink = f"{place};width:{box.w / width:.2%};height:{box.h / height:.2%}"


def _with_overleaf(text: str, start: int, end: int) -> tuple[int, int]:
    before = text[max(start - _OVERLEAF_WIDTH, 0) : start].rpartition(BARRIER)[2]
    after = text[end : end + _OVERLEAF_WIDTH].partition(BARRIER)[0]
    starts = [match.start() for match in _TOKEN.finditer(before)][-_OVERLEAF:]
    ends = [match.end() for match in _TOKEN.finditer(after)][:_OVERLEAF]
    return start - len(before) + min(starts, default=len(before)), end + max(ends, default=0)


def _tokens(
    text: str, shown: tuple[int, int], own: tuple[int, int], marks: list[Mark]
) -> Iterator[Token]:
    reached = shown[0]
    for match in _TOKEN.finditer(text, *shown):
        if not match[0].isspace():
            start, end = match.span()
            space = _LINE_ENDS.sub("\n", text[reached:start])
            mark = next((each for each in marks if each.start < end and start < each.end), None)
            is_overleaf = end <= own[0] or start >= own[1]
            yield Token(space * (reached > shown[0]), match[0], start, end, mark, is_overleaf)
            reached = end


def _decided(document: Document, start: int, end: int) -> Iterator[Mark]:
    near = {"document": document.id, "end__gt": start, "start__lt": end}
    decisions = Decision.objects.in_force().filter(problem="", **near).select_related("step")
    words = verdict_words(decisions)
    for each in decisions:
        state = "accepted" if each.is_accepted else "rejected"
        yield Mark(each.start, each.end, state, words[each.id], each.element, each.id)
    for proposal in Proposal.objects.filter(decision=None, **near):
        label = proposal.when or proposal.label
        yield Mark(proposal.start, proposal.end, "undecided", label, proposal.element)


def _tagged(document: Document, row: Passage, role: Role, wording: Wording) -> Iterator[Mark]:
    for link in Links.among(document.id, [row.number]):
        if next((run.role for run in row.content.runs if run.end > link.start), None) is role:
            start, end = (wording.offset(role, row.number, at) for at in (link.start, link.end))
            yield Mark(start, end, "tagged", link.label)
