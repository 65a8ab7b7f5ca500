"""What the columns are called, in English, French, German, Italian and Spanish."""

from edition.formats.spreadsheets.tables import Columns

# A column named after one of these may have bare numbers.
AUTHORITIES = tuple("wikidata gnd viaf geonames pleiades ulan tgn aat orcid oclc".split())

_HEADINGS = {
    "id": "xmlid key cle schlussel kurzel chiave clave",
    "kind": "type category sorte nature categorie art typ kategorie tipo categoria",
    "name": "names fullname label nom noms nomcomplet namen bezeichnung nome nombre",
    "surname": "lastname familyname nomdefamille patronyme nachname familienname cognome apellido"
    " apellidos",
    "forename": "forenames firstname givenname prenom prenoms vorname vornamen",
    "variants": "variant alias aliases othernames alternativenames spellings variante variantes"
    " autresnoms graphies varianten namensvarianten schreibweisen varianti altrinomi otrosnombres",
    "identifier": "identifiers authority idno uri identifiant identifiants autorite normdaten"
    " identifikator identificatore identificatori identificativo identificador identificadores",
    "birth": "born birthdate birthyear dateofbirth yearofbirth naissance ne nee datedenaissance"
    " geburt geboren geburtsdatum geburtsjahr nascita nato datadinascita nacimiento"
    " fechadenacimiento",
    "death": "died deathdate deathyear dateofdeath yearofdeath mort deces datededeces datedemort"
    " tod gestorben sterbedatum todesdatum sterbejahr todesjahr morte morto datadimorte muerte"
    " defuncion fechademuerte",
    "latitude": "lat breite breitengrad latitudine latitud",
    "longitude": "lon long lng lange laenge langengrad laengengrad longitudine longitud",
    "coordinates": "geo coordonnees koordinaten coordinate coordenadas",
    **{name: f"{name}id {name}nr {name}nummer {name}uri id{name}" for name in AUTHORITIES},
}

COLUMNS = Columns(
    names=tuple(_HEADINGS),
    key="name",
    synonyms={heading: name for name, others in _HEADINGS.items() for heading in others.split()},
    repeatable=("variants", "identifier", *AUTHORITIES),
    other_key="surname",
)
