"""Reading a source without its proposals, and with a tag for all that editors have accepted."""

from collections import Counter
from collections.abc import Callable

from msgspec import msgpack

from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options, Reading
from edition.formats.tei.tree import Tree
from edition.source.problems import Notice
from edition.source.sources import Source
from entities.decisions import warnings
from entities.decisions.reading.documents import DecidedDocument
from entities.decisions.reading.rulings import Rulings, SourceRulings
from entities.decisions.reading.withholding import Withholding


class DecidedReader:
    """For one source, in the place of `read_tei`."""

    def __init__(self, slug: Callable[[str], str]) -> None:
        """`slug` makes of a document's name the one by which its rulings are listed."""
        self._slug = slug
        self.results: dict[int, bytes] = {}
        """Packed, by the position of each document that has proposals or decisions."""

    def __call__(self, tree: Tree, source: Source, options: Options) -> Reading:
        """Only a walk can tell where words are, so a source with accepted names takes two."""
        withholding = Withholding(tree)
        withholding.drop_statement()
        reading = read_tei(tree, source, options)
        documents = self.documents(reading, source, withholding)
        made = [document.tag() for document in documents.values()]
        for position, document in documents.items():
            if result := document.result():
                self.results[position] = msgpack.encode(result)
        if not any(made):
            return reading
        renaming, told = reading.renaming, len(tree.notices)
        del reading, documents
        tree.altered = True
        with renaming.undone():
            reading = read_tei(tree, source, options)
        del tree.notices[told:]
        return reading

    def documents(
        self, reading: Reading, source: Source, withholding: Withholding
    ) -> dict[int, DecidedDocument]:
        """Those that may have proposals or decisions, by their position."""
        if not (withholding.all or source.decisions):
            return {}
        stated = msgpack.decode(source.decisions, type=SourceRulings) if source.decisions else {}
        seen: Counter[str] = Counter()
        documents = {}
        for position, encoded in enumerate(reading.documents):
            seen[name := self._slug(encoded.document.name)] += 1
            rulings = stated.get(name, {}).get(seen[name])
            if rulings or withholding.all:
                documents[position] = DecidedDocument(encoded, withholding, rulings or Rulings())
        placed = {proposal for each in documents.values() for proposal in each.proposals}
        reading.tree.notices += [
            Notice(warnings.UNREAD_PROPOSAL, each.file, each.line, each.words)
            for each in withholding.all
            if each not in placed
        ]
        return documents
