import pytest


@pytest.fixture
def described(project):
    """The metadata of a file with these parts. `warnings` are those of the latest."""

    def read(titles="<title>T</title>", source="<p/>", profile="", body="<p>Text</p>", root=""):
        result = project.file(
            f"""<TEI xmlns="http://www.tei-c.org/ns/1.0" {root}><teiHeader><fileDesc>
            <titleStmt>{titles}</titleStmt><publicationStmt><p/></publicationStmt>
            <sourceDesc>{source}</sourceDesc></fileDesc><profileDesc>{profile}</profileDesc>
            </teiHeader><facsimile><surface/></facsimile><text><body>{body}</body></text></TEI>"""
        )
        read.warnings = result.warnings
        return result.documents[0].metadata

    return read
