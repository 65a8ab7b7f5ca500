"""What the files of the library and of the registers have in common."""

from collections.abc import Callable, Iterable

from django.utils import translation
from django.utils.translation import gettext, pgettext
from msgspec import json

from bifolium.export.addresses.address import Address
from bifolium.export.pages.rendering import in_each_language
from bifolium.export.pages.rewriting import Rewriter
from bifolium.export.work import Work

Json = dict[str, object]

_BETWEEN = "\0\0"


def write_index(
    work: Work, file: str, rows: Callable[[], Iterable[str]], facts: Callable[[], Json]
) -> None:
    """`rows` gives the HTML of each entry, and `facts` the rest. Both speak the active language."""
    here = Address("", file)
    rewriter = Rewriter(work, here, here.place)
    texts = in_each_language(work, lambda: _BETWEEN.join(map(rewriter.html, rows())), work.together)
    for code, folder in work.languages.items():
        html = [row.strip() for row in texts[folder].split(_BETWEEN)]
        with translation.override(code):
            work.add(folder + file, json.encode({"html": html, "pager": _pager(), **facts()}))


def plurals(counted: Callable[[int], str]) -> Json:
    """The forms of a message, and which of them each number below 200 takes.

    A larger number takes that of its last two digits above 100, in every language.
    """
    each = [counted(number) for number in range(200)]
    forms = list(dict.fromkeys(each))
    return {"forms": forms, "choices": "".join(str(forms.index(form)) for form in each)}


def _pager() -> dict[str, str]:
    return {
        "label": gettext("Pages of this list"),
        "previous": pgettext("page", "Previous"),
        "next": pgettext("page", "Next"),
        "page": pgettext("of a list", "Page %(number)s"),
    }
