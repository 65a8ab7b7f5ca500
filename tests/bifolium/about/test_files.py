import pytest

from tests.systems import WINDOWS


def test_a_file_is_published_while_a_page_leads_to_it(about, client):
    about.write("img/a.png", b"picture")
    about.write("draft.docx", b"private")
    assert about.show("![A](./IMG/a.png)").xpath(".//img/@src") == ["/about/img/a.png"]
    response = client.get("/about/img/a.png")
    assert (response["Content-Type"], response.getvalue()) == ("image/png", b"picture")
    again = client.get("/about/img/a.png", headers={"If-None-Match": response["ETag"]})
    assert again.status_code == 304
    assert {client.get(f"/about/{name}").status_code for name in ("draft.docx", "a.md")} == {404}
    about.show("No picture")
    assert client.get("/about/img/a.png").status_code == 404


@pytest.mark.parametrize(
    ("name", "kind", "disposition"),
    [
        ("a.svg", "image/svg+xml", "inline"),
        ("a.html", "application/octet-stream", "attachment"),
        ("a.js", "application/octet-stream", "attachment"),
    ],
)
def test_no_file_may_run(about, client, name, kind, disposition):
    about.write(name, "<script>a()</script>")
    [(url, _)] = about.links(f"[]({name})")
    response = client.get(url)
    assert response.getvalue() == b"<script>a()</script>"
    assert response["Content-Type"] == kind
    assert response["Content-Disposition"].startswith(disposition)
    assert "sandbox" in response["Content-Security-Policy"]


def test_nothing_outside_the_folder_is_reached(about, client):
    outside = about.write("../secret.png", "secret").resolve()
    about.write(".git/secret.png", "secret")
    about.write("img/.secret.png", "secret")
    names = [
        *("../secret.png", "%2e%2e/secret.png", "%252e%252e/secret.png", "img/../../secret.png"),
        *(r"..\\secret.png", r"C:\\secret.png", r"\\\\host\\secret.png", "/about/../secret.png"),
        *(".git/secret.png", "img/.secret.png", outside.as_posix(), "about:../secret.png"),
        "x" * 5000 + ".png",
    ]
    if not WINDOWS:
        (about.folder / "link.png").symlink_to(outside)
        (about.folder / "up").symlink_to(outside.parent)
        (about.folder / "hidden.png").symlink_to(about.folder / ".git/secret.png")
        (about.folder / "loop.png").symlink_to("loop.png")
        (about.folder / "b.md").symlink_to(outside)
        names += ["link.png", "up/secret.png", "hidden.png", "loop.png", "b.md"]
    for name in names:
        assert about.show(f"[a]({name}) ![b]({name})").xpath(".//a | .//img") == [], name
        assert len([w for w in about.warnings() if w.startswith("a.md")]) == 2, name
        assert client.get(f"/about/{name}").status_code == 404, name
    assert client.get("/about/b/").status_code == 404


@pytest.mark.parametrize("typed", ["https://example.org/a.png", "data:image/png;base64,A", "a.tif"])
def test_a_picture_that_cannot_be_shown_gives_its_description(about, typed):
    about.write("a.tif", "")
    text = about.show(f"![A seal]({typed})")
    assert (text.xpath(".//img"), text.text_content().strip()) == ([], "A seal")
    assert about.warnings()[0].startswith(f"a.md, line 1: the picture “{typed}”")


@pytest.mark.skipif(WINDOWS, reason="symbolic links need a privilege on Windows")
def test_the_folder_may_itself_be_a_link(about, site, client):
    site.write("a.png", "picture")
    about.folder.symlink_to(site.project)
    assert client.get(about.show("![](a.png)").xpath(".//img/@src")[0]).getvalue() == b"picture"
