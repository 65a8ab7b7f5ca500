"""What a row describes, by the plain word in its column `kind` or else by its other cells."""

from collections.abc import Mapping
from typing import NamedTuple

from edition.formats.names import warnings
from edition.formats.spreadsheets.cells import Warn
from edition.text.sort_keys import filed


class Kind(NamedTuple):
    """Its elements in TEI."""

    record: str
    listing: str
    name: str
    word: str


PERSON = Kind("person", "listPerson", "persName", "a person")
PLACE = Kind("place", "listPlace", "placeName", "a place")
ORG = Kind("org", "listOrg", "orgName", "an organisation")
OBJECT = Kind("object", "listObject", "objectName", "an object")
WORK = Kind("bibl", "listBibl", "title", "a work")

_WORDS = {
    PERSON: "person pers per persname people individual personne individu personen persona persone",
    PLACE: "place placename loc location lieu lieux endroit toponyme ort orte luogo luoghi lugar"
    " lugares",
    ORG: "org orgname organisation organization organisme organisationen korperschaft"
    " organizzazione ente organizacion",
    OBJECT: "object objectname thing objet chose objekt gegenstand oggetto objeto",
    WORK: "work bibl oeuvre ouvrage werk opera obra",
}
# Such a word is also published, as the record's type.
_NARROWER = {
    PERSON: "man woman homme femme mann frau uomo donna hombre mujer",
    PLACE: """city town village parish county region country island river lake mountain street
    building ville commune paroisse pays ile riviere fleuve lac montagne rue batiment stadt dorf
    gemeinde land insel fluss see berg strasse gebaude citta comune paese regione isola fiume lago
    monte edificio ciudad pueblo pais isla rio""",
    ORG: """institution company society group family university school museum library archive
    societe entreprise groupe famille universite ecole musee bibliotheque firma verein behorde
    gruppe familie universitat schule bibliothek archiv istituzione societa gruppo famiglia
    universita scuola museo biblioteca institucion sociedad grupo familia universidad escuela""",
    OBJECT: """ship painting sculpture manuscript navire tableau manuscrit schiff gemalde skulptur
    handschrift nave dipinto scultura manoscritto barco pintura escultura manuscrito""",
    WORK: "book poem livre poeme buch gedicht libro poema",
}
_KINDS = {word: (kind, False) for kind, words in _WORDS.items() for word in words.split()} | {
    word: (kind, True) for kind, words in _NARROWER.items() for word in words.split()
}
_TELLING = {
    PERSON: ("birth", "death", "forename", "surname", "orcid"),
    PLACE: ("latitude", "longitude", "coordinates", "geonames", "pleiades", "tgn"),
}


def read_kind(cells: Mapping[str, str], warn: Warn) -> tuple[Kind, str] | None:
    """With its narrower type, if it has one. None if the row has to be left out."""
    written = cells.get("kind", "").replace("\n", " ")
    word = filed(written).rstrip(".")
    if known := _KINDS.get(word) or _KINDS.get(word.removesuffix("s")):
        return known[0], written.lower() if known[1] else ""
    told = [kind for kind, columns in _TELLING.items() if not cells.keys().isdisjoint(columns)]
    if len(told) == 1:
        if written:
            detail = f"“{written}” is no known kind; by its other cells it is {told[0].word}"
            warn(warnings.UNKNOWN_KIND, detail)
        return told[0], ""
    if written:
        warn(warnings.UNKNOWN_KIND, f"“{written}” is no known kind, and the row was left out")
        return None
    warn(warnings.UNKNOWN_KIND, "it has no kind, and was taken for a person")
    return PERSON, ""
