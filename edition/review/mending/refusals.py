"""Why an action is not done. JSON gives these in English, and the page translates them."""

from django.utils.translation import gettext_noop

SIGNED_OUT = gettext_noop("you are signed out; sign in again")
OUTDATED = gettext_noop("this page has been published anew; reload it")
NO_SUCH_INK = gettext_noop("the lines of this page have changed; reload it")
CONFIRMED_LINE = gettext_noop("a confirmed line is on that ink; mark it wrong, or restore it")
CONFIRMED_WORDS = gettext_noop("the line has confirmed words on both sides of that point")
NOT_A_LINE = gettext_noop("draw along the line, from one end of it to the other")
NOT_INSIDE = gettext_noop("that point is not inside the line")
NOT_SIDE_BY_SIDE = gettext_noop("only two lines that stand side by side can be joined")
NO_BOX = gettext_noop("it has no place on the image yet")
NO_INK = gettext_noop("this site cannot look at the ink of this image")

ALL = (
    *(SIGNED_OUT, OUTDATED, NO_SUCH_INK, CONFIRMED_LINE, CONFIRMED_WORDS),
    *(NOT_A_LINE, NOT_INSIDE, NOT_SIDE_BY_SIDE, NO_BOX, NO_INK),
)


class NotDoneError(Exception):
    """Nothing of the action is saved."""
