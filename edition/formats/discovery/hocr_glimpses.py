"""What an hOCR file calls its pages and says on them, to tell it from a repeat."""

from functools import cached_property

from edition.formats.discovery.likeness import Glimpse, reduced, stem
from edition.formats.hocr.files import bare_name
from edition.formats.hocr.names import PageName, page_names
from edition.formats.hocr.parsing import Markup
from edition.source.images.addresses import split_page
from edition.source.problems import RefusalError


class HocrGlimpse(Glimpse):
    """Its names are had without its text, which for a whole book takes long to read."""

    @cached_property
    def names(self) -> set[str]:
        return {bare_name(self.path).casefold(), *self._parts}

    @property
    def marks(self) -> set[str]:
        return set()

    @cached_property
    def lines(self) -> list[str]:
        return [line for page in self.texts for line in page]

    @property
    def page_count(self) -> int:
        return len(self.pages)

    @cached_property
    def pages(self) -> list["_HocrPage"]:
        try:
            names = page_names(self.path, Markup(self.path).start_tags())
        except RefusalError:  # Whoever reads the file reports it.
            return []
        return [_HocrPage(self, number, name) for number, name in enumerate(names)]

    @cached_property
    def texts(self) -> list[list[str]]:
        """The lines of each page."""
        # Slow to import, and most editions have no hOCR.
        from edition.formats.conversion.numbers import PageFile
        from edition.formats.hocr.read import read_hocr

        try:
            sheets = read_hocr(PageFile(self.path, []))
        except RefusalError:
            return [[] for _ in self.pages]
        return [reduced(line.text for line in sheet.all_lines()) for sheet in sheets]

    def part_called(self, names: set[str]) -> Glimpse | None:
        """One of its pages, or all of it if the name is its own or that of a TIFF of them all."""
        parts = [self._parts.get(name, self) for name in sorted(names & self.names)]
        return min(parts, key=lambda part: part is self, default=None)

    @cached_property
    def _parts(self) -> dict[str, Glimpse]:
        parts: dict[str, Glimpse] = {}
        for page in self.pages:
            parts |= {name: self if name in parts else page for name in page.names}
        return parts


class _HocrPage(Glimpse):
    def __init__(self, file: HocrGlimpse, number: int, name: PageName) -> None:
        super().__init__(file.path)
        self._file, self._number, self._name = file, number, name

    @cached_property
    def names(self) -> set[str]:
        return {self._name.name.casefold(), stem(split_page(self._name.image)[0])} - {""}

    @property
    def lines(self) -> list[str]:
        return self._file.texts[self._number]
