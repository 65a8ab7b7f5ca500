"""All that can be done for one source without the database, and so in parallel."""

import logging
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from django.utils.text import slugify

from bifolium.ingest import concerns
from bifolium.ingest.recipes import Recipe, relative, signature
from edition.copies import Copies
from edition.formats.reading import read_source
from edition.formats.tei.members import has_records
from edition.formats.tei.reading import Encoded, Options, Reading
from edition.formats.xml import local_name
from edition.packing import Packed, pack
from edition.search.entries import Entries, prepare_entries
from edition.source.problems import Notice, RefusalError
from edition.source.sources import Source
from entities.extraction import Extracted, extract


@dataclass
class PreparedDocument:
    name: str
    """The id that it asks for."""
    ordinal: int
    packed: Packed
    entries: Entries


@dataclass
class Prepared:
    source: Source
    recipe: Recipe
    signature: str
    documents: list[PreparedDocument]
    entities: Extracted
    unsized: set[str]
    """The services of remote images whose size nothing tells."""
    notices: list[Notice]
    refusals: list[RefusalError]


@dataclass(frozen=True)
class Preparer:
    options: Options
    equivalences: Mapping[str, str]
    copies: Copies

    def __call__(self, source: Source) -> Prepared | RefusalError:
        try:
            return self._prepare(source, read_source(source, self.options))
        except RefusalError as refusal:
            return refusal
        except OSError:
            raise
        except Exception as error:
            # Our fault, but one odd file must not keep all the others out.
            logging.getLogger(__name__).exception("Reading %s", source.path)
            cause = f"it shows a fault in Bifolium ({error!r}); please report it, with the file"
            return RefusalError(source.path, None, cause)

    def _prepare(self, source: Source, reading: Reading) -> Prepared:
        tree = reading.tree
        pages = [page for encoded in reading.documents for page in encoded.document.pages]
        tracings = [Path(page.tracing) for page in pages if page.tracing]
        paths = dict.fromkeys((*tree.files, *tree.images, *tracings))
        shown = [page.image for page in pages] + [f for e in reading.documents for f in e.figures]
        images = self.options.image_files if shown else None
        # Before copying: a file that is saved meanwhile is then read again the next time.
        stamp = signature(source, [relative(path, source) for path in paths], images)
        names = {str(path): self.copies.add_file(path) for path in paths}
        for page in pages:
            page.tracing = names.get(page.tracing, "")
        for image in filter(None, shown):
            image.file = names.get(image.file, "")
        recipe = Recipe(
            format=source.format,
            name=source.name,
            path=relative(source.path, source),
            parts=[relative(part, source) for part in source.parts],
            files={relative(path, source): names[str(path)] for path in paths},
            includes=[relative(p, source) for p in tree.files[1:] if p not in tree.excerpted],
            seeks_images=bool(shown),
            root=str(source.root),
        )
        if local_name(tree.root) not in ("TEI", "teiCorpus") and not has_records(tree.root):
            tree.warn(concerns.LOOSE_FRAGMENT, tree.root, f"<{local_name(tree.root)}>")
        seen: Counter[str] = Counter()
        documents = [
            self._document(e, names.get(str(source.path), ""), seen) for e in reading.documents
        ]
        unsized = {
            page.image.service
            for page in pages
            if page.image and page.image.service and (page.size_is_estimated or not page.size)
        }
        entities = extract(reading)
        return Prepared(
            source, recipe, stamp, documents, entities, unsized, tree.notices, tree.refusals
        )

    def _document(self, encoded: Encoded, copy: str, seen: Counter[str]) -> PreparedDocument:
        document = encoded.document
        tei = copy if encoded.tei is None else self.copies.add_bytes(encoded.tei, ".xml")
        name = slugify(document.name.replace(".", "-"), allow_unicode=True)[:150] or "document"
        seen[name] += 1
        entries = prepare_entries(document, self.equivalences)
        return PreparedDocument(name, seen[name], pack(document, tei), entries)
