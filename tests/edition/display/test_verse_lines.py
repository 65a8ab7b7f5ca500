from tests.edition.display.composed import diplomatic, lines, reading

PROSE = [
    "The captain came ashore at dawn and asked",
    "for the brazier, who had long been blind in",
    "Syracuse, and was shown to the little shop",
    "by the harbour.",
    "There he found the daughter at her bench",
    "with a file in her hand and no good humour.",
]


def region(source_lines):
    return "<ab>" + "".join(f"<lb/>{line}" for line in source_lines) + "</ab>"


def test_prose_runs_on_until_a_short_line():
    assert lines(reading("<pb/>" + region(PROSE))) == [" ".join(PROSE[:4]), " ".join(PROSE[4:])]


def test_the_diplomatic_text_keeps_every_line():
    assert lines(diplomatic("<pb/>" + region(PROSE))) == PROSE


def test_capitals_show_verse_and_a_turnover_rejoins_its_line():
    verse = ["Now sleeps the town,", "The galley lies at anchor in the", "bay,", "And I", "Sit up."]
    assert lines(reading(region(verse))) == [verse[0], " ".join(verse[1:3]), *verse[3:]]


def test_rhymes_show_verse_without_capitals():
    verse = ["or oez une auenture", "dune fille sage et pure", "qui les estoiles contoit"]
    verse += ["quant ses peres se dormoit", "le ciel en sa main porta", "et nului ne le conta"]
    assert lines(reading(region(verse))) == verse


def test_a_heading_line_stands_by_itself():
    text = reading('<ab><lb/>he left.<hi rend="HeadingLine"><lb/>ISAURA.</hi><lb/>so be it</ab>')
    assert lines(text) == ["he left.", "ISAURA.", "so be it"]


def test_a_sentence_goes_on_in_the_next_region():
    text = reading(f"<pb/>{region(PROSE[:1])}<pb/>{region(PROSE[1:2])}")
    assert lines(text) == [" ".join(PROSE[:2])]


def test_an_editors_paragraph_runs_on():
    assert lines(reading("<pb/><p>One<lb/>Two<lb/>Three</p>")) == ["One Two Three"]


def test_a_milestone_begins_a_paragraph():
    surface = """<sourceDoc><surface><zone type="main"><line>One.</line>
    <milestone unit="tei:p"/><line>Two.</line></zone></surface></sourceDoc>"""
    assert [lines(p) for p in reading("", pages=surface).iter("p")] == [["One."], ["Two."]]
