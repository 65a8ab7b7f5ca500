"""How sure it is that a line of text is on its own ink.

The chance of a choice only compares the places that were found, and some place is always best. So
the letters must fit too: those of the line, of the lines that lead to and from it, and of the
page. The weights are rounded from a logistic regression on lines whose places are known. They
lean towards doubt, since looking at a right line costs less than missing a wrong one.
"""

import math
from collections.abc import Collection, Mapping, Sequence

from edition.align.placing.letters import TextLine
from edition.align.placing.matching.choosing import Choice

CHANCE, OWN_FIT, NEIGHBOURS_FIT, PAGE_FIT, PRESUMPTION = 0.7, 1.4, 0.9, 10, -6.4
TRUE_PAGE = 0.45
"""The score for each letter that a page's own text reaches, and another page's does not."""
HOPELESS, CLEAR_FIT = 0.02, 10
"""With less confidence and a lower score a line fits nowhere, unless the order leaves no choice."""


def confidences(
    text: Sequence[TextLine], choices: Mapping[int, Choice], followed: Collection[int]
) -> dict[int, float]:
    """For the lines that keep their place. After those in `followed`, the next is as expected."""
    letters = sum(len(text[line].letters) for line in choices)
    page = sum(choice.score for choice in choices.values()) / max(1, letters)
    found = {}
    for line, choice in choices.items():
        beside = [other for other in (line - 1, line + 1) if 0 <= other < len(text)]
        linked = [other for other in beside if min(line, other) in followed]
        chance = min(choice.chance, 0.995)
        odds = (
            PRESUMPTION
            + CHANCE * math.log(chance / (1 - chance))
            + OWN_FIT * _damped(choice.score)
            + NEIGHBOURS_FIT * sum(_damped(choices[other].score) for other in linked)
            + PAGE_FIT * min(0, page - TRUE_PAGE)
        )
        confidence = (1 + math.tanh(odds / 2)) / 2
        if confidence > HOPELESS or choice.score > CLEAR_FIT or (linked == beside and chance > 0.9):
            found[line] = confidence
    return found


def _damped(score: float) -> float:
    """The letters of a line are not independent, so twice the score is not twice the proof."""
    return math.copysign(math.log1p(abs(score) / 3), score)
