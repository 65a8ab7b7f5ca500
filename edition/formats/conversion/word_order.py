"""Putting words and glyphs in the order of reading, where a file lists them otherwise."""

from itertools import groupby, pairwise

from edition.formats.conversion.directions import kind, reading_order, steps, steps_of_script
from edition.formats.conversion.locating import locate, located
from edition.formats.conversion.numbers import PageFile
from edition.formats.conversion.page_description import Area, Mark, Sheet
from edition.formats.conversion.stated_order import in_stated_order
from edition.source.problems import Concern

TURNED_LINE = Concern(
    "turned-line",
    "The words are published in the order of their boxes, from the right. If the line's own text"
    " was right, correct the boxes or remove the words from the file.",
)

# Where so many more lines are listed from the right, the others are written upside down.
_OUTVOTED = 3


def order_glyphs(word: Area) -> None:
    """A word that has no text gets that of its glyphs."""
    if not word.children:
        return
    glyphs = in_stated_order(word.children)
    kinds = "" if word.text.isascii() and word.text else "".join(kind(g.text) for g in glyphs)
    if "R" in kinds and steps(glyphs) == {1}:
        glyphs = [glyphs[index] for index in reading_order(kinds, True)]
    if word.text.strip():
        _list_if_it_fits(word, glyphs)
    else:
        word.children, word.text = glyphs, "".join(glyph.text for glyph in glyphs) or word.text


def order_words(sheet: Sheet, file: PageFile) -> None:
    lines = [line for line in sheet.all_lines() if len(line.children) > 1]
    for line in lines:
        line.words_as_listed = line.children
        if (words := in_stated_order(line.children)) != line.children:
            _follow_numbers(line, words)
    if all(kind(line.text) != "R" for line in lines):
        return
    kinds = [kind(word) for line in sheet.all_lines() for word in line.text.split()]
    is_page_leftward = kinds.count("R") > kinds.count("L")
    shown = {line: steps_of_script(line.children) for line in lines if not line.is_upside_down}
    from_the_left = [line for line in shown if steps(line.children) == {1}]
    proved = [line for line in from_the_left if shown[line]]
    from_the_right = sum(-1 in found for found in shown.values())
    if from_the_right > _OUTVOTED * len(proved):
        return
    # A line with no two such words side by side shows nothing by itself, and goes with its page.
    turned = [
        line
        for line in (proved if from_the_right else from_the_left)
        if _read_from_the_right(line, _is_leftward(line, line in proved, is_page_leftward))
        and line.has_own_text
    ]
    if turned:
        detail = f"{len(turned)} of its lines have their text in the order from left to right"
        file.warn_at(TURNED_LINE, turned[0], detail)


def _is_leftward(line: Area, is_proved: bool, is_page_leftward: bool) -> bool:
    """Whether the line as a whole runs from the right, and not only a quotation in it."""
    if line.is_right_to_left is not None:
        return line.is_right_to_left
    kinds = "".join(letter for word in line.children if (letter := kind(word.text)) in "RL")
    looks_so = kinds.count("R") >= kinds.count("L") or kinds[:1] == kinds[-1:] == "R"
    return is_proved + is_page_leftward + looks_so > 1


def _follow_numbers(line: Area, words: list[Area]) -> None:
    places = {word: (start, end) for word, start, end in located(line)}
    if line.has_own_text or not places:
        _list_if_it_fits(line, words)
        return
    spaces = {(a, b): range(places[a][1], places[b][0]) for a, b in pairwise(places)}
    written = [word for word in words if word in places]
    order: list[int | None] = [*range(*places[written[0]])]
    for before, word in pairwise(written):
        order += spaces.get((before, word), [None])
        order += range(*places[word])
    _rewrite(line, order, words)


def _read_from_the_right(line: Area, is_leftward: bool) -> bool:
    """Says whether the line's text changed. That may be right already, though its words are not."""
    words = [word for word in line.children if word.text.strip()]
    blank = [word for word in line.children if not word.text.strip()]
    if all(kind(word.text) != "R" for word in words):
        return False
    places = {(start, end): word for word, start, end in located(line)}
    if len(places) < len(words):
        indexes = reading_order(" ".join(kind(word.text) for word in words), is_leftward)
        _list_if_it_fits(line, [words[index // 2] for index in indexes if not index % 2] + blank)
        return False
    pieces = list(pairwise(sorted({offset for place in places for offset in place})))
    kinds = "".join(kind(line.text[start:end]) for start, end in pieces)
    pieces = [pieces[index] for index in reading_order(kinds, is_leftward)]
    before = line.text
    words = [places[piece] for piece in pieces if piece in places]
    _rewrite(line, [offset for piece in pieces for offset in range(*piece)], words + blank)
    return line.text != before


def _list_if_it_fits(area: Area, parts: list[Area]) -> None:
    """The text of the whole has the last word on the order of its parts."""

    def found(listed: list[Area]) -> int:
        return sum(map(bool, locate((part.text for part in listed), area.text)))

    if parts != area.children and found(parts) >= found(area.children):
        area.children = parts


def _rewrite(line: Area, order: list[int | None], words: list[Area]) -> None:
    """What stands before or after all the words, such as a hyphen, stays there.

    `order` has the old offset of each character between, or None for a new space.
    """
    moved = [offset for offset in order if offset is not None]
    order = [*range(min(moved)), *order, *range(max(moved) + 1, len(line.text))]
    offsets = {old: new for new, old in enumerate(order) if old is not None}
    line.marks = [part for mark in line.marks for part in _moved(mark, offsets, len(line.text))]
    line.text = "".join(" " if offset is None else line.text[offset] for offset in order)
    line.children = words
    line.splits_word = line.splits_word or words[-1].splits_word


def _moved(mark: Mark, offsets: dict[int, int], length: int) -> list[Mark]:
    """A mark goes with its characters, and comes apart if they do."""
    if mark.start == mark.end:
        start = offsets.get(mark.start, length)
        return [mark._replace(start=start, end=start)]
    if mark.end > length:
        return [mark._replace(start=offsets.get(mark.start, length))]
    covered = sorted(offsets[old] for old in range(mark.start, mark.end) if old in offsets)
    runs = (list(run) for _, run in groupby(enumerate(covered), lambda pair: pair[1] - pair[0]))
    parts = [mark._replace(start=run[0][1], end=run[-1][1] + 1) for run in runs]
    # The first part has all of the alternative.
    rest = None if mark.alternative is None else ""
    return parts[:1] + [part._replace(alternative=rest) for part in parts[1:]]
