"""The words and images by which documents and pages are known."""

from collections import defaultdict
from collections.abc import Iterable

from msgspec import Struct, msgpack

from bifolium.ingest.identity.sketches import Sketch
from bifolium.ingest.identity.wording import digest
from edition.models import Page, Passage
from edition.source.passages import unpack_layered
from edition.storage.packing import Packed, PageRow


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


def sketch(texts: Iterable[str], pages: Iterable[Page | PageRow]) -> Sketch:
    """Where there are no words, the images stand in for them."""
    words = Sketch.of(texts)
    return words if words.size else Sketch.of(digest(image_of(page)) for page in pages)


def arriving_texts(packed: Packed) -> dict[int | None, str]:
    return _by_page(row.packed_content for row in packed.passages)


def published_texts(id: str) -> dict[int | None, str]:
    rows = Passage.objects.filter(document=id).order_by("number")
    return _by_page(rows.values_list("packed_content", flat=True))


def _by_page(passages: Iterable[bytes | memoryview]) -> dict[int | None, str]:
    texts = defaultdict(list)
    for packed in passages:
        passage = unpack_layered(packed, _Passage)
        texts[passage.page].append(passage.text)
    return {page: " ".join("".join(parts).split()) for page, parts in texts.items()}
