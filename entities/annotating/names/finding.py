"""All the names of an edition's texts that are not tagged yet."""

from collections.abc import Sequence

from edition.text.folding import Folding
from entities.annotating.bearers import ELEMENTS, Bearer
from entities.annotating.names.choosing import Chooser, Name
from entities.annotating.names.lexicon import Lexicon
from entities.annotating.names.spots import find_spots
from entities.annotating.names.unlisted import Unlisted
from entities.annotating.names.usage import Usage
from entities.annotating.texts import Text


def find_names(
    bearers: Sequence[Bearer], texts: Sequence[Text], folding: Folding
) -> dict[Text, list[Name]]:
    lexicon = Lexicon([bearer for bearer in bearers if bearer.kind in ELEMENTS], texts, folding)
    usage = Usage((text, list(find_spots(text, lexicon))) for text in texts)
    known = Chooser(lexicon, usage).names()
    unlisted, found = Unlisted(lexicon.vocabulary, usage.finished), {}
    for text in texts:
        names = known.get(text, [])
        taken = text.closed.union(*(range(name.first, name.end) for name in names))
        found[text] = [*names, *unlisted.names(text, taken)]
    return found
