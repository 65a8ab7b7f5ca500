"""Abbreviations written close up to the next word, from which their expansion must part."""

import re

from edition.formats.conversion.page_description import Mark
from edition.text.words import first_word, last_word, run_together

# These stand for a syllable and never for a word: con-, and -us, -et, -rum, -is or a stroke.
_PREFIX = re.compile("[ꝯↄ]")
_ENDING = re.compile("[ꝰꝫꝝꝭȝʒ⁹;\u0300-\u036f\u1dc0-\u1dff]+")


def spaced_out(marks: list[Mark], text: str) -> list[Mark]:
    """The marks, with a space after each expansion that would otherwise run into the next word."""
    starting = {m.start: m for m in marks if m.element == "abbr" and m.alternative}
    ending = {mark.end: mark for mark in starting.values()}

    def is_parted(mark: Mark) -> bool:
        written, expansion = text[mark.start : mark.end], mark.alternative or ""
        following = starting.get(mark.end)
        after = (following and following.alternative) or text[mark.end : mark.end + 1]
        if not (expansion[-1].isalnum() and after[:1].isalnum()) or run_together(expansion, after):
            return False
        if written.endswith((".", ":")) or (after[0].isupper() and expansion[-1].islower()):
            return True
        if not following or _PREFIX.fullmatch(written):
            return False
        # With further letters before or after them, they are signs inside one word.
        start, end = mark.start, mark.end
        while start in ending:
            start = ending[start].start
        while end in starting:
            end = starting[end].end
        is_in_word = last_word(text[start - 1 : start]) or first_word(text[end : end + 1])
        return not (is_in_word or _ENDING.fullmatch(text, following.start, following.end))

    return [
        mark._replace(alternative=f"{mark.alternative} ")
        if starting.get(mark.start) is mark and is_parted(mark)
        else mark
        for mark in marks
    ]
