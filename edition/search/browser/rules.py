"""The tables, patterns and limits by which the script reads a query and shows a hit."""

import re
from unicodedata import bidirectional, combining

from django.conf import settings

from edition.addresses.links import MAX_MARKS
from edition.search.browser.patterns import class_of
from edition.search.browser.rows import STRETCH
from edition.search.excerpts import REACH, VERSION_ROLES
from edition.search.pages.results import LIST_LENGTH, TABLE_LENGTH
from edition.search.query import signs, syntax
from edition.search.query.criteria import FILTERS, LEMMA, ORDERS, SCOPES, STEM
from edition.search.templatetags.ink import MEASURES
from edition.source.passages import BARRIER, Layer
from edition.source.roles import Role
from edition.source.units import Section
from edition.text.context import WIDTH
from edition.text.folding import folding_for
from edition.text.words import CLOSING, OPENING, RING_LETTER, RINGS

# In the order in which the server checks them.
CHOICES = {
    "section": tuple(Section),
    "scope": SCOPES,
    "order": ORDERS,
    "spelling": ("exact",),
    "count": ("exact",),
    "match": (LEMMA, STEM),
}


def rules() -> dict[str, object]:
    return {
        "folding": folding_for(settings.SITE.equivalences).tables(),
        "signs": {
            "operator": signs.ANY_OPERATOR,
            "quotes": signs.QUOTES,
            "gershayim": signs.GERSHAYIM,
            "split_word": signs.SPLIT_WORD,
            "brackets_in_word": signs.BRACKETS_IN_WORD,
            "inner_sign": signs.INNER_SIGN,
            "question_mark": signs.QUESTION_MARK,
            "stray_operator": signs.STRAY_OPERATOR,
            "too_many_edits": signs.TOO_MANY_EDITS,
            "minus": signs.MINUS,
        },
        "classes": {
            "space": re.compile(r"\s"),
            "alphanumeric": re.compile(r"[^\W_]"),
            "letter": class_of(str.isalpha),
            "digit": class_of(str.isdigit),
            "combining": class_of(combining),
            "from_the_left": class_of(bidirectional, "L"),
            "from_the_right": class_of(bidirectional, "R", "AL"),
        },
        "characters": {
            "barrier": BARRIER,
            "opening": OPENING,
            "closing": CLOSING,
            "rings": RINGS,
            "ring_letter": RING_LETTER,
        },
        "most": {
            "length": syntax.MAX_LENGTH,
            "terms": syntax.MAX_TERMS,
            "depth": syntax.MAX_DEPTH,
            "patterns": syntax.MAX_PATTERNS,
            "stars": syntax.MAX_STARS,
            "near_words": syntax.MAX_NEAR_WORDS,
            "signs": syntax.MAX_SIGNS,
            "reach": REACH,
            "context": WIDTH,
            "marks": MAX_MARKS,
            "listed": LIST_LENGTH,
            "tabled": TABLE_LENGTH,
        },
        "stretch": STRETCH,
        "choices": CHOICES,
        "filters": FILTERS,
        "roles": tuple(Role),
        "version_roles": VERSION_ROLES,
        "reading_layer": Layer.READING,
        "crops": MEASURES,
    }
