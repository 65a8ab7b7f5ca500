"""What an editor is told after an ingest of letters."""

from collections.abc import Collection, Iterator
from itertools import chain

from edition.models import Letter
from edition.storage.database import among, batches
from entities.letters.contents import cmif_contents, listed

_EXAMPLES = 3
# To speak of the CMIF is to read every letter, which is not done for fewer than one in so many.
_WORTH_SURVEYING = 500


def advice_on_letters(documents: Collection[str]) -> Iterator[str]:
    """Nothing, unless there is a letter among these."""
    for line in _lines(documents):
        # A file's own text must not steer the terminal.
        yield "".join(filter(str.isprintable, line))


def _lines(documents: Collection[str]) -> Iterator[str]:
    letters = Letter.objects.only("packed_neighbours").order_by("pk")
    found = (letters.filter(pk__in=among(ids)) for ids in batches(sorted(documents)))
    ingested = list(chain.from_iterable(found))
    if ingested and not letters[len(ingested) * _WORTH_SURVEYING :].exists():
        yield from _on_cmif()
    lacking = [
        f"{letter.pk} names “{neighbour.label}”"
        for letter in ingested
        for neighbour in (*letter.neighbours.previous, *letter.neighbours.next)
        if not neighbour.document
    ]
    if lacking:
        yield f"Neighbours in correspContext that were not found: {listed(lacking, _EXAMPLES)}."


def _on_cmif() -> Iterator[str]:
    contents = cmif_contents()
    if contents.obstacle:
        yield f"/cmif.xml, from which correspSearch harvests, is not published. {contents.obstacle}"
    else:
        yield f"Letters listed in /cmif.xml, for correspSearch: {len(contents.letters):,}."
    yield from contents.remarks(_EXAMPLES)
