"""From a letter to the next, to its sender, and to all that she wrote, on a phone."""

from tests.accessibility import assert_accessible
from tests.entities.letters.files import ADA, PEOPLE, context, letter


def test_a_reader_follows_a_correspondence(installation, open_tab, tmp_path):
    hedged = f'{ADA}<persName cert="low">Cy</persName><placeName ref="#ely">[Ely]</placeName>'
    lost = f"https://marsh.example/{'long' * 20}"
    files = {
        "people": PEOPLE,
        "first": letter(title="First", when="1850"),
        "second": letter(hedged, when="1851", more=context(prev="first.xml", next=lost)),
    }
    (folder := tmp_path / "letters").mkdir()
    for name, text in files.items():
        (folder / f"{name}.xml").write_text(text, encoding="utf-8")
    tab = open_tab(viewport={"width": 320, "height": 640})
    steps = {
        "Next letter": "**/documents/second/",
        "Ada": "**/entities/person/ada",
        "Show all letters sent": "**/?sender=*",
    }
    with installation.serving(folder, command="publish") as url:
        tab.goto(f"{url}/documents/first/")
        for name, address in steps.items():
            tab.get_by_role("link", name=name).click()
            tab.wait_for_url(address)
            assert_accessible(tab)
            assert tab.evaluate("document.documentElement.scrollWidth") <= 320
        tab.get_by_label("Correspondent").select_option(label="Cy")
        tab.get_by_role("button", name="Show").click()
        tab.get_by_text("1 document · Letters from or to Cy · Letters from Ada Marsh").wait_for()
        assert (tab.errors, tab.outside) == ([], [])
