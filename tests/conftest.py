import os
import shutil
import time
from importlib.util import find_spec
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlsplit

import pytest
from django.conf import settings as django_settings
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings
from hypothesis.internal.conjecture import providers
from msgspec import structs

from bifolium.ingest.pipeline import Manner, ingest
from tests.postgresql import binaries, throwaway_cluster
from tests.sites import SAMPLE, Installation, tei
from tests.systems import CHROMIUM

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
hypothesis_settings.load_profile("seeded")
# Even so it would draw on the literals of whatever modules the tests before happened to import.
patch.object(providers, "_get_local_constants", providers.Constants).start()

SHARED = Path(__file__).parents[2] / "shared"


def require(present, reason):
    """Skip where something is missing, except in CI, where everything must run."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(autouse=True)
def _within_one_day():
    """Sites record the day in UTC, so no test begins in the minute before it changes."""
    if (seconds_left := -time.time() % (24 * 3600)) < 60:
        time.sleep(seconds_left)


@pytest.fixture(scope="session")
def shared():
    require((SHARED / "corpus").is_dir(), "needs the corpus and schemas in ../shared")
    return SHARED


class Site:
    """In the test's own process and database, to be read with Django's test client."""

    def __init__(self, folder):
        self.project = folder / "project" / "files"
        self.project.mkdir(parents=True)

    def configure(self, **values):
        django_settings.SITE = structs.replace(django_settings.SITE, **values)

    def write(self, name, content):
        path = self.project / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def ingest(self, *paths, **manner):
        return ingest(paths or [self.project], Manner(**manner))

    def publish(self, body, name="test", **parts):
        return self.ingest(self.write(f"{name}.xml", tei(body, **parts)))


@pytest.fixture
def site(db, settings, tmp_path):
    """An empty site in this process."""
    settings.SITE = settings.SITE  # So that it is put back afterwards.
    empty = Site(tmp_path)
    (tmp_path / "site").mkdir()
    empty.configure(home=tmp_path / "site")
    return empty


@pytest.fixture
def installation(tmp_path):
    """A folder for a site that the real command makes and serves."""
    return Installation(tmp_path / "site")


@pytest.fixture(scope="session")
def sample_url(tmp_path_factory):
    """The address of a real server with the sample edition. Tests only read from it."""
    with Installation(tmp_path_factory.mktemp("sample")).serving(SAMPLE, command="publish") as url:
        yield url


@pytest.fixture(scope="session")
def atys_url(tmp_path_factory, shared):
    """The same, with Quinault's Atys."""
    atys = shared / "corpus/segmonto-atys/bpt6k72609n.xml"
    with Installation(tmp_path_factory.mktemp("atys")).serving(atys, command="publish") as url:
        yield url


@pytest.fixture(scope="session")
def postgresql():
    require(binaries() and find_spec("psycopg"), "needs PostgreSQL and psycopg")
    with throwaway_cluster() as cluster:
        yield cluster


@pytest.fixture(scope="session")
def browser():
    chromium = next(filter(None, map(shutil.which, CHROMIUM)), None)
    require(chromium, "needs Chromium")
    from playwright.sync_api import expect, sync_playwright

    # As long as Playwright's other waits. A busy machine may need more than its usual five seconds.
    expect.set_options(timeout=30_000)
    # Playwright keeps an event loop running, in which Django would refuse to use the database.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=chromium, args=quiet)


@pytest.fixture
def open_tab(browser):
    """Opens tabs that reach only 127.0.0.1. Each has `errors`, and `outside`: what it refused."""
    contexts = []

    def open_one(**options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.errors, page.outside = [], []

        def refuse(route):
            page.outside.append(route.request.url)
            route.abort()

        contexts[-1].route(lambda url: urlsplit(url).hostname != "127.0.0.1", refuse)
        page.on("pageerror", lambda error: page.errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and page.errors.append(line.text))
        return page

    yield open_one
    for context in contexts:
        context.close()


@pytest.fixture
def tab(open_tab):
    return open_tab()
