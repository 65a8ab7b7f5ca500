import pytest

from edition.align.files.project import align
from tests.edition.align.pages import LINES, by_line, draw
from tests.sites import tei

PAGE = draw(LINES)


def align_charter(folder, lines=LINES):
    (book := folder / "book").mkdir(parents=True)
    PAGE.image.save(book / "leaf.png")
    (book / "charter.xml").write_text(
        tei(f'<p><pb facs="leaf.png"/>{by_line(lines)}</p>'), encoding="utf-8"
    )
    align([book], folder / "aligned")
    return folder / "aligned"


@pytest.fixture(scope="session")
def aligned(tmp_path_factory):
    return align_charter(tmp_path_factory.mktemp("charter"))
