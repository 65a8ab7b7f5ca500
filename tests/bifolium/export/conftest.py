import shutil

import pytest

from bifolium.export.exporting import export
from tests.bifolium.export.copies import Copy, file_server, watched
from tests.sites import SAMPLE, Installation, free_port


@pytest.fixture
def exported(site, tmp_path):
    """Exports the site as it then is, in this process. It begins with one language."""
    site.configure(languages=("en",))

    def export_now(url="https://example.org/copy", images="tiles"):
        report = export(tmp_path / "www/copy", url, images)
        return Copy(tmp_path / "www/copy", url, "\n".join((*report.warnings, report.summary)))

    return export_now


@pytest.fixture(scope="session")
def publish(tmp_path_factory):
    """Ingests and exports with the real command, under a sub-path of `python -m http.server`."""
    www = tmp_path_factory.mktemp("www")
    with file_server(www, free_port()) as origin:

        def publish_now(name, *paths, **settings):
            site = Installation(tmp_path_factory.mktemp(name), **settings)
            site.ingest(*paths)
            said = site.run("export", www / name, "--base-url", f"{origin}/{name}")
            return site, Copy(www / name, f"{origin}/{name}", said)

        yield publish_now


@pytest.fixture(scope="session")
def sample_site(publish):
    return publish("sample", SAMPLE, languages="en,de")


@pytest.fixture(scope="session")
def sample(sample_site):
    return sample_site[1]


@pytest.fixture(scope="session")
def sample_url(sample_site, tmp_path_factory):
    """Here it serves what was exported, since another ingest may have another day's date."""
    home = shutil.copytree(sample_site[0].home, tmp_path_factory.mktemp("served") / "site")
    with Installation(home).serving() as url:
        yield url


@pytest.fixture
def reader(tab):
    """A tab in which no request to the copy may fail, and no script."""
    yield watched(tab)
    assert tab.failed == []
    # The first is Mirador's own, and the second is of a remote image that was not asked for.
    expected = ["React 19", *["ERR_FAILED"] * bool(tab.outside)]
    assert [error for error in tab.errors if not any(each in error for each in expected)] == []
