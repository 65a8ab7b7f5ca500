from contextlib import ExitStack

import pytest

from tests.edition.search.browser.copies import copied


@pytest.fixture
def copy(site, tab, tmp_path):
    """Makes the static search of the site as it then is."""

    def make(images="tiles", language="en"):
        site.configure(languages=(language,))
        return stack.enter_context(copied(tmp_path / "copy", tab, images, language))

    with ExitStack() as stack:
        yield make
