"""What alignment warns of."""

from edition.source.problems import Concern

NO_IMAGE = Concern(
    "page-without-image",
    'Name the image in the page break, as in <pb facs="f1.jpg"/>, and give its folder as a PATH.',
)
PAIRED_BY_ORDER = Concern(
    "images-paired-by-order",
    'Check the result, or name each image in its page break, as in <pb facs="f1.jpg"/>.',
)
LINE_NOT_FOUND = Concern(
    "line-not-found",
    "Its text is published without a place on the image. If there are many, check that this is "
    "the page's image, point the first lb to a zone, or take the lines from ALTO or "
    "PAGE with --lines.",
)
ZONES_REPLACED = Concern(
    "zones-replaced",
    "The aligned copy has only the new zones, and no sourceDoc. Your own file is unchanged.",
)
LINES_NOT_GIVEN = Concern(
    "lines-not-given",
    "The lines were found on the image instead. Call the ALTO or PAGE file after its image.",
)
PAGES_IGNORED = Concern(
    "page-files-ignored",
    "Use their lines with --lines. To align their text, make it TEI with `bifolium convert`.",
)
