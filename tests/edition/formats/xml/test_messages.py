"""A refusal says where and why, in words that an editor can act on."""

import pytest

from edition.formats.discovery import discover
from edition.formats.xml import parse_bytes
from edition.source.problems import RefusalError


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("<a>\nsalt & bread</a>", 2, "write it as &amp;"),
        ("<a>\r\r<b n='?a=1&b=2'/></a>", 3, "write it as &amp;"),
        ("<a>\n1 < 2</a>", 2, "as &lt;"),
        ("<a>\nx <y z</a>", 2, "as &lt;"),
        ("<a>\n<hi>\n</a>", 3, "</a> comes where <hi> from line 2 is still open"),
        ("<a>\n<me:w/></a>", 2, 'add xmlns:me="…"'),
        ("<a>\n<b x:n='1'/></a>", 2, "the prefix x: is not declared"),
        ("<a>\none\vtwo</a>", 2, r"control character \(U\+000B\) stands after “one”"),
        ("<a>\n<b n='\0'/></a>", 2, r"U\+0000"),
        ("<a>\n&#12;</a>", 2, "no character that XML allows"),
        ("<a>\n<b n=“1”/></a>", 2, "straight quotation marks"),
        ("<a>\n<b n='1' n='2'/></a>", 2, "the attribute n twice"),
        ("<a>\n<b n='1'm='2'/></a>", 2, "a space is missing"),
        ("<a>\n<b n='1/></a>", 2, "closing quotation mark"),
        ("<a>\n<!-- a -- b --></a>", 2, "has -- in it"),
        ("<a/>\n<a/>", 2, "follows the last closing tag"),
        ("<a>\n<p>and th", 2, "<p> from line 2 is still open; the file may have been cut off"),
        ("<a>\n<p n='", 2, "in the middle of a tag"),
        ("<?xml version='1.0'?>\n", 1, "ends before its first element"),
        ("", 1, "the file is empty"),
        ("\ufeff \n", 1, "the file is empty"),
        ("Dear sister", 1, "plain text"),
        ("\nWarning: <a/>", 2, "“Warning: <a/>” stands where"),
        ("<!DOCTYPE a [\n<!ENTITY b 'c'>\n<a/>", 3, "the DOCTYPE lacks"),
    ],
)
def test_a_slip_is_explained(tmp_path, content, line, cause):
    with pytest.raises(RefusalError, match=f"line {line}: not well-formed XML: .*{cause}"):
        parse_bytes(content.encode(), tmp_path / "a.xml")


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("a.docx", b"PK\x03\x04\x14\0[Content_Types].xml", "a Word or Office file"),
        ("a.pdf", b"%PDF-1.7\n\xe2\xe3", "a PDF"),
        ("a.xml", b"\xff\xd8\xff\xe0", "an image"),
        ("a.html", b"<!doctype html>\n<html><p>a<br>b", "a web page"),
        ("a.html", b"<!DOCTYPE html>\n<html><p>a&nbsp;b</p></html>", "a web page"),
    ],
)
def test_a_file_of_another_format_is_called_what_it_is(tmp_path, name, content, kind):
    (tmp_path / name).write_bytes(content)
    found = discover([tmp_path / name], tmp_path / "scratch")
    (said,) = [r.cause for r in found.refusals] + [notice.detail for notice in found.notices]
    assert kind in said
