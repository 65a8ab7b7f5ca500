"""For a new server process, so that its first reader does not wait for what it keeps in memory."""

from django.http import QueryDict

from edition.search.pages.results import results
from edition.search.query.criteria import LEMMA, Criteria
from edition.storage.database import one_moment


def warm_up() -> None:
    """The results of this search need the index, the lemmas and every facet."""
    with one_moment():
        results(Criteria("word", match=LEMMA), 1, QueryDict())
