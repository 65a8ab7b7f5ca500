"""The plain texts of today's document, which a release freezes and is later compared with."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from edition.display.composing import leiden_text
from edition.models import Document, Passage
from edition.releases.form import NOTES, digest_of, text_name
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text
from edition.views.selections import LAYERS, Selection, of_version


def selections(document: Document) -> dict[str, Selection]:
    every = (*LAYERS.values(), *map(of_version, document.versions))
    return {text_name(selection): selection for selection in every}


def plain_texts(
    document: Document, rows: Sequence[Passage], *names: str
) -> Iterator[tuple[str, str]]:
    """Those named, of all its passages. A version that it does not have is empty."""
    passages, known = [row.content for row in rows], selections(document)
    for name in names:
        if name == NOTES:
            yield name, plain_text(passages, Layer.READING, Role.NOTES)
        elif name == "leiden":
            yield name, leiden_text([(row.content, row.markup) for row in rows])
        else:
            yield name, plain_text(passages, known[name].text) if name in known else ""


def passages_of(document: Document) -> list[Passage]:
    return list(document.passages.order_by("number"))


@lru_cache(maxsize=128)
def digests_today(document: Document, version: str, with_leiden: bool) -> dict[str, str]:
    """It takes a reading of the whole document, so it is remembered while `version` holds."""
    names = [name for name in (*selections(document), NOTES) if with_leiden or name != "leiden"]
    texts = plain_texts(document, passages_of(document), *names)
    return {name: digest_of(text.encode()) for name, text in texts}
