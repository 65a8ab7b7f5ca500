import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from edition.formats.names.columns import AUTHORITIES
from edition.formats.names.to_tei import read_names
from edition.formats.xml import XML_ID, local_name
from entities import authorities


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("names") / "names.csv"

    def read_rows(*rows, encoding="utf-8"):
        path.write_bytes("\n".join(rows).encode(encoding))
        parsed = read_names(path)
        return parsed.root.findall("{*}standOff/*/*"), parsed.notices

    return read_rows


def texts(record, *names):
    return ["".join(e.itertext()) for e in record.iter(*(f"{{*}}{name}" for name in names))]


def kinds(notices):
    return [notice.concern.kind for notice in notices]


@pytest.mark.parametrize(
    "header",
    [
        "id;kind;name;variants;identifier;birth;death",
        "Clé;Type;Nom;Variantes;Identifiant;Naissance;Décès",
        "ID;Art;Name;Schreibweisen;GND-Nummer;Geboren;Gestorben",
        "id;Tipo;Nome;Variante 1;URI;Data di nascita;Morte",
        "Clave;Tipo;Nombre;Variantes;Identificador;Nacimiento;Defunción",
    ],
)
def test_columns_are_known_in_five_languages(read, header):
    row = 'zoe;Personne;Zoé Orr;"Orr, Zoé; Zoë | Z. O.";gnd:118540238;25/03/1750;04/05/1801'
    (zoe,), notices = read("Our people", header, row, encoding="cp1252")
    assert (zoe.get(XML_ID), zoe.sourceline, notices) == ("zoe", 3, [])
    assert texts(zoe, "persName") == ["Zoé Orr", "Orr, Zoé", "Zoë", "Z. O."]
    assert texts(zoe, "idno", "birth", "death") == ["gnd:118540238", "25 Mar 1750", "4 May 1801"]


@pytest.mark.parametrize(
    ("header", "row", "names", "surname"),
    [
        ("Nom,Prénom", "Martin,Jean", ["Jean Martin"], ["Martin"]),
        ("Nome,Cognome", "Ugo,Neri", ["Ugo Neri"], ["Neri"]),
        ("Nachname,Vorname", "Berg,", ["Berg"], ["Berg"]),
        ("Nom,Prénom", "Jeanson,Jean", ["Jean Jeanson"], ["Jeanson"]),
        ("name,surname", "Ann Orr,Orr", ["Ann Orr"], ["Orr"]),
        ("name,forename,surname", "Lady Voe,Ann,Orr", ["Lady Voe", "Ann Orr"], []),
        ("label,name", "x,Ann", ["Ann"], []),
        ("name,born", "Ann Orr; Nan,1750", ["Ann Orr", "Nan"], []),
    ],
)
def test_a_name_may_come_in_parts(read, header, row, names, surname):
    (record,), _ = read(header, row)
    assert (texts(record, "persName"), texts(record, "surname")) == (names, surname)


@pytest.mark.parametrize(
    ("cells", "records", "warned"),
    [
        ("Lieux,,,", [("place", None)], []),
        ("Körperschaft,,,", [("org", None)], []),
        ("ORG.,,,", [("org", None)], []),
        ("Rivière,,,", [("place", "rivière")], []),
        ("ship,,,", [("object", "ship")], []),
        ("œuvre,,,", [("bibl", None)], []),
        (",1750,,", [("person", None)], []),
        (",,60.3,-1.2", [("place", None)], []),
        (",-,?,", [("person", None)], ["unknown-kind"]),
        ("skerry,,60.3,-1.2", [("place", None)], ["unknown-kind"]),
        ("skerry,,,", [], ["unknown-kind"]),
        ("place,1750,,", [("place", None)], ["misplaced-cell"]),
        ("person,,60.3,-1.2", [("person", None)], ["misplaced-cell"]),
    ],
)
def test_kinds(read, cells, records, warned):
    found, notices = read("name,kind,birth,lat,lon", f"Voe,{cells}")
    assert ([(local_name(r), r.get("type")) for r in found], kinds(notices)) == (records, warned)


@pytest.mark.parametrize(
    ("cells", "point"),
    [
        ("48,85;2,35", (48.85, 2.35)),
        ("−33.9;+18.4°", (-33.9, 18.4)),
        ("0;0,00001", (0, 0.00001)),
        ("48°51′36″N;2° 21' w", (48.86, -2.35)),
        ("S 12,5;E 7", (-12.5, 7)),
        ("48.85, 2.35;", (48.85, 2.35)),
        ("48.85,2.35;", (48.85, 2.35)),
        ("48,85 2,35;", (48.85, 2.35)),
        ("48°51′ N 2°21′ E;", (48.85, 2.35)),
        ("48,85;", None),
        ("48°51;", None),
        ("48.85;2.35 O", None),
        ("2.35 E;48.85 N", None),
        ("-48.85 S;2.35", None),
        ("48°61′;2", None),
        ("120;30", None),
        ("48.856.613;2.352.222", None),
    ],
)
def test_coordinates(read, cells, point):
    (place,), notices = read("name;latitude;longitude", f"Voe;{cells}")
    found = [tuple(map(float, text.split())) for text in texts(place, "geo")]
    assert (found, kinds(notices)) == (([point], []) if point else ([], ["unreadable-coordinates"]))


@pytest.mark.parametrize(
    ("column", "cells", "identified", "warnings"),
    [
        ("identifier", ["Q84, GND 4074335-4 viaf:12"], "wikidata:Q84 gnd:4074335-4 viaf:12", 0),
        ("identifier", ["https://viaf.org/viaf/12, d-nb.info/gnd/1-9"], "viaf:12 gnd:1-9", 0),
        ("identifier", ["tgn,7011781; (DE-588) 118540238"], "tgn:7011781 gnd:118540238", 0),
        ("identifier", ["4074335-4", "4074335-5"], "gnd:4074335-4 None", 1),
        ("identifier", ["118540238"], "None", 1),
        ("identifier", ["118540238 118607626", "11851136X 118559796"],
         "gnd:118540238 gnd:118607626 gnd:11851136X gnd:118559796", 0),
        ("identifier", ["118540238 118607626", "118559797"], "None None None", 3),
        ("identifier", ["our box 17"], "None", 1),
        ("VIAF ID", ["12.0, 34", "gnd:118540238"], "viaf:12 viaf:34 gnd:118540238", 0),
        ("viaf", ["3,14159E+21"], "", 1),
        ("wikidata", ["84"], "wikidata:Q84", 0),
        ("geonames", ["Q84"], "wikidata:Q84", 0),
        ("gnd", ["none found", "gnd:12a"], "None None", 2),
    ],
)  # fmt: skip
def test_identifiers(read, column, cells, identified, warnings):
    rows = (f'org,Name {number},"{cell}"' for number, cell in enumerate(cells))
    records, notices = read(f"kind,name,{column}", *rows)
    idnos = [idno for record in records for idno in record.iter("{*}idno")]
    assert (
        " ".join(str(authorities.identify(e.text, e.get("type", ""))) for e in idnos) == identified
    )
    assert kinds(notices) == ["unknown-identifier"] * warnings


def test_every_authority_may_have_a_column():
    assert list(AUTHORITIES) == [each.prefixes.split()[0] for each in authorities.AUTHORITIES]


@pytest.mark.parametrize(
    ("cells", "life", "warned"),
    [
        ("c. 1270,after 1300", ["c. 1270", "after 1300"], []),
        ("-384,-322", ["384 BC", "322 BC"], []),
        ("unknown,?", [], []),
        ("04/05/1750,", ["4/5/1750"], ["ambiguous-date"]),
        ("18264,1801", ["1801"], ["unreadable-date"]),
        ("1801,1750", [], ["unreadable-date"]),
    ],
)
def test_life_dates(read, cells, life, warned):
    (person,), notices = read("kind,name,birth,death", f"person,Ann,{cells}")
    assert (texts(person, "birth", "death"), kinds(notices)) == (life, warned)


def test_a_warning_names_its_row_and_what_was_done(read):
    records, notices = read(
        "id,kind,name,variants",
        'a,person,Ann,"Nan\nAnnie"',
        "a,person,Bea,",
        "c,person,,",
        'd,person,Di,"Diana, Diane, Dinah"',
    )
    assert [record.get(XML_ID) for record in records] == ["a", "d"]
    assert [(n.file.name, n.line, n.detail) for n in notices] == [
        ("names.csv", 4, "row 3: row 2 has the id a too, so it was left out"),
        ("names.csv", 5, "row 4: it has no name, and was left out"),
        ("names.csv", 6, "row 5: “Diana, Diane, Dinah” was read as one name"),
    ]


ROWS = [
    ",person,Zoé d'Orr,,", ",person,Jean Martin,1750,", ",person,Jean Martin,1781,",
    ",person,Voe,,", ",place,Voe,,", ",person,Ann,,Nan", ",person,Ann,,Annie",
    "bea,person,Beatrice,,", ",person,Bea,,", ",person,Di,,", ",person,Di,,",
]  # fmt: skip


@settings(max_examples=15)
@given(st.permutations(ROWS))
def test_made_ids_do_not_depend_on_the_order_of_the_rows(read, rows):
    def ids(rows):
        records = read("id,kind,name,birth,variants", *rows)[0]
        return {record.get(XML_ID): list(record.itertext()) for record in records}

    assert ids(rows) == ids(ROWS)
    assert [id for id in ids(ROWS) if not id.startswith("ann-")] == [
        "zoé-dorr", "jean-martin-1750", "jean-martin-1781", "voe-person", "bea", "bea-person",
        "di", "voe-place",
    ]  # fmt: skip


@settings(max_examples=60)
@given(st.lists(st.text("aQX1-0 ,;:#/°.E+<&\uffff\x01?é", max_size=8), min_size=8, max_size=8))
def test_any_row_gives_a_record_with_an_id_or_a_warning(read, cells):
    header = "name,id,forename,variants,identifier,viaf,birth,coordinates"
    records, notices = read(header, '"Ann' + '","'.join(cells) + '"')
    assert len(records) == 1 or notices
    assert all(record.get(XML_ID) and etree.tostring(record) for record in records)
