"""Names that are stored in English, or as keys, in the reader's language.

Only those that Bifolium gave are translated. What a source says in the same place stays as it is.
"""

from django.utils.translation import gettext, gettext_noop, pgettext

from edition.source.messages import pgettext_noop

# Of sections, parts, versions and credits, and a remark of the apparatus.
_LABELS = {
    gettext_noop("Front matter"),
    gettext_noop("Back matter"),
    gettext_noop("Apparatus"),
    gettext_noop("Bibliography"),
    gettext_noop("Commentary"),
    gettext_noop("Translation"),
    gettext_noop("Palaeographic"),
    gettext_noop("Facsimile"),
    gettext_noop("Diplomatic"),
    gettext_noop("Normalised"),
    gettext_noop("Principal researcher"),
    gettext_noop("Funder"),
    gettext_noop("Sponsor"),
    gettext_noop("Transcription"),
    # Translators: In the apparatus, before the sigla of the witnesses.
    gettext_noop("struck out in"),
}
# For each context, the values that Bifolium knows. A site may translate others of its files.
_KNOWN = (
    pgettext_noop("unit", "Act"),
    pgettext_noop("unit", "Article"),
    pgettext_noop("unit", "Book"),
    pgettext_noop("unit", "Chapter"),
    pgettext_noop("unit", "Face"),
    pgettext_noop("unit", "Fragment"),
    pgettext_noop("unit", "Letter"),
    pgettext_noop("unit", "Page"),
    pgettext_noop("unit", "Part"),
    pgettext_noop("unit", "Poem"),
    pgettext_noop("unit", "Scene"),
    pgettext_noop("unit", "Section"),
    pgettext_noop("unit", "Speech"),
    pgettext_noop("unit", "Stanza"),
    pgettext_noop("unit", "Volume"),
    pgettext_noop("zone type", "CustomZone"),
    pgettext_noop("zone type", "DamageZone"),
    pgettext_noop("zone type", "DigitizationArtefactZone"),
    pgettext_noop("zone type", "DropCapitalZone"),
    pgettext_noop("zone type", "GraphicZone"),
    pgettext_noop("zone type", "MainZone"),
    pgettext_noop("zone type", "MarginTextZone"),
    pgettext_noop("zone type", "MusicZone"),
    pgettext_noop("zone type", "NumberingZone"),
    pgettext_noop("zone type", "QuireMarksZone"),
    pgettext_noop("zone type", "RunningTitleZone"),
    pgettext_noop("zone type", "SealZone"),
    pgettext_noop("zone type", "StampZone"),
    pgettext_noop("zone type", "TableZone"),
    pgettext_noop("zone type", "TitlePageZone"),
    pgettext_noop("zone type", "Unlabelled"),
    # Where a hit or a mention stands: its section, its role, or in what capacity it is named.
    pgettext_noop("place in the text", "front"),
    pgettext_noop("place in the text", "back"),
    pgettext_noop("place in the text", "translation"),
    pgettext_noop("place in the text", "commentary"),
    pgettext_noop("place in the text", "notes"),
    pgettext_noop("place in the text", "paratext"),
    pgettext_noop("place in the text", "unedited"),
    pgettext_noop("place in the text", "speaker"),
    pgettext_noop("place in the text", "citation"),
    pgettext_noop("place in the text", "sender"),
    pgettext_noop("place in the text", "addressee"),
    pgettext_noop("place in the text", "origin"),
    pgettext_noop("place in the text", "destination"),
    pgettext_noop("place in the text", "author"),
    pgettext_noop("place in the text", "editor"),
    pgettext_noop("place in the text", "source"),
    pgettext_noop("place in the text", "subject"),
    # TEI's suggested values of `@place`, `@reason`, `@extent` and `@unit`.
    pgettext_noop("attribute", "above"),
    pgettext_noop("attribute", "below"),
    pgettext_noop("attribute", "bottom"),
    pgettext_noop("attribute", "inline"),
    pgettext_noop("attribute", "margin"),
    pgettext_noop("attribute", "top"),
    pgettext_noop("attribute", "damage"),
    pgettext_noop("attribute", "illegible"),
    pgettext_noop("attribute", "lost"),
    pgettext_noop("attribute", "omitted"),
    pgettext_noop("attribute", "unknown"),
    pgettext_noop("attribute", "character"),
    pgettext_noop("attribute", "chars"),
    pgettext_noop("attribute", "line"),
    pgettext_noop("attribute", "lines"),
    pgettext_noop("attribute", "word"),
    pgettext_noop("attribute", "words"),
)


def stored_label(label: str) -> str:
    return gettext(label) if label in _LABELS else label


def zone_type_name(name: str) -> str:
    return pgettext("zone type", name)


def attribute_name(value: str) -> str:
    return value and pgettext("attribute", value)


def unit_heading(heading: str, ref: str) -> str:
    """Such as "Book 2", which was made for a unit that has no heading of its own."""
    kind, _, label = heading.partition(" ")
    return f"{pgettext('unit', kind)} {label}" if label and ref.endswith(label) else heading
