"""The words and images by which documents and pages are known."""

from collections import defaultdict
from collections.abc import Iterable

from msgspec import Struct, msgpack

from bifolium.ingest.identity.sketches import Sketch
from bifolium.ingest.identity.wording import digest
from edition.models import Page, Passage
from edition.source.compression import expanded
from edition.source.passages import unpack_layered
from edition.storage.packing import Packed, PageRow

# Those of one document, by page.
Texts = dict[int | None, str]


class _Passage(Struct, array_like=True):
    """The beginning of a passage, which is the same in every format of a site."""

    number: int
    page: int | None
    text: str


class _Image(Struct, array_like=True):
    file: str
    url: str


class _Canvas(Struct, array_like=True):
    """The same for a page."""

    number: int
    key: str
    label: str
    size: object
    image: _Image | None


def image_of(page: Page | PageRow) -> str:
    """A local image is named by its content, so it stays the same under any file name."""
    image = msgpack.decode(page.packed_canvas, type=_Canvas).image
    return image.file or image.url if image else ""


def sketch(texts: Iterable[str], images: Iterable[str]) -> Sketch:
    """Where there are no words, the images stand in for them."""
    words = Sketch.of(texts)
    return words if words.size else Sketch.of(map(digest, images))


def arriving_texts(packed: Packed) -> Texts:
    return _by_page(expanded(row.packed_content) for row in packed.passages)


def published_texts(id: str) -> Texts:
    rows = Passage.objects.filter(document=id).order_by("number")
    return _by_page(rows.values_list("packed_content", flat=True))


def _by_page(passages: Iterable[bytes | memoryview]) -> Texts:
    texts = defaultdict(list)
    for packed in passages:
        passage = unpack_layered(packed, _Passage)
        texts[passage.page].append(passage.text)
    return {page: " ".join("".join(parts).split()) for page, parts in texts.items()}
