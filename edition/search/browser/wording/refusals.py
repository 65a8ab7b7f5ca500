"""What the script says of a search that cannot be made.

The server's own refusals are had by asking for such searches, so both say the same.
"""

from django.utils.translation import gettext

from edition.search.browser.rules import CHOICES
from edition.search.excerpts import REACH
from edition.search.query import syntax
from edition.search.query.criteria import FILTERS, read_criteria, read_page
from edition.text.folding import folding_for

_QUERIES = {
    "length": "a" * (syntax.MAX_LENGTH + 1),
    "no word": "!",
    "terms": "a " * (syntax.MAX_TERMS + 1),
    "patterns": "a* " * (syntax.MAX_PATTERNS + 1),
    "quotation mark": '"',
    "depth": "(" * (syntax.MAX_DEPTH + 1),
    "parenthesis": "(",
    **{operator: operator for operator in ("AND", "OR", "NOT")},
    "edits": "a~9",
    "minus": "a -b",
    "only NOT": "NOT a",
    "lone star": "*",
    "edits of several": "a*~",
    "stars": "a*" * (syntax.MAX_STARS + 1),
    "near words": f'"{"a " * (syntax.MAX_NEAR_WORDS + 1)}"~2',
    "reach": f'"a b"~{REACH}',
}
_PARAMETERS = {
    **{f"length of {name}": {name: "a" * (syntax.MAX_LENGTH + 1)} for name in FILTERS},
    **{name: {name: "?"} for name in (*CHOICES, "page")},
}


def refusals() -> dict[str, str]:
    searches = {
        **{name: {"q": query} for name, query in _QUERIES.items()},
        "exact edits": {"q": "a~", "spelling": "exact"},
        **{name: {"q": "a", **parameters} for name, parameters in _PARAMETERS.items()},
    }
    return {name: _refusal(parameters) for name, parameters in searches.items()} | {
        "document": gettext("There is no document %(id)s. Check its id, or leave it out."),
        "collection": gettext("This edition has no collection called “%(slug)s”."),
        "collection advice": gettext("Check the collection's slug, or leave it out."),
        "version scope": gettext(
            "A version has only text and notes. Leave out version, or scope=%(scope)s."
        ),
        "version": gettext("No document in this search has the version %(id)s."),
        "other versions": gettext("Choose one of %(ids)s, or leave it out."),
        "more versions": gettext("%(ids)s and more"),
        "no other versions": gettext("Leave it out."),
        "stem": gettext(
            "This copy of the edition cannot search by stem. For other endings of a word, put a *"
            " after its beginning, as in bridg*."
        ),
    }


def _refusal(parameters: dict[str, str]) -> str:
    try:
        criteria = read_criteria(parameters)
        read_page(parameters)
        syntax.parse(criteria.text, folding_for({}, criteria.exact_spelling))
    except syntax.QueryError as error:
        return str(error)
    raise AssertionError(f"The server no longer refuses {parameters}")
