"""Which of the ALTO, PAGE or hOCR files that `--lines` names goes with each image."""

from collections import defaultdict
from collections.abc import Collection
from pathlib import Path

from edition.align.files.pairing import file_of, reference_of, stem_of
from edition.formats.discovery import Discovery
from edition.formats.discovery.pagesets import page_sources
from edition.formats.discovery.walking import Walk
from edition.formats.folders import plain_name
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.source.pages import Page
from edition.source.problems import RefusalError
from edition.source.sources import Source, without_suffixes


def discover_lines(paths: list[Path], output: Path, scratch: Path) -> Discovery:
    """`discover` would set aside a page file whose page a TEI file has too: the very one wanted."""
    discovery = Discovery()
    walk = Walk(discovery, scratch, passed_over=())
    for path in paths:
        walk.take(path)
    files = [found for found in walk.files.values() if not found.path.is_relative_to(output)]
    discovery.sources = page_sources(files, [], discovery)
    return discovery


class GivenLines:
    """The pages of ALTO or PAGE files, by their images."""

    def __init__(
        self, sources: list[Source], images: Collection[Path], refusals: list[RefusalError]
    ) -> None:
        self._images = set(images)
        self._by_path: dict[Path, Page] = {}
        self._by_stem: dict[str, list[tuple[Path, Page]]] = defaultdict(list)
        for source in sources:
            try:
                reading = read_source(source, Options())
            except RefusalError as refusal:
                refusals.append(refusal)
                continue
            refusals += reading.tree.refusals
            refused = {refusal.file for refusal in reading.tree.refusals}
            pages = [page for encoded in reading.documents for page in encoded.document.pages]
            for page in pages:
                self._by_stem[stem_of(reference_of(page))].append((source.path, page))
                if image := file_of(page):
                    self._by_path[image] = page
            files = [part for part in source.parts if part not in refused]
            for file, page in zip(files, pages, strict=False):
                for name in {stem_of(file.stem), plain_name(without_suffixes(file.name))}:
                    self._by_stem[name].append((source.path, page))

    def on(self, image: Path) -> Page | None:
        """Never the lines of another named image. Of namesakes, those whose path is most alike."""
        if page := self._by_path.get(image):
            return page
        free = [
            (len(set(path.parts) & set(image.parts)), path, page)
            for path, page in self._by_stem.get(stem_of(image.name), ())
            if file_of(page) not in self._images
        ]
        most = max((shared for shared, _, _ in free), default=0)
        best = [(path, page) for shared, path, page in free if shared == most]
        return best[0][1] if len({path for path, _ in best}) == 1 else None
