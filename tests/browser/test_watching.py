from tests.sites import tei


def test_under_watch_the_open_page_shows_a_correction_and_keeps_its_place(
    installation, tmp_path, tab
):
    def save(word):
        lines = "".join(f"<p>Line {number}, {word}.</p>" for number in range(200))
        file.write_text(tei(f"<pb/>{lines}"), encoding="utf-8")

    (tmp_path / "files").mkdir()
    file = tmp_path / "files/a.xml"
    save("word0")
    # A font that came late would move the lines, and the browser would scroll to follow them.
    tab.route("**/*.woff2", lambda route: route.fulfill(status=204))
    with installation.serving(file, "--watch", command="publish") as url:
        for turn, path in enumerate(("/documents/a/#main", "/documents/a/pages/1/"), 1):
            tab.goto(url + path, wait_until="networkidle")
            tab.evaluate("scrollTo({top: 1500, behavior: 'instant'})")
            save(f"word{turn}")
            tab.get_by_text(f"Line 0, word{turn}.").wait_for(state="attached", timeout=60_000)
            tab.wait_for_load_state("networkidle")
            assert tab.evaluate("scrollY") == 1500, path
        assert tab.errors == []
        assert "reload.js" not in tab.request.get(f"{url}/accounts/login/").text()


def test_otherwise_no_page_asks(site, client):
    assert "reload.js" not in client.get("/").text
    assert client.get("/revision").status_code == 404
