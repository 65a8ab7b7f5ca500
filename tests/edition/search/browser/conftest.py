from contextlib import ExitStack

import pytest

from tests.edition.search.browser.copies import copied


@pytest.fixture
def copy(site, tab, tmp_path):
    """Makes the static search of the site as it then is."""
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(copied(tmp_path / "copy", tab, **options))
