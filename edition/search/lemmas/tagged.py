"""Cutting the markup of a document into the words that it tags, and the text between them."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from edition.search.excerpts import PREFERRED
from edition.search.lemmas.keys import Lemma
from edition.source.documents import Document
from edition.source.passages import Run, Tag
from edition.source.roles import Role

_LINKS = ("id", "prev", "next")


class Piece(NamedTuple):
    passage: int
    run: Run
    text: str


@dataclass(eq=False)
class Stretch:
    tags: list[Tag] = field(default_factory=list)
    """The word's own, then those of any words inside it. Text between words has none."""
    pieces: list[Piece] = field(default_factory=list)

    def text(self, layers: int) -> str:
        return "".join([piece.text for piece in self.pieces if piece.run.layers & layers])

    def inked(self, layers: int) -> list[Piece]:
        return [p for p in self.pieces if p.run.layers & layers and not p.text.isspace()]

    @cached_property
    def lemma(self) -> Lemma:
        return Lemma.of(self.tags)


def tagged_words(document: Document) -> dict[Role, list[Stretch]]:
    """Each role by itself, since a word goes on past a note or a running title."""
    rows: dict[Role, _Row] = defaultdict(_Row)
    open_tags: list[Tag] = []
    # By the role of their tags, so that a note inside a word is no part of it.
    open_words: dict[Role, Stretch] = {}
    for passage, markup in zip(document.passages, document.markup, strict=True):
        for event in markup.events:
            if isinstance(event, int):
                run = passage.runs[event]
                word = open_words.get(open_tags[-1].role) if open_tags else None
                piece = Piece(passage.number, run, passage.text[run.start : run.end])
                (word or rows[run.role].stretches[-1]).pieces.append(piece)
            elif event is None:
                tag = open_tags.pop()
                if (word := open_words.get(tag.role)) and word.tags[0] is tag:
                    _file(open_words.pop(tag.role), rows)
            else:
                open_tags.append(event)
                if event.name == "w" or event.lemma:
                    open_words.setdefault(event.role, Stretch()).tags.append(event)
    return {role: row.stretches for role, row in rows.items()}


def _file(word: Stretch, rows: dict[Role, "_Row"]) -> None:
    """Under the role of its letters, which their zone may make another than that of its tag."""
    pieces = word.pieces
    role = next((p.run.role for p in pieces if not p.text.isspace()), word.tags[0].role)
    rows[role].add(Stretch(word.tags, [piece for piece in pieces if piece.run.role is role]))
    for piece in pieces:
        if piece.run.role is not role:
            rows[piece.run.role].stretches[-1].pieces.append(piece)


class _Row:
    """Text between words and words in turn, beginning and ending with the former."""

    def __init__(self) -> None:
        self.stretches = [Stretch()]
        self._by_pointer: dict[str, Stretch] = {}
        """Words in parts, by the ids of those parts, and by that of the part to come."""

    def add(self, part: Stretch) -> None:
        tag = part.tags[0]
        id, before, after = (tag.attributes.get(name, "").strip("# ") for name in _LINKS)
        word = self._by_pointer.get(id) or self._by_pointer.get(before)
        if self._goes_on(tag, word):
            word, between = self.stretches[-2], self.stretches.pop()
            word.pieces += between.pieces + part.pieces
        elif word:
            # A part that stands apart is no second token, but no phrase skips it.
            self.stretches.append(Stretch([Tag(tag.name, {}, tag.role, tag.layers)], part.pieces))
        else:
            self.stretches.append(word := part)
        if not word.tags[0].lemma and tag.lemma:
            word.tags = part.tags
        self._by_pointer |= dict.fromkeys(filter(None, (id, after)), word)
        self.stretches.append(Stretch())

    def _goes_on(self, tag: Tag, linked: Stretch | None) -> bool:
        """Whether it is a further part of the last word, and is read as one with it."""
        if len(self.stretches) < 2 or not (linked or tag.attributes.get("part") in ("M", "F")):
            return False
        last, between = self.stretches[-2:]
        lemmas = {last.tags[0].lemma, tag.lemma} - {""}
        is_parted = any(map(str.isspace, between.text(PREFERRED)))
        return linked in (None, last) and len(lemmas) < 2 and not is_parted
