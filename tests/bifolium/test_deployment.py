"""The manual's way to a public address, with real nginx, PostgreSQL and Oxigraph."""

import json
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import quote
from urllib.request import Request, urlopen

import pytest

from tests.conftest import require
from tests.sites import ROOT, SAMPLE, Installation, free_port, tei, wait_for

LABELS = quote(
    "SELECT ?s ?name { ?s <http://www.w3.org/2000/01/rdf-schema#label> ?name } ORDER BY ?s ?name"
)
NGINX = """daemon off; master_process off; pid nginx.pid; error_log stderr; events {{}}
http {{ access_log off; {paths} server {{ listen 127.0.0.1:{port}; {location} }} }}"""


def get(url, **headers):
    with urlopen(Request(url, headers=headers), timeout=60) as response:
        return response.read()


@contextmanager
def running(command, ready):
    process = subprocess.Popen(command)
    try:
        wait_for(ready, process)
        yield
    finally:
        process.terminate()
        process.wait()


@pytest.fixture(scope="module")
def prefixed(tmp_path_factory):
    """The port that the proxy is to have, and the address of the site behind it."""
    port = free_port()
    site = Installation(
        tmp_path_factory.mktemp("prefixed"), base_url=f"http://127.0.0.1:{port}/edition"
    )
    with site.serving(SAMPLE, command="publish") as url:
        yield port, url


@pytest.mark.parametrize("ending", ["", "/"], ids=["prefix passed on", "prefix taken off"])
def test_behind_nginx_under_a_prefix(prefixed, tmp_path, tab, ending):
    nginx = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
    require(nginx, "needs nginx")
    port, inner = prefixed
    manual = re.search(
        r"```nginx\n(.*?)```", (ROOT / "docs/deployment.md").read_text(encoding="utf-8"), re.DOTALL
    )
    location = manual[1].replace("http://127.0.0.1:8000", inner + ending)
    paths = "".join(
        f"{kind}_temp_path {kind};" for kind in "client_body proxy fastcgi uwsgi scgi".split()
    )
    (tmp_path / "nginx.conf").write_text(
        NGINX.format(port=port, location=location, paths=paths), encoding="utf-8"
    )
    base = f"http://127.0.0.1:{port}/edition"
    with running([nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"], f"{base}/health"):
        for path in (
            "/api/documents",
            "/api/search?q=astrolabe",
            "/iiif/collection",
            "/iiif/isaura/manifest",
            "/entities.nt",
            f"/sparql?query={LABELS}",
        ):
            ours = re.findall(r"http://(?:127|localhost)[^\"> ]*", get(base + path).decode())
            assert ours, path
            assert all(address.startswith(f"{base}/") for address in ours), path
        failed = []
        tab.on("response", lambda response: response.ok or failed.append(response.url))
        for path in (
            "/",
            "/documents/isaura/",
            "/documents/isaura/pages/p3/",
            "/search?q=astrolabe",
            "/entities/",
            "/entities/place/padua",
            "/sparql",
        ):
            tab.goto(base + path, wait_until="networkidle")
            links = tab.eval_on_selector_all(
                "a[href], form", "all => all.map(e => e.href ?? e.action)"
            )
            assert all(link.startswith(f"{base}/") for link in links if "//127" in link), path
        assert (failed, tab.errors) == ([], [])
        with urlopen(f"{base}/documents/isaura") as redirected:
            assert redirected.url == f"{base}/documents/isaura/"


def test_an_https_site_passes_djangos_checks_and_ignores_the_host_header(tmp_path):
    site = Installation(tmp_path, base_url="https://example.org")
    with site.serving(SAMPLE, command="publish") as url:
        assert "no issues" in site.run("check", "--deploy", "--fail-level", "WARNING")
        with urlopen(Request(f"{url}/api/documents", headers={"Host": "other.example"})) as answer:
            assert json.load(answer)["documents"][0]["url"].startswith("https://example.org/")
            assert "max-age" in answer.headers["Strict-Transport-Security"]
            assert "default-src 'self'" in answer.headers["Content-Security-Policy"]


@pytest.mark.parametrize("graph", ["outside store", "own copies"])
def test_two_hosts_give_the_same_answers(postgresql, tmp_path, graph):
    common = {
        "base_url": "https://example.org",
        "database_url": postgresql.new_database(),
        "search_engine": "postgresql",
        "storage": tmp_path / "storage",
    }
    with ExitStack() as stack:
        if graph == "outside store":
            address = f"127.0.0.1:{free_port()}"
            command = [Path(sys.executable).with_name("oxigraph"), "serve", "--bind", address]
            stack.enter_context(running(command, f"http://{address}/"))
            common["sparql_store_url"] = f"http://{address}/store"
            common["sparql_query_url"] = f"http://{address}/query"
        hosts = [Installation(tmp_path / name, **common) for name in ("one", "two")]
        urls = [stack.enter_context(host.serving()) for host in hosts]

        def answer(path):
            first, second = (get(url + path) for url in urls)
            assert first == second, path
            return first

        hosts[0].ingest(SAMPLE)
        assert json.loads(answer("/api/documents"))["total"] == 5
        assert json.loads(answer("/api/search?q=astrolabe"))["hits"]
        assert b"Padua" in answer(f"/sparql?query={LABELS}")
        for path in ("/", "/documents/isaura/", "/documents/isaura.xml", "/entities/place/padua"):
            assert answer(path)
        thumbnail = json.loads(answer("/iiif/isaura/manifest"))["thumbnail"][0]["id"]
        assert answer(thumbnail.removeprefix(common["base_url"])).startswith(b"\xff\xd8")

        (tmp_path / "new.xml").write_text(tei("<p>zenith</p>", title="Zenith"), encoding="utf-8")
        hosts[1].ingest(tmp_path / "new.xml")
        hosts[0].run("remove", "isaura")
        hosts[1].run("rebuild")
        assert json.loads(answer("/api/search?q=zenith"))["total"] == 1
        everything = answer(f"/sparql?query={quote('SELECT DISTINCT ?s { ?s ?p ?o } ORDER BY ?s')}")
        assert (b"/documents/new" in everything, b"/documents/isaura" in everything) == (
            True,
            False,
        )
    assert not list(tmp_path.glob("*/bifolium.sqlite3"))
