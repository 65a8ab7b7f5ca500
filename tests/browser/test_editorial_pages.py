import subprocess

from playwright.sync_api import expect

from tests.accessibility import assert_accessible
from tests.browser.waiting import follow, wait_for_page
from tests.sites import eventually, free_port, kill_with_children, tei, wait_for

PAGE = """# Principles
A note[^1] and [a link](doc:a), [another](doc:absent) and [a drawing](a.svg).

## Sigla
| Siglum | Shelfmark |
| --- | --- |
| P | `{long}` |

## Hands
![A line](a.svg "A caption")

## Spelling
    {long}

[^1]: The note.
""".format(long="x" * 120)
DRAWING = """<svg xmlns="http://www.w3.org/2000/svg" width="90" height="9"><path d="M0 0h90"/>
<script>document.documentElement.setAttribute("data-ran", "")</script></svg>"""


def test_a_dozen_pages_on_a_desk_and_a_phone_under_watch(installation, tmp_path, tab):
    def save(name, text):
        (installation.home / "about" / name).write_text(text, encoding="utf-8")

    (tmp_path / "files").mkdir()
    (tmp_path / "files/a.xml").write_text(tei("<pb/><p>Text</p>"), encoding="utf-8")
    (installation.home / "about").mkdir(parents=True)
    save("principles.md", PAGE)
    save("principles.ar.md", "# المبادئ\n\nنص قصير[^1]\n\n[^1]: حاشية")
    save("a.svg", DRAWING)
    for number in range(11):
        save(
            f"z{number}.md", f"# On the history and the transmission of the letters, part {number}"
        )
    port, log = free_port(), tmp_path / "log"
    url = f"http://127.0.0.1:{port}"
    with log.open("w") as output:
        server = installation.start(
            *("publish", tmp_path / "files", "--watch", "--port", port),
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
    try:
        wait_for(f"{url}/health", server)
        assert log.read_text("utf-8").count("line 2: the link “doc:absent”") == 1
        for path in ("/about/principles/ar/", "/about/principles/"):
            tab.goto(url + path)
            tab.get_by_text("About", exact=True).click()
            assert_accessible(tab)

        tab.set_viewport_size({"width": 320, "height": 568})
        for path in ("/about/principles/", "/documents/a/pages/1/"):
            tab.goto(url + path)
            wait_for_page(tab)
            assert tab.locator(".masthead").bounding_box()["height"] < 100
            tab.get_by_text("About", exact=True).click()
            assert tab.evaluate("document.documentElement.scrollWidth") <= 320
            follow(tab.get_by_role("link", name="part 10"))
            expect(tab).to_have_url(f"{url}/about/z10/")

        save("z10.md", "Corrected, with [a slip](doc:slip).")
        expect(tab.locator(".editorial")).to_have_text("Corrected, with a slip.")
        eventually(lambda: "z10.md, line 1: the link “doc:slip”" in log.read_text("utf-8"))
        assert (tab.errors, tab.outside) == ([], [])

        tab.goto(f"{url}/about/a.svg")
        assert tab.locator("svg").get_attribute("data-ran") is None
    finally:
        kill_with_children(server)
        server.wait()
