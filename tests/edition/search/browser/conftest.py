from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from tests.edition.search.browser.copies import copied


@pytest.fixture(scope="package")
def script_tab(browser):
    """One for all the tests that only call the scripts, since a new one is slow."""
    with browser.new_context() as context:
        context.route(lambda url: urlsplit(url).hostname != "127.0.0.1", lambda each: each.abort())
        yield context.new_page()


@pytest.fixture
def copy(site, script_tab, tmp_path):
    """Makes the static search of the site as it then is."""

    def make(images="tiles", language="en"):
        site.configure(languages=(language,))
        return stack.enter_context(copied(tmp_path / "copy", script_tab, images, language))

    with ExitStack() as stack:
        yield make
