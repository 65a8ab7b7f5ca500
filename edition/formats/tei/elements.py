"""How each element of TEI is treated in a text. Tests hold this table against schema and manual."""

from enum import Enum, auto


class Treatment(Enum):
    DIVISION = auto()
    BLOCK = auto()
    RECORD_BLOCK = auto()
    """A block whose children are fields."""
    RECORD = auto()
    """The same, within a line."""
    FIELD = auto()
    """Two of these side by side are two words, though no space stands between them."""
    INLINE = auto()
    SET_OFF = auto()
    """It parts words, though it may stand in the middle of a paragraph."""
    TOKEN = auto()
    FORK = auto()
    """It holds alternatives, and the white space between them is indentation."""
    ALTERNATIVE = auto()
    INTERVENTION = auto()
    """A scribe's or an editor's, which decides the layers of its text."""
    NOTE = auto()
    PARATEXT = auto()
    MILESTONE = auto()
    SIGN = auto()
    """It stands for something that has no letters."""
    EMBEDDED = auto()
    """It holds another notation than TEI."""
    NOT_TEXT = auto()
    HEADER = auto()
    """It has its place in the header, or around the text."""


_TABLE = {
    Treatment.DIVISION: "div div1 div2 div3 div4 div5 div6 div7",
    Treatment.BLOCK: """ab abstract accMat acquisition additions addrLine annotationBlock argument
        back binding bindingDesc body byline calendar calendarDesc castGroup castItem castList cell
        change closer collation condition constraintDecl custEvent custodialHist dateline decoDesc
        decoNote docEdition docImprint docTitle eg entry entryFree epigraph epilogue exemplum
        floatingText foliation front group handDesc handNote handNotes head headItem headLabel
        history hom imprimatur item l layout layoutDesc lg list listBibl listChange listEvent
        listForest listNym listObject listOrg listPerson listPlace listRef listRelation listWit
        musicNotation notatedMusic opener origin p performance post postscript prologue provenance
        recordHist remarks row salute scriptDesc scriptNote seal sealDesc sense set signed source
        sp spGrp speaker summary superEntry support surrogates table text titlePage titlePart
        trailer typeDesc typeNote u witness""",
    Treatment.RECORD_BLOCK: """additional adminInfo attDef attList availability broadcast classSpec
        constraintSpec correspAction correspContext correspDesc dataSpec elementSpec equipment event
        fileDesc forest graph langUsage macroSpec moduleSpec msContents msDesc msFrag msItem
        msItemStruct msPart nym object objectDesc org particDesc person personGrp persona physDesc
        place profileDesc recording recordingStmt relation schemaSpec scriptStmt setting settingDesc
        specGrp specList supportDesc textClass textDesc tree valItem valList""",
    Treatment.RECORD: """address altIdentifier analytic arc biblFull biblStruct climate dimensions
        eLeaf eTree editionStmt iNode imprint keywords langKnowledge leaf location locusGrp monogr
        msIdentifier node notesStmt objectIdentifier population publicationStmt relatedItem respStmt
        root seriesStmt sourceDesc state terrain titleStmt trait triangle""",
    Treatment.FIELD: """activity actor addName affiliation age altIdent author authority bibl
        biblScope birth bloc case catchwords channel cit citedRange classCode collection colloc
        colophon constitution country creation date death def depth derivation dictScrap dim
        distributor district domain edition editor education email etym eventName explicit extent
        factuality faith filiation finalRubric floruit forename form funder gen genName gender geo
        geogFeat geogName gram gramGrp height heraldry hyph iType idno incipit institution
        interaction lang langKnown language lbl licence locale locus material measure measureGrp
        meeting mood msName name nameLink nationality num number objectName objectType occupation
        offset orgName origDate origPlace orth per persName persPronouns placeName pos postBox
        postCode preparedness principal pron pubPlace publisher purpose quote region repository
        residence resp role roleName rubric s secFol series settlement sex signatures socecStatus
        sponsor stamp street stress subc surname syll textLang time title tns unit usg valDesc
        watermark width xr""",
    Treatment.INLINE: """att c cl code damage distinct ellipsis emph foreign gi gloss hi ident line
        m mentioned oRef pRef phr ptr q rb ref retrace rhyme rs ruby said seg soCalled surface
        surfaceGrp tag term unclear val writing zone""",
    Treatment.SET_OFF: """camera caption docAuthor docDate incident kinesic label roleDesc sound
        stage tech view vocal""",
    Treatment.TOKEN: "pc w",
    Treatment.FORK: "app choice listApp mod rdgGrp subst",
    Treatment.ALTERNATIVE: "abbr corr expan lem orig rdg reg sic",
    Treatment.INTERVENTION: "add am del ex metamark restore secl supplied surplus",
    Treatment.NOTE: "desc figDesc figure index note noteGrp rt wit witDetail",
    Treatment.PARATEXT: "fw",
    Treatment.MILESTONE: """addSpan anchor cb damageSpan delSpan divGen gb lacunaEnd lacunaStart lb
        milestone move pb redo shift undo witEnd witStart""",
    Treatment.SIGN: "caesura g gap graphic handShift media pause space",
    Treatment.EMBEDDED: "egXML formula",
    Treatment.NOT_TEXT: """alt altGrp alternate anyElement attRef binary binaryObject catRef
        certainty classRef classes constraint content dataFacet dataRef datatype default defaultVal
        elementRef empty equiv f fLib fs fvLib interleave interp interpGrp join joinGrp link linkGrp
        listTranspose macroRef memberOf model modelGrp modelSequence moduleRef numeric
        outputRendition param paramList paramSpec path precision respons sequence span spanGrp
        specDesc specGrpRef string substJoin symbol textNode timeline transpose vAlt vColl vLabel
        vMerge vNot when""",
    Treatment.HEADER: """TEI annotation appInfo application bicond cRefPattern catDesc category char
        charDecl citeData citeStructure classDecl cond conversion correction editorialDecl
        encodingDesc fDecl fDescr facsimile fsConstraints fsDecl fsDescr fsdDecl fsdLink geoDecl
        glyph hyphenation if iff interpretation listAnnotation listPrefixDef localProp mapping
        metDecl metSym namespace normalization prefixDef projectDesc punctuation quotation refState
        refsDecl rendition revisionDesc samplingDecl schemaRef segmentation sourceDoc standOff
        stdVals styleDefDecl tagUsage tagsDecl taxonomy teiCorpus teiHeader then transcriptionDesc
        unicodeProp unihanProp unitDecl unitDef vDefault vRange variantEncoding xenoData""",
}

TEI_ELEMENTS = {name: kind for kind, names in _TABLE.items() for name in names.split()}

# Menota's forms of a token, which other projects have in namespaces of their own.
LEVELS = frozenset(("norm", "dipl", "facs", "pal"))
EXTENSIONS = {
    **dict.fromkeys(LEVELS, Treatment.ALTERNATIVE),
    "punct": Treatment.TOKEN,
    "textSpan": Treatment.MILESTONE,
    "math": Treatment.EMBEDDED,
    "svg": Treatment.EMBEDDED,
}
TREATMENTS = TEI_ELEMENTS | EXTENSIONS

# In the settings, it stands for no element: the content is not published.
OMITTED = "none"

# What these say does not reach the site, though any text around or in them does.
UNHONOURED = frozenset(
    """addSpan alt altGrp binaryObject damageSpan divGen eTree forest fs graph interp interpGrp join
    joinGrp media move shift span spanGrp timeline tree""".split()
)

# These may name a person, a place, a work or a date, however they are otherwise treated.
MENTIONS = frozenset(
    """addName author bibl bloc country date district docAuthor forename geogName name objectName
    orgName origDate origPlace persName placeName pubPlace publisher region role roleName rs said
    settlement signed sp speaker surname title u""".split()
)
# Those that Bifolium itself puts around words.
NAMES = ("date", "objectName", "orgName", "persName", "placeName")
# The `@resp` of one that it only proposes.
PROPOSED = "#bifolium"


def treated_as(*kinds: Treatment) -> frozenset[str]:
    return frozenset(name for name, kind in TREATMENTS.items() if kind in kinds)


DIVISIONS = treated_as(Treatment.DIVISION)
BLOCKS = treated_as(Treatment.DIVISION, Treatment.BLOCK, Treatment.RECORD_BLOCK)
RECORDS = treated_as(Treatment.RECORD, Treatment.RECORD_BLOCK)
FIELDS = treated_as(Treatment.FIELD, Treatment.RECORD) | {"w"}
# An `app` and its readings stand aside too, unless they are the text: see `text/entries.py`.
ASIDES = treated_as(Treatment.NOTE, Treatment.PARATEXT) | {"app", "lem", "rdg"}
# What may have a counterpart in another text. The `@corresp` of a name or a note means otherwise.
TIED = DIVISIONS | frozenset(
    """ab anchor argument back body cb cell cl closer dateline entry epigraph front head item l
    label lb lg line list milestone opener p pb phr postscript q quote row s salute seg sp stage
    table text titlePart trailer u w""".split()
)
SILENT = treated_as(Treatment.NOT_TEXT, Treatment.HEADER)
