"""Lost letters, gaps, and characters that a file only points to."""

import pytest

from edition.source.passages import Layer
from tests.sites import tei


@pytest.mark.parametrize(
    ("restored", "diplomatic", "searched"),
    [
        ("<supplied reason='lost'>rt</supplied>", "po[..]us", "portus"),
        ("<supplied reason='illegible'>r</supplied>t", "po[.]tus", "portus"),
        ("<damage><supplied>rt</supplied></damage>", "po[..]us", "portus"),
        ("<supplied reason='lost'>r<ex>t</ex></supplied>", "po[.]us", "porus"),
        ("<supplied reason='omitted'>rt</supplied>", "pous", "pous"),
    ],
)
def test_lost_letters_keep_their_place(project, restored, diplomatic, searched):
    result = project.body(f"<p>po{restored}us</p>")
    assert result.text() == "portus"
    assert (result.text(Layer.DIPLOMATIC), result.text(Layer.UNBROKEN)) == (diplomatic, searched)


@pytest.mark.parametrize(
    ("body", "reading"),
    [
        ("po<gap/><gap unit='character'/>us", "po…us"),
        ("<w>po<gap><desc>hole</desc></gap><unclear>u</unclear>s</w>", "po…us"),
        ("po<gap/>\n<lb break='no'/>us", "po…us"),
        ("po\n<lb break='no'/><gap/>us", "po…us"),
        ("po<gap/><lb/>us", "po us"),
        ("po<gap unit='word'/>us", "po us"),
        ("po,<gap/>us <gap/> et<gap/>.", "po, us et."),
    ],
)
def test_a_gap_in_a_word_neither_closes_nor_parts_it(project, body, reading):
    assert project.body(f"<p>{body}</p>").text() == reading


@pytest.mark.parametrize(
    ("declaration", "reading"),
    [
        ("<mapping>U+0070 U+0304</mapping>", "ap̄b"),
        ("<mapping>U+1D510</mapping>", "a𝔐b"),
        ("<mapping>u+0070u+0071</mapping>", "apqb"),
        ("<unicodeProp name='Name' value='LATIN SMALL LETTER THORN'/>", "aþb"),
        ("<mapping>U+001E</mapping>", "a□b"),
        ("<desc>A loop</desc>", "a□b"),
    ],
)
def test_an_empty_g_is_always_a_character(project, declaration, reading):
    header = f"<charDecl><char xml:id='x'>{declaration}</char></charDecl>"
    result = project.body("<p>a<g ref='#x'/>b</p>", header=header)
    assert result.text() == reading
    assert result.warnings["unknown-sign"] == reading.count("□")


def test_a_mark_for_a_line_end_is_no_character(project):
    assert project.body("<p>har<g ref='char:EOLhyphen'/>bour</p>").text() == "harbour"
    assert project.body("<p>har<g ref='#typoHyphen'/><lb/>bour</p>").text() == "harbour"


@pytest.mark.parametrize("pointer", ["lists/signs.xml#x", "sign:x"])
def test_a_sign_may_be_declared_in_another_file(project, pointer):
    declaration = "<charDecl><char xml:id='x'><mapping>þ</mapping></char></charDecl>"
    signs = project.write("lists/signs.xml", tei("<p/>", header=declaration))
    prefix = "<prefixDef ident='sign' matchPattern='(.)' replacementPattern='lists/signs.xml#$1'/>"
    result = project.body(f"<p><g ref='{pointer}'/>at</p>", header=prefix)
    assert result.text() == "þat"
    assert signs in result.reading.tree.files, "so that a rebuild has it"


def test_no_declaration_is_read_from_outside_the_folder(project):
    declaration = "<charDecl><char xml:id='x'><mapping>þ</mapping></char></charDecl>"
    project.write("../outside.xml", tei("<p/>", header=declaration))
    assert project.body("<p><g ref='../outside.xml#x'/>at</p>").text() == "□at"
