"""The warnings that reading TEI can give."""

from edition.source.problems import Concern

AMBIGUOUS_IMAGE = Concern(
    "ambiguous-image", "The first is shown. To choose, give the image's path in the file."
)
BAD_COPY = Concern(
    "bad-copy", "The element is published empty. Correct its @copyOf, or write its text out."
)
BAD_DECLARATION = Concern(
    "bad-citation-declaration",
    "References are made from what the text numbers instead. Correct the refsDecl.",
)
BAD_FORMULA = Concern("bad-formula", "Its TeX is shown as it is written, and not set as a formula.")
BAD_GEOMETRY = Concern(
    "bad-geometry", "The zone is kept without these coordinates. Write them as numbers of pixels."
)
BAD_PREFIX = Concern(
    "bad-prefix", "Pointers with this prefix are read as plain ids. Correct its matchPattern."
)
BETA_CODE = Concern(
    "beta-code",
    "Nothing to do: it is published in Greek letters, also in the TEI that readers download.",
)
BROKEN_IMAGE = Concern("broken-image", "A stand-in is shown. Replace the file and ingest again.")
DANGLING_POINTER = Concern(
    "dangling-pointer",
    "The text is kept, but without its place on an image. Correct the pointer or the id, or add"
    " the facsimile. For a page, an image that is named after the id is enough.",
)
DUPLICATE_ID = Concern("duplicate-id", "Give each element an xml:id of its own.")
EARLY_BREAK = Concern(
    "early-break",
    'The right words were joined. break="no" belongs on the lb that stands inside the word.',
)
EMPTY_DOCUMENT = Concern(
    "empty-document", "It has neither text nor pages, so there is nothing to publish."
)
IMAGE_NOT_FOUND = Concern(
    "image-not-found", "Put the image beside the file or in a folder near it, and ingest again."
)
IMAGE_SIZE_UNKNOWN = Concern(
    "image-size-unknown",
    "Zones may be drawn in the wrong places. For IIIF images, run ingest with --fetch-sizes. For"
    " others, give each page a graphic with a width and a height, or use copies of the images.",
)
INCLUDE_NOT_FOUND = Concern(
    "include-not-found", "The rest was read. Put the file in place, or correct its name."
)
INFERRED_LACUNA = Concern(
    "inferred-lacuna",
    "That witness's own text leaves out what it may lack. To say exactly where it stops and goes"
    " on, add lacunaStart and lacunaEnd, or witStart and witEnd.",
)
UNPLACED_ENTRY = Concern(
    "unplaced-entry",
    "It is shown where it stands in the file, and no witness's text has its reading. Correct its"
    " @from, @to or @loc.",
)
MISSING_NUMBER = Concern(
    "missing-number",
    "Its text is published. A division is cited by its position if its verses need that, and"
    " otherwise only as part of what it stands in. Give it an @n.",
)
REPEATED_NUMBER = Concern(
    "repeated-number",
    "Both are published, and the later is cited with ~2 after its number. Correct its @n.",
)
UNEDITED_LINE = Concern(
    "line-missing-from-body",
    'They are shown on their page and found in the scope "unedited". To make them part of the'
    " text, point to them from the body.",
)
UNHONOURED_MARKUP = Concern(
    "unhonoured-markup",
    "The text around it is published, but what this markup says about the text is not shown."
    " It stays in the TEI that readers can download.",
)
UNKNOWN_ELEMENT = Concern(
    "unknown-element",
    "Its content is published as ordinary text. To have it read as an element of TEI, name that"
    ' under [elements] in bifolium.toml, as in "x:remark" = "note".',
)
UNKNOWN_SIGN = Concern(
    "unknown-sign",
    "□ is shown in its place. Put the character into the g, or give it a mapping in charDecl.",
)
UNKNOWN_LABEL = Concern(
    "unknown-label",
    "Such zones count as main text. To change that, list the label under [roles] in bifolium.toml.",
)
UNUSED_SURFACE = Concern(
    "unused-surface", "No text of the file points to it. Add a pb with @facs to publish it."
)
