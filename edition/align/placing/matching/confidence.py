"""How sure it is that a line of text is on its own ink.

The chance of a choice only compares the places that were found, and some place is always best. So
the letters must fit too: those of the line, of the lines that lead to and from it, and of the
page, where another page's text also jumps about. The weights are rounded from a logistic regression
on lines whose places are known, and on lines of other pages. They lean towards doubt, since looking
at a right line costs less than missing a wrong one.
"""

import math
from collections.abc import Collection, Mapping, Sequence

from edition.align.placing.letters import TextLine
from edition.align.placing.matching.choosing import Choice

CHANCE, OWN_FIT, SHORTFALL, NEIGHBOURS_FIT = 0.4, 1.1, 2.1, 0.75
PAGE_FIT, PAGE_ORDER, PRESUMPTION = 7.7, 5.3, -7.9
TRUE_PAGE = 0.45
"""The score for each letter that a page's own text reaches, and another page's does not."""
HOPELESS, CLEAR_FIT = 0.06, 10
"""With less confidence and a lower score a line fits nowhere, unless the order leaves no choice."""
SLIGHT_FIT = 6
"""With a lower score, as of a word or two, it is in doubt whatever stands around it."""


def confidences(
    text: Sequence[TextLine], choices: Mapping[int, Choice], followed: Collection[int]
) -> dict[int, float]:
    """For the lines that keep their place. After those in `followed`, the next is as expected."""
    letters = sum(len(text[line].letters) for line in choices)
    page = sum(choice.score for choice in choices.values()) / max(1, letters)
    # The more lines there are, the better the best of them fits by chance.
    clear, found = CLEAR_FIT + 2 * math.log(len(text)), {}
    for line, choice in choices.items():
        beside = [other for other in (line - 1, line + 1) if 0 <= other < len(text)]
        linked = [other for other in beside if min(line, other) in followed]
        chance = min(choice.chance, 0.995)
        # Good neighbours would vouch for any line between them, even for one that is not there.
        shortfall = max(0, page * len(text[line].letters) / 2 - choice.score)
        odds = (
            PRESUMPTION
            + CHANCE * math.log(chance / (1 - chance))
            + OWN_FIT * _damped(choice.score)
            - SHORTFALL * _damped(shortfall)
            + NEIGHBOURS_FIT * sum(_damped(choices[other].score) for other in linked)
            + PAGE_FIT * min(0, page - TRUE_PAGE)
            + PAGE_ORDER * (len(followed) + 1) / (len(text) + 1)
        )
        # However well it fits, it is in doubt if it fits nearly as well elsewhere.
        confidence = min((1 + math.tanh(odds / 2)) / 2, choice.chance**2)
        is_held = sum(choices[other].score > clear for other in linked) == 2
        has_no_choice = is_held or (linked == beside and chance > 0.9)
        if confidence > HOPELESS or choice.score > clear or has_no_choice:
            found[line] = confidence if choice.score > SLIGHT_FIT else min(confidence, 0.5)
    return found


def _damped(score: float) -> float:
    """The letters of a line are not independent, so twice the score is not twice the proof."""
    return math.copysign(math.log1p(abs(score) / 3), score)
