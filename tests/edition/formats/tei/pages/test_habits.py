"""Warnings about pages that have one cause, which the report says once."""

SURFACE = '<facsimile><surface xml:id="s"/></facsimile>'


def habits(result):
    return [(notice.concern.kind, notice.habit) for notice in result.reading.tree.notices]


def test_pointers_to_a_facsimile_that_is_not_there_are_a_habit_and_a_wrong_id_is_not(project):
    habit = "the text points to pages or zones, but its file has no facsimile"
    body = '<pb facs="#f1"/><lb facs="#l1"/>a'
    assert habits(project.body(body)) == [("dangling-pointer", habit)] * 2
    assert habits(project.body(body, SURFACE)) == [("dangling-pointer", "")] * 2


def test_such_a_pointer_is_no_fault_if_it_names_an_image(project):
    project.picture("f0007.jpg")
    result = project.body('<pb facs="#f0007"/>a')
    assert (result.pages[0].image.name, habits(result)) == ("f0007.jpg", [])


def test_why_images_are_missing_or_have_no_size(project):
    body = '<pb facs="a.jpg"/>a<pb facs="tcp:1:2"/>b<pb facs="https://example.org/get?p=1"/>c'
    assert [habit for _, habit in habits(project.body(body))] == [
        "there is no image at all in the folder project",
        "no prefixDef says where the images that begin with tcp: are",
        "no size is given for the images at example.org, which are not IIIF",
    ]
    project.picture("other.jpg")
    assert habits(project.body('<pb facs="a.jpg"/>a')) == [("image-not-found", "")]


def test_a_link_that_names_no_file_and_leads_nowhere_is_reported(project):
    body = """<p xml:id="p" corresp="#there"><s corresp="src:s1">a</s> <s corresp="b.xml#s2">b</s>
        <s corresp="#p">c</s> <persName corresp="list.xml#ada">Ada</persName></p>"""
    (notice,) = project.body(body).reading.tree.notices
    assert (notice.concern.kind, notice.times) == ("unhonoured-markup", 1)
