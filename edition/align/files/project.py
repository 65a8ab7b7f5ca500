"""From transcriptions and images to a folder that can be published."""

import glob
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count, groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from edition.align import warnings
from edition.align.files.copying import Copy, copy_of
from edition.align.files.given_lines import GivenLines, discover_lines
from edition.align.files.oriflamms import ALTO, IMAGES, LINKS, TEXTS, TRACINGS, ZONES, serialise
from edition.align.files.pairing import images_in, pair_images
from edition.align.files.surfaces import Surface, break_lines, place_lines
from edition.align.files.tally import PageTally, Tally
from edition.align.files.tokens import tokenise
from edition.align.files.tracing import Traced, trace
from edition.align.files.transcription import Leaf
from edition.align.placing.scans import Scan, load_image
from edition.formats.alto.write import write_alto
from edition.formats.discovery import discover
from edition.formats.folders import Folders
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.formats.xml.warnings import ALL as PARSING_CONCERNS
from edition.source.geometry import Box
from edition.source.pages import Page
from edition.source.problems import Concern, Notice, RefusalError
from edition.source.sources import Source


class Project:
    """The output folder. It is written image by image, so memory does not grow with the book."""

    def __init__(
        self,
        folder: Path,
        given: GivenLines | None,
        tally: Tally,
        progress: Callable[[Path], object],
        threshold: int | None,
    ) -> None:
        self._threshold = threshold
        self._folder, self._given, self._tally, self._progress = folder, given, tally, progress
        self._seen: set[Path] = set()
        self._names: set[tuple[Path, str]] = set()

    def align(self, sources: list[Source], images: list[Path]) -> None:
        options, folders = Options(), Folders()
        for source in sources:
            with self._refusing():
                reading = read_source(source, options, folders[source.root])
                documents, notices = reading.documents, reading.tree.notices
                # They concern the characters that the copy is written with.
                self._tally.notices += [n for n in notices if n.concern in PARSING_CONCERNS]
                is_alone = len(sources) == len(documents) == 1
                for encoded in documents:
                    with self._refusing():
                        copy = copy_of(encoded, source, options)
                        self._add_text(
                            copy, pair_images(copy, images, is_alone, self._tally.notices)
                        )
        for image in images:
            if image not in self._seen and (scan := self._scan(image, leftwards=False)):
                self._save_image(image, self._name(IMAGES, image.stem), scan, [])

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        """One bad file or document does not stop the others."""
        try:
            yield
        except RefusalError as refusal:
            self._tally.refusals.append(refusal)

    def _add_text(self, copy: Copy, images: dict[int, Path]) -> None:
        if not images:
            cause = f"no page of {copy.name} has its image here; give the images' folder as a PATH"
            raise RefusalError(copy.source.path, None, cause)
        if any(page.zones and page.zones[0].box for page in copy.document.pages):
            self._warn(warnings.ZONES_REPLACED, copy, copy.name)
        copy.name = self._name(TEXTS, copy.name)
        for folder in (ZONES, LINKS):
            for stale in (self._folder / folder).glob(f"{glob.escape(copy.name)}_surf_*.xml"):
                stale.unlink()
        for number, (_, group) in enumerate(
            groupby(copy.document.pages, lambda p: images.get(p.number) or p.number), 1
        ):
            pages = list(group)
            surface = Surface(copy, number, pages)
            image = images.get(pages[0].number)
            scan = image and self._scan(image, copy.document.metadata.direction == "rtl")
            if image and scan:
                self._add_scanned(copy, pages, surface, image, scan)
            else:
                self._add_unscanned(copy, pages, surface)
            self._write(surface.standoff.files())
        self._write({TEXTS / f"{copy.name}.xml": serialise(copy.root)})
        self._tally.texts += 1

    def _add_scanned(
        self, copy: Copy, pages: list[Page], surface: Surface, image: Path, scan: Scan
    ) -> None:
        name = self._name(IMAGES, image.stem)
        url = quote(name + image.suffix)
        surface.show(url, scan.size)
        begun = _begun(copy, pages)
        leaves = [leaf for _, leaf in begun]
        break_lines(leaves, scan)
        placed = place_lines(begun, scan)
        for leaf in leaves:
            # A line that is only a `gap` has kept its place among the others, but has no text.
            leaf.lines = [line for line in leaf.lines if any(sign.node for sign in line.signs)]
        tokens = tokenise([line for leaf in leaves for line in leaf.lines])
        for page, leaf in begun:
            own = {line: placed[line] for line in leaf.lines if line in placed}
            boxes = [box for place in own.values() if (box := place.zone.box)]
            box = Box.union(boxes) if boxes and len(leaves) > 1 else Box(0, 0, *scan.size)
            zone = surface.add_page(page, leaf, box, url)
            surface.add_lines(zone, leaf.lines, own, tokens, scan.ink.scale)
        for line in (line for line in tokens if line not in placed):
            text = "".join(" " * sign.letter.spaced + sign.letter.text for sign in line.signs)
            self._warn(warnings.LINE_NOT_FOUND, copy, f"{image.name}:{text[:60]}")
        self._tally.pages += [
            PageTally.of(copy.name, page.label, image.name, [placed.get(x) for x in leaf.lines])
            for page, leaf in begun
            if leaf.lines
        ]
        self._tally.words_placed += sum(
            not t.is_punctuation for line in placed for t in tokens.get(line, ())
        )
        self._save_image(image, name, scan, surface.traced)

    def _add_unscanned(self, copy: Copy, pages: list[Page], surface: Surface) -> None:
        """The page keeps its place in the book, and any remote image."""
        for page in pages:
            self._warn(warnings.NO_IMAGE, copy, f"page {page.label} {page.missing_image}".strip())
            if page.image and page.image.url:
                surface.show(page.image.url, None if page.size_is_estimated else page.size)
        for page, leaf in _begun(copy, pages):
            surface.add_page(page, leaf, None, "")

    def _scan(self, image: Path, leftwards: bool) -> Scan | None:
        self._progress(image)
        self._seen.add(image)
        given = self._given.on(image) if self._given else None
        if self._given and not given:
            self._tally.notices.append(Notice(warnings.LINES_NOT_GIVEN, image, None, image.name))
        with self._refusing():
            return Scan(load_image(image), given, leftwards)
        return None

    def _save_image(self, image: Path, name: str, scan: Scan, traced: list[Traced]) -> None:
        page = Page(1, name, name, scan.size, zones=scan.columns)
        self._write(
            {
                ALTO / f"{name}.xml": write_alto(page, image=name + image.suffix),
                TRACINGS / f"{name}.svg": trace(traced, scan, self._threshold),
            }
        )
        (self._folder / IMAGES).mkdir(exist_ok=True)
        shutil.copyfile(image, self._folder / IMAGES / (name + image.suffix))
        self._tally.images += 1
        self._tally.lines_found += sum(len(column.children) for column in scan.columns)

    def _name(self, folder: Path, wanted: str) -> str:
        """Two books may both have an `f1.jpg`, and some disks do not tell cases apart."""
        wanted = re.sub(r"[/\\\x00-\x1f]", "_", wanted).lstrip(".") or "_"
        names = (wanted if number == 1 else f"{wanted}-{number}" for number in count(1))
        name = next(name for name in names if (folder, name.casefold()) not in self._names)
        self._names.add((folder, name.casefold()))
        return name

    def _write(self, files: dict[Path, bytes]) -> None:
        for path, content in files.items():
            (self._folder / path).parent.mkdir(parents=True, exist_ok=True)
            (self._folder / path).write_bytes(content)

    def _warn(self, concern: Concern, copy: Copy, detail: str) -> None:
        self._tally.notices.append(Notice(concern, copy.source.path, None, detail))


def _begun(copy: Copy, pages: list[Page]) -> list[tuple[Page, Leaf]]:
    """The pages that a page break begins, each with its text."""
    return [(page, leaf) for page in pages if (leaf := copy.leaves.get(page.number, Leaf())).pb]


def align(
    paths: list[Path],
    folder: Path,
    lines: list[Path] | None = None,
    progress: Callable[[Path], object] = str,
    threshold: int | None = None,
) -> Tally:
    """Align what is in `paths`. `lines` has ALTO or PAGE files to take the lines from."""
    folder, tally = folder.resolve(), Tally()
    with TemporaryDirectory() as scratch:
        found = discover(paths, Path(scratch))
        sources = [source for source in found.sources if not source.path.is_relative_to(folder)]
        images = images_in([*paths, *found.archives], folder)
        # To the search for texts, an image or a folder of images is a mistake.
        pictured = {path.resolve() for path in paths if images_in([path], folder)}
        tally.refusals += [refusal for refusal in found.refusals if refusal.file not in pictured]
        tally.archives |= found.archives
        given = None
        if lines is None:
            tally.notices += [
                Notice(warnings.PAGES_IGNORED, source.path, None, f"{len(source.parts)} file(s)")
                for source in sources
                if source.format != "tei"
            ]
        else:
            lined = discover_lines(lines, folder, Path(scratch))
            tally.archives |= lined.archives
            tally.refusals += [
                refusal for refusal in lined.refusals if refusal.file not in pictured
            ]
            given = GivenLines(lined.sources, images, tally.refusals)
        Project(folder, given, tally, progress, threshold).align(
            [s for s in sources if s.format == "tei"], images
        )
    return tally
