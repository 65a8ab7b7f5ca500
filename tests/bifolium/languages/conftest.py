import pytest

from bifolium.config.languages import available


@pytest.fixture
def add_catalogue(site, settings):
    """Gives the site a file of its own, as if it had been started with it."""
    # Django forgets its catalogues when this is set, and again when it is put back.
    settings.LOCALE_PATHS = []

    def add(name, text):
        path = settings.SITE.home / "locale" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        site.configure(languages=available(settings.SITE.home))
        return path

    return add
