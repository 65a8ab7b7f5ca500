"""Words for readers, on the floors that know nothing of Django. They are stored in English."""

from collections.abc import Callable

# From a context and a message to its translation, as Django's `pgettext` does it.
Translate = Callable[[str, str], str]

# The context of a message that is a list of names, of which a translation must have as many.
LIST = "list of names"


def pgettext_noop(context: str, message: str) -> str:
    """Puts a message into the catalogues, and leaves it in English."""
    return message
