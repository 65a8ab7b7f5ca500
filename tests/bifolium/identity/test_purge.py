"""A purged text is nowhere in the site's folder, and does not come back by accident."""

from urllib.error import HTTPError
from urllib.request import urlopen

import pytest

from bifolium.ingest.purging.erasing import purge
from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from bifolium.releasing import release
from edition.storage.compressed_files import read_plain
from tests.bifolium.identity.files import book, corpus, kinds, letter, prose, shown
from tests.sites import SAMPLE, Installation, tei

XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'
SECRET = tei(
    f"<pb/><p>{prose('zebulon')} <persName ref='#q'>Quirinal</persName></p>",
    title="Xanthic",
    header="<profileDesc><particDesc><person xml:id='q'><persName>Quirinal</persName></person>"
    "</particDesc></profileDesc>",
)


def traces(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    words = (b"zebulon", b"xanthic", b"quirinal")
    return [(p.name, word) for p in files for word in words if word in read_plain(p).lower()]


def test_nothing_of_it_is_left_in_the_folder(installation, tmp_path):
    (files := tmp_path / "files").mkdir()
    for name, content in (("a", letter("one")), ("secret", SECRET), ("secret copy", SECRET)):
        (files / f"{name}.xml").write_text(content, encoding="utf-8")
    installation.ingest(files)
    assert traces(installation.home)
    installation.run("remove", "--purge", "secret")
    assert traces(installation.home) == []
    assert installation.ingest(files)["added"] == []
    assert traces(installation.home) == []


@pytest.mark.parametrize("removed_before", [False, True])
def test_its_addresses_are_gone_with_no_title(site, client, removed_before):
    path = site.write("secret.xml", SECRET)
    site.ingest()
    if removed_before:
        remove(["secret"])
    purge(["secret"])
    for address in ("/documents/secret/", "/documents/secret/pages/1/", "/iiif/secret/manifest"):
        response = client.get(address)
        assert (response.status_code, "Xanthic" in response.text) == (410, False)
    path = path.rename(site.project / "renamed.xml")
    for report in (site.ingest(path), site.ingest(replace=True)):
        assert (report.added, kinds(report)) == ([], {"removed-document"})
    assert site.ingest(path, replace=True).added == ["secret"]
    assert "zebulon" in shown(client, "/documents/secret/pages/1/")


@pytest.mark.parametrize("is_included", [False, True])
def test_it_is_cut_out_of_a_corpus_whose_other_texts_stay(site, client, settings, is_included):
    member = f"<xi:include {XI} href='all-2.xml'/>" if is_included else SECRET
    if is_included:
        site.write("all-2.xml", SECRET)
    site.write("all.xml", corpus(letter("one"), member, letter("three")))
    site.ingest()
    purge(["all-2"])
    rebuild()
    assert "removed-document" in kinds(site.ingest())
    assert traces(settings.SITE.files) == []
    assert [shown(client, f"/documents/all-{n}.txt") for n in (1, 2, 3)] == ["one", 410, "three"]


def test_its_lines_are_cut_out_of_a_source_doc_that_it_shares(site, client, settings):
    names = ("one", "zebulon")
    pages = (
        f"<surface xml:id='s{n}'><line>{name}</line></surface>" for n, name in enumerate(names)
    )
    texts = (tei(f"<pb facs='#s{n}'/><p>{prose(name)}</p>") for n, name in enumerate(names))
    site.ingest(site.write("all.xml", corpus(f"<sourceDoc>{''.join(pages)}</sourceDoc>", *texts)))
    purge(["all-2"])
    assert (traces(settings.SITE.files), shown(client, "/documents/all-1.txt")) == ([], "one")


@pytest.mark.parametrize("removed_before", [False, True])
def test_a_copy_that_another_borrows_from_is_told_of(site, settings, removed_before):
    lender = site.write("secret.xml", SECRET.replace("<pb/>", "<p xml:id='motto'>A motto</p>"))
    part = f"<xi:include {XI} href='secret.xml' xpointer='motto'/>"
    borrower = site.write("a.xml", tei(part))
    site.ingest()
    release("first")
    if removed_before:
        remove(["secret"])
    (warning,) = purge(["secret"])
    assert f"copy of {lender}, since {borrower} takes a part" in warning
    assert traces(settings.SITE.files)
    site.ingest(site.write("a.xml", tei("<p>A motto</p>")))
    assert traces(settings.SITE.files) == []
    assert purge(["secret"]) == []


def test_on_postgresql_with_a_release(postgresql, tmp_path):
    site = Installation(tmp_path / "site", database_url=postgresql.new_database())
    (files := tmp_path / "files").mkdir()
    (files / "secret.xml").write_text(SECRET, encoding="utf-8")
    (files / "b.xml").write_text(book(("", "one"), ("", "two")), encoding="utf-8")
    site.ingest(files, SAMPLE)
    site.run("release", "first")
    (files / "b.xml").unlink()
    (files / "c.xml").write_text(book(("", "one"), ("xml:id='v'", "two")), encoding="utf-8")
    assert site.ingest(files)["moved"] == [
        {"from": "/documents/b/pages/2/", "to": "/documents/b/pages/v/"}
    ]
    site.run("remove", "--purge", "secret")
    assert traces(site.home) == []
    with site.serving() as url:
        for address in (
            *("documents/b/pages/2/", "releases/first/documents/b/changes/", "sitemap.xml"),
            *("compare/?text=monita&text=monita-english", "collections/wrenfield-texts/"),
            *(
                "search?q=figas&version=P",
                "documents/monita/",
                "?sort=date",
                "entities/org/fratelli-lanterna",
            ),
        ):
            with urlopen(f"{url}/{address}") as response:
                assert response.status == 200
        with pytest.raises(HTTPError, match="410") as gone:
            urlopen(f"{url}/releases/first/documents/secret.txt")
        gone.value.close()
