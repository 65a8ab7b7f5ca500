"""Descriptions of manuscripts that never existed."""

from tests.sites import tei

SHELFMARK = """<msIdentifier><settlement>Wrenfield</settlement>
<repository>Minster Library</repository><idno>MS 7</idno></msIdentifier>"""

HERBAL = """<msDesc xml:id="herbal" xml:lang="en">
<msIdentifier><country key="GB"/><settlement>Wrenfield</settlement>
  <repository>Minster Library</repository><idno type="shelfmark">MS 7</idno>
  <altIdentifier type="former"><collection>Quill</collection><idno>B.2</idno></altIdentifier>
  <msName>The Wrenfield Herbal</msName></msIdentifier>
<msContents><summary>A herbal, with charms.</summary><textLang mainLang="la" otherLangs="enm"/>
  <msItem n="1"><locus from="1r" to="2r"/><author>Odo of Wrenfield</author>
    <title xml:lang="la">De herbis</title><textLang mainLang="la"/>
    <rubric>Incipit liber <del>lapidum</del> herbarum</rubric>
    <incipit defective="true"><locus>f. 1r</locus> Salvia cale<pb n="1v"/>facit</incipit>
    <explicit>et sanabitur</explicit><colophon>Odo scripsit <unclear/></colophon>
    <msItem n="1a"><locus>ff. 1v, 9r</locus><title xml:lang="grc">Περὶ βοτανῶν</title>
      <note>Copied from an <hi rend="italic">exemplar</hi> now lost.</note></msItem></msItem>
  <msItem n="2"><textLang mainLang="ar"/>
    <incipit><locus>Fol. 2r.</locus> بسم الله هذا كتاب الأعشاب والنبات</incipit></msItem>
  </msContents>
<physDesc><objectDesc form="codex"><supportDesc material="perg">
    <support>Stiff and yellow<note>Perhaps goat.</note>, with holes.</support>
    <extent><measure unit="leaves" quantity="12"/><dimensions type="leaf" unit="mm">
      <height>210</height><width atLeast="140" atMost="145"/></dimensions></extent>
    <collation><formula>1-2^6</formula></collation></supportDesc>
  <layoutDesc><layout columns="2" writtenLines="30 32"/></layoutDesc></objectDesc>
  <handDesc hands="1"><handNote xml:id="odo" scope="sole" script="textualis" medium="brown-ink">
    An upright hand.</handNote></handDesc>
  <decoDesc><decoNote type="initial">Green initials.</decoNote></decoDesc>
  <bindingDesc><binding contemporary="false" notBefore="1700" notAfter="1750"><p>Calf.</p></binding>
  </bindingDesc><sealDesc><seal n="1"><p>A wren, in red wax.</p></seal></sealDesc></physDesc>
<history><origin><origPlace>Ely</origPlace><origDate notBefore="1385" notAfter="1410"/></origin>
  <provenance when="1802">Owned by <persName role="fmo">Honoria Quill</persName>.</provenance>
  <acquisition>Bequeathed to the Minster.</acquisition></history>
<additional><listBibl><bibl><author>A. Marsh</author><title>Fenland Books</title>
  <biblScope unit="page" from="4" to="9"/></bibl></listBibl></additional>
<msPart><msIdentifier><idno>MS 7, flyleaves</idno></msIdentifier><p>From a missal.</p></msPart>
<msFrag><msIdentifier><repository>Tolby Hall</repository></msIdentifier><p>One strip.</p></msFrag>
</msDesc>"""

LEAVES = """<pb n="1r"/><p>Salvia calefacit.</p><pb n="1v"/><p>Ruta siccat.</p>
<pb n="2r"/><p>Et sanabitur.</p>"""

STATEMENTS = """<encodingDesc><projectDesc><p>Herbals of the fens.</p></projectDesc>
<samplingDecl><p>Charms are left out.</p></samplingDecl>
<editorialDecl><normalization method="silent"><p>U and v are told apart.</p></normalization>
<hyphenation eol="none"/></editorialDecl></encodingDesc>
<profileDesc><handNotes><handNote medium="pencil">A reader of about 1900.</handNote></handNotes>
</profileDesc><revisionDesc><change when="2021-03-04" who="#am">Read against the film.</change>
</revisionDesc>"""


def described(sources, body="<p/>", **parts):
    """A TEI file with this in its `sourceDesc`."""
    return tei(body, **parts).replace("<sourceDesc><p/>", f"<sourceDesc>{sources}")


def manuscript(content="", identifier=SHELFMARK, id=""):
    attribute = f' xml:id="{id}"' * bool(id)
    return f"<msDesc{attribute}>{identifier}{content}</msDesc>"


def corpus(header, *members):
    """`header` is a TEI file whose header becomes that of the corpus."""
    opening = header.partition("</teiHeader>")[0].replace("<TEI ", "<teiCorpus ")
    return f"{opening}</teiHeader>{''.join(members)}</teiCorpus>"
