"""Reading a source of any format."""

from edition.formats.conversion.converting import convert_pages
from edition.formats.tei.loading import load
from edition.formats.tei.reader import read_tei
from edition.formats.tei.reading import Options, Reading
from edition.source.sources import Source


def read_source(source: Source, options: Options) -> Reading:
    """ALTO and PAGE become TEI first, so that there is one reader of text."""
    tree = load(source) if source.format == "tei" else convert_pages(source)
    return read_tei(tree, source, options)
