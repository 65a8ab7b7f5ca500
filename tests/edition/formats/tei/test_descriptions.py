from tests.sites import tei

SHELFMARK = "<msIdentifier><idno>MS 7</idno></msIdentifier>"
PAGES = "<facsimile><surface/></facsimile>"


def described(project, description, body="<p/>", pages=""):
    source = f"<sourceDesc><msDesc>{description}</msDesc>"
    return project.file(tei(body, pages=pages).replace("<sourceDesc><p/>", source))


def test_a_file_that_is_only_a_description_is_not_called_empty(project):
    result = described(project, SHELFMARK)
    assert (result.documents, result.warnings) == ([], {"unpublished-description": 1})
    assert result.reading.tree.notices[0].detail == "MS 7"


def test_beside_pages_only_a_full_description_is_missed_and_beside_a_text_none(project):
    full = f"{SHELFMARK}<history><p>Bought at Ely.</p></history>"
    assert described(project, full, pages=PAGES).warnings == {"unpublished-description": 1}
    assert not described(project, SHELFMARK, pages=PAGES).warnings
    assert not described(project, full, "<p>Text.</p>").warnings
