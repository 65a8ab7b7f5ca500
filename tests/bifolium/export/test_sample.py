"""The files of the sample's copy, as the real command writes them."""

import json
import re
import shutil
from urllib.request import urlopen

import pyoxigraph
import pytest
from lxml import html

from tests.bifolium.export.copies import Copy
from tests.sites import ROOT, SAMPLE, Installation, tei


def test_the_command_tells_of_its_progress_and_of_what_it_wrote(sample):
    files = sample.files()
    assert re.search(r"Exporting: (\d+) of \1 addresses", sample.said)
    assert f"{len(files):,} files in " in sample.said
    assert f"{sum(map(len, files.values())) / 1e6:.1f} MB in all" in sample.said
    assert "Broken: 0." in sample.said
    assert "Warning" not in sample.said


def test_no_link_is_broken_and_every_page_has_the_policy(sample):
    assert sample.broken_links() == {}
    pages = {name: content for name, content in sample.files().items() if name.endswith(".html")}
    for name, content in pages.items():
        charset, policy = html.fromstring(content).head[:2]
        assert charset.get("charset") == "utf-8", name
        assert policy.get("content").startswith("default-src 'self';"), name
        assert not re.search(rb'method="post"|csrf|/review/|/accounts/|/api/dts|[\0-\3]', content)


def test_nothing_of_the_machine_or_of_accounts_is_in_it(sample_site):
    site, copy = sample_site
    private = [(site.home / "secret.key").read_bytes(), bytes(site.home), bytes(SAMPLE)]
    for name, content in copy.files().items():
        assert not any(each in content for each in private), name
        assert not re.search(r"(^|/)(review|accounts)/|sqlite", name)


def test_the_same_site_gives_the_same_bytes_and_a_second_export_writes_none(sample_site, tmp_path):
    site, first = sample_site
    moved = Installation(shutil.copytree(site.home, tmp_path / "site"), languages="en,de")
    shutil.rmtree(moved.home / "derived")
    moved.environment |= {"PYTHONHASHSEED": "7", "TZ": "Pacific/Kiritimati"}
    again = Copy(tmp_path / "again", first.url)
    moved.run("export", again.folder, "--base-url", f"{first.url}/")
    files, expected = again.files(), first.files()
    assert [name for name in files | expected if files.get(name) != expected.get(name)] == []

    times = {path: path.stat().st_mtime_ns for path in again.folder.rglob("*")}
    said = moved.run("export", again.folder, "--base-url", first.url)
    assert "Written: 0. Removed: 0." in said
    assert {path: path.stat().st_mtime_ns for path in again.folder.rglob("*")} == times


def test_downloads_and_annotations_are_the_servers(sample, sample_url):
    for address, file in {
        "documents/isaura.txt": "",
        "documents/isaura.xml": "",
        "documents/monita.txt?version=P": "documents/monita/version=~P.txt",
        "documents/isaura/pages/p3/alto.xml": "",
        "entities/place/padua?format=jsonld": "entities/place/padua/index.jsonld",
        "entities/person.csv": "",
        "iiif/isaura/canvas/p3/lines": "",
        "iiif/collection": "",
        "api/documents": "api/documents/index.json",
    }.items():
        with urlopen(f"{sample_url}/{address}") as answer:
            expected = answer.read().replace(sample_url.encode(), sample.url.encode())
        thumbnails = re.compile(rb"/full/[\d,]+/")
        found = sample.file(file or address).read_bytes()
        assert thumbnails.sub(b"", found) == thumbnails.sub(b"", expected), address
    assert (
        sample.file("sources/register.xml").read_bytes() == (SAMPLE / "register.xml").read_bytes()
    )


@pytest.mark.parametrize(
    ("address", "file"),
    [
        ("documents/isaura.ttl", "documents/isaura.ttl"),
        ("entities/place/padua?format=ttl", "entities/place/padua/index.rdf"),
    ],
)
def test_rdf_has_the_servers_statements(sample, sample_url, address, file):
    with urlopen(f"{sample_url}/{address}") as answer:
        expected = answer.read().replace(sample_url.encode(), sample.url.encode())
    statements = set(pyoxigraph.parse(expected, pyoxigraph.RdfFormat.TURTLE))
    assert set(pyoxigraph.parse(path=sample.file(file))) == statements


def test_the_dumps_are_one_graph_whose_pictures_are_there(sample):
    dumps = [set(pyoxigraph.parse(path=file)) for file in sample.folder.glob("entities.*")]
    assert len(dumps) == 4
    assert all(dump == dumps[0] for dump in dumps)
    pictures = {q.object.value for q in dumps[0] if q.predicate.value == "http://schema.org/image"}
    assert pictures
    assert all(sample.file(url).is_file() for url in pictures if url.startswith(sample.url))
    assert not any("sparqlEndpoint" in quad.predicate.value for quad in dumps[0])


def test_a_manifest_offers_only_what_files_can_give(sample):
    manifest = json.loads(sample.file("iiif/isaura/manifest").read_bytes())
    assert manifest["id"] == f"{sample.url}/iiif/isaura/manifest"
    assert "service" not in manifest
    for canvas in manifest["items"]:
        body = canvas["items"][0]["items"][0]["body"]
        (service,) = body["service"]
        information = json.loads(sample.file(f"{service['id']}/info.json").read_bytes())
        assert service["profile"] == information["profile"] == "level0"
        assert information["id"] == service["id"]
        sizes = (f"full/{s['width']},{s['height']}/0/default.jpg" for s in information["sizes"])
        linked = [body, *canvas["thumbnail"], *canvas["annotations"], *canvas["seeAlso"], canvas]
        for url in (*(f"{service['id']}/{size}" for size in sizes), *(e["id"] for e in linked)):
            assert sample.file(url).is_file(), url


def test_the_workflows_commands_publish_and_remember(tmp_path):
    """Two runs, each on a new machine that has only the repository and what the last one kept."""
    workflow = (ROOT / "docs/publish.yml").read_text(encoding="utf-8")
    filled = re.sub(r'"\$\{\{.*?\}\}"', "https://example.org/a", workflow)
    commands = [line.split() for line in re.findall(r"^ +bifolium (.*)", filled, re.MULTILINE)]
    kept = re.search(r"site\.tar\.gz (.*)\)", workflow)[1].split()
    site = Installation("site", languages="en")
    for names in (["stays", "goes"], ["stays"]):
        (tmp_path / "run/texts").mkdir(parents=True)
        for name in names:
            (tmp_path / f"run/texts/{name}.xml").write_text(tei(f"<p>It {name}</p>", title=name))
        for path in (found for each in kept for found in tmp_path.glob(f"last/site/{each}")):
            (tmp_path / "run/site").mkdir(exist_ok=True)
            path.rename(tmp_path / "run/site" / path.name)
        for command in commands:
            site.run(*command, cwd=tmp_path / "run")
        shutil.rmtree(tmp_path / "last", ignore_errors=True)
        (tmp_path / "run").rename(tmp_path / "last")
    copy = Copy(tmp_path / "last/public", "https://example.org/a")
    assert "“goes” was removed" in copy.page("documents/goes/").text_content()
