"""Setting aside page files whose pages go in from another file, and saying so."""

import filecmp
import os
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, cached_property
from pathlib import Path

from edition.formats.discovery.findings import Found, merit_of_format, natural_order
from edition.formats.discovery.hocr_glimpses import HocrGlimpse
from edition.formats.discovery.likeness import Glimpse, TeiGlimpse, says_the_same
from edition.formats.discovery.tei_sources import is_written_by_alignment
from edition.formats.hocr.parsing import has_several_pages
from edition.source.problems import Concern, Notice
from edition.source.sources import Source

SAME_PAGES = Concern(
    "same-pages", "Nothing to do. To publish these files instead, name them alone."
)

_GROUND_TRUTH = re.compile(r"(?<![a-z])gt(?![a-z])", re.IGNORECASE)
_FORMATS = {"alto": "ALTO", "page": "PAGE", "hocr": "hOCR"}


class Repeats:
    def __init__(
        self, texts: list[Source], positions: dict[Path, int], notices: list[Notice]
    ) -> None:
        self._texts = texts
        self._positions = positions
        self._notices = notices
        self.glimpse = cache(_glimpse)

    def each_page_once(self, files: list[Found]) -> list[Found]:
        """Where a document has its pages in several formats or folders, the best of each page."""
        versions = defaultdict(list)
        for found in files:
            versions[found.path.parent, merit_of_format(found)].append(found)
        if len(versions) == 1:
            return files
        kept: list[Found] = []
        known: dict[str | int, Found] = {}
        for version in sorted(versions.values(), key=self._merit, reverse=True):
            twins = {found: twin for found in version if (twin := self._twin(found, known))}
            self.tell(twins, _folder_of(twins.values()))
            for found in (found for found in version if found not in twins):
                kept.append(found)
                known |= dict.fromkeys(self._keys(found), found)
        return kept

    def _merit(self, version: list[Found]) -> tuple[object, ...]:
        """Text before mere layout, ground truth, the better format, then a workflow's last step."""
        folder = version[0].path.parent.name
        has_text = any(self.glimpse(found).lines for found in version)
        is_truth = bool(_GROUND_TRUTH.search(folder))
        return has_text, is_truth, merit_of_format(version[0]), natural_order(folder)

    def _keys(self, found: Found) -> list[str | int]:
        position = self._positions.get(found.path)
        return [
            *(() if position is None else (position,)),
            *sorted(self.glimpse(found).names),
        ]

    def _twin(self, found: Found, known: dict[str | int, Found]) -> Found | None:
        for key in self._keys(found):
            twin = known.get(key)
            if twin and (isinstance(key, int) or self._agree([found], [twin])):
                return twin
        return None

    def _agree(self, files: list[Found], others: list[Found]) -> bool:
        pages = [self.glimpse(found) for found in files]
        return says_the_same(pages, (self.glimpse(found) for found in others))

    def not_in_tei(self, files: list[Found]) -> list[Found]:
        """The pages from which no TEI file was made."""
        if not self._texts:
            return files
        if is_written_by_alignment(files[0].path, self._texts):
            return []
        candidates = defaultdict(list)
        for found in files:
            page = self.glimpse(found)
            for tei in {t for key in page.names | page.marks for t in self._tei_index.get(key, ())}:
                candidates[tei].append(found)
        taken: set[Found] = set()
        for tei in sorted(candidates, key=lambda tei: tei.path):
            pages = [self.glimpse(found) for found in candidates[tei]]
            if any(page.marks & tei.marks for page in pages) or says_the_same(pages, [tei]):
                self.tell([found for found in candidates[tei] if found not in taken], tei.path)
                taken.update(candidates[tei])
        return [found for found in files if found not in taken]

    @cached_property
    def _tei_index(self) -> dict[str, list[Glimpse]]:
        index = defaultdict[str, list[Glimpse]](list)
        for text in self._texts:
            tei = TeiGlimpse(text.path)
            for key in tei.names | tei.marks:
                index[key].append(tei)
        return index

    def copies(self, documents: list[list[Found]]) -> set[int]:
        """Which documents are another one again, in another format or as a zip of it."""
        kept = defaultdict[int, list[list[Found]]](list)
        copies = set()
        merits = [merit_of_format(files[0]) for files in documents]
        for index in sorted(range(len(documents)), key=merits.__getitem__, reverse=True):
            files = documents[index]
            original = next((o for o in kept[len(files)] if self._is_copy(files, o)), None)
            if original:
                self.tell(files, _folder_of(original))
                copies.add(index)
            else:
                kept[len(files)].append(files)
        return copies

    def _is_copy(self, files: list[Found], others: list[Found]) -> bool:
        pairs = zip(files, others, strict=True)
        if files[0].kind == others[0].kind:
            return all(
                a.path.name == b.path.name and filecmp.cmp(a.path, b.path, shallow=False)
                for a, b in pairs
            )
        same_names = all(self.glimpse(a).names & self.glimpse(b).names for a, b in pairs)
        return same_names and self._agree(files, others)

    def tell(self, files: Iterable[Found], instead: Path) -> None:
        if left_out := list(files):
            first, count = left_out[0], len(left_out)
            place = first.path if count == 1 else _folder_of(left_out)
            what = f"{count} {_FORMATS[first.kind]} pages are"
            if count == 1:
                is_book = first.kind == "hocr" and has_several_pages(first.path)
                what = "its pages are" if is_book else "this page is"
            detail = f"{what} read from {Path(*instead.parts[-2:])} instead"
            self._notices.append(Notice(SAME_PAGES, place, None, detail))


def _glimpse(found: Found) -> Glimpse:
    return HocrGlimpse(found.path) if found.kind == "hocr" else Glimpse(found.path)


def _folder_of(files: Iterable[Found]) -> Path:
    folders = {found.path.parent for found in files}
    return Path(os.path.commonpath(folders)) if folders else Path()
