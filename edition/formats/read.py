"""Reading a source of any format."""

from collections.abc import Callable

from edition.formats.folders import Folder
from edition.formats.tei.loading.load import load
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options, Reading
from edition.formats.tei.tree import Tree
from edition.source.sources import Source


def read_source(
    source: Source,
    options: Options,
    folder: Folder | None = None,
    read: Callable[[Tree, Source, Options], Reading] = read_tei,
) -> Reading:
    """ALTO, PAGE and hOCR become TEI first, so that there is one reader of text."""
    if source.format == "tei":
        reading = read(load(source, folder), source, options)
        for encoded in reading.documents:
            encoded.tei = encoded.tei or reading.tree.mended
        return reading
    # Slow to import, and most editions are TEI already.
    from edition.formats.conversion.to_tei.document import convert_pages

    return read(convert_pages(source), source, options)
