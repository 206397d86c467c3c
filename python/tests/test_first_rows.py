"""What the values of a table settle, where its headings fit more than one reading."""

import io
import json

import pandas as pd
import pytest

from test_headings import headings_read, read

__all__ = ["headings_read", "read"]

FLAT, HOUSE = "2024-03-01;150000;Appartement;60;41000", "2024-03-02;250000;Maison;90;41000"
ROWS = {
    "one_each": [FLAT, HOUSE],
    "repeats": [FLAT, HOUSE, HOUSE],
    "annex": [FLAT, "2024-03-01;150000;Dépendance;;41000", HOUSE],
    "land": [FLAT, HOUSE, "2024-03-02;250000;;;41000"],
    "lone_garage": [FLAT, HOUSE, "2024-03-03;15000;Dépendance;12;41000"],
}
FRENCH = "date;prix;type;surface;cp"
SHORT = "date;prix;type_local;surface;cp"
OURS = "date;price;property_type;surface_m2;postal_code"


def sales(header, rows):
    padding = ";1" * (header.count(";") - 4)
    return "\n".join([header, *(row + padding for row in ROWS[rows])]) + "\n"


@pytest.mark.parametrize(
    ("header", "rows", "layout", "warns"),
    [
        (FRENCH, "annex", "geo_dvf", False),
        (OURS, "land", "geo_dvf", False),
        (f"{SHORT};id", "annex", "geo_dvf", False),
        (f"{SHORT};id_mutation;nature_mutation", "repeats", "geo_dvf", False),
        (f"{SHORT};quartier", "annex", "geo_dvf", True),
        (f"{SHORT};dpe", "annex", "geo_dvf", True),
        (SHORT, "repeats", "geo_dvf", True),
        ("date_mutation;prix;type;surface;cp;dpe;quartier", "annex", "geo_dvf", True),
        (f"{SHORT};étage;état", "annex", "arpent", True),
        (f"{SHORT};étage", "repeats", "arpent", True),
        (FRENCH, "repeats", "arpent", True),
        (f"{FRENCH};étage", "repeats", "arpent", False),
        (OURS, "repeats", "arpent", False),
        (f"{SHORT};étage", "lone_garage", "arpent", False),
        (f"{SHORT};id_mutation;nature_mutation;étage", "one_each", "arpent", False),
    ],
)
def test_the_rows_tell_dvf_from_one_s_own_sales(read, header, rows, layout, warns):
    content = sales(header, rows)
    entry, _ = read(content)
    assert (entry["layout"], len(entry["doubts"])) == (layout, warns)
    heading = header.split(";")[2]
    settlements = {"type_local": "geo_dvf"} | ({"property_type": "arpent"} if warns else {})
    for name, settled in settlements.items():
        entry, _ = read(content, **{heading: name})
        assert (entry["layout"], entry["doubts"]) == (settled, [])


def test_the_rows_of_parquet_tell_it_too(read):
    table = pd.read_csv(io.StringIO(sales(FRENCH, "land")), sep=";")
    assert read(table.to_parquet())[0]["layout"] == "geo_dvf"


def test_the_nature_of_deeds_is_known_by_its_values(read):
    header = "date_mutation;valeur_fonciere;type_local;surface_reelle_bati;cp;nature"
    _, rows = read(f"{header}\n{FLAT};Vente\n{HOUSE};Adjudication\n")
    assert [row["nature_mutation"] for row in rows] == ["Vente", "Adjudication"]
    assert read(f"{header}\n{FLAT};Ancien\n")[0]["unknown_columns"] == ["nature"]


@pytest.mark.parametrize(
    ("table", "property_type", "rooms", "warns"),
    [
        ("Nature;Type\nMaison;T4", "Maison", "T4", False),
        ("Catégorie;Typologie\nMaison de ville;4 pièces", "Maison de ville", "4 pièces", False),
        ("Type;Genre;Pièces\nF4;Villa;5", "Villa", "5", False),
        ("Type;Résidence\nT4;Villa des Roses", "T4", None, True),
        ("Type;Nature\nT4;Ancien", "T4", None, False),
        ("Type;Nature\nAppartement;Maison", "Appartement", None, False),
    ],
)
def test_a_type_that_counts_rooms_gives_way(read, table, property_type, rooms, warns):
    header, row = table.split("\n")
    entry, (home,) = read(f"{header};surface;cp\n{row};90;37000\n", "subjects")
    assert (home["property_type"], home.get("rooms")) == (property_type, rooms)
    assert len(entry["doubts"]) == warns


@pytest.mark.parametrize("names", [{"Type": "property_type"}, {"Nature": "ignore"}])
def test_the_user_wins_over_the_values(read, names):
    entry, (home,) = read("Nature;Type;surface;cp\nMaison;T4;90;37000\n", "subjects", **names)
    assert (home["property_type"], entry["doubts"]) == ("T4", [])


@pytest.mark.parametrize(
    ("headings", "price", "warns"),
    [("Montant;Prix net", "Prix net", False), ("valeur;Net vendeur", "valeur", True)],
)
def test_a_bare_amount_is_only_a_guess_at_the_price(headings_read, headings, price, warns):
    for others in ("date;type;surface;cp", "date_mutation;type_batiment;surface_reelle_bati;cp"):
        entry, found = headings_read(f"{others};{headings}")
        assert found.get("price", found.get("valeur_fonciere")) == price
        assert len(entry["doubts"]) == warns


def test_a_commune_may_be_headed_as_an_arrondissement_too(headings_read):
    code, name = (f"{w} Officiel Commune / Arrondissement Municipal" for w in ("Code", "Nom"))
    _, found = headings_read(f"dtCreation;prix;type;surface;{code};{name}", "listings")
    assert (found["commune_code"], found["commune_name"]) == (code, name)


HOMES = [
    {"type": "maison", "surface": 90, "cp": "01000"},
    {"type": "T2", "surface": 45, "cp": "02000"},
]
FEATURES = [[{"type": "Feature", "properties": home}] for home in HOMES]
JSON_FORMS = {
    **{
        form: pd.DataFrame(HOMES).to_json(orient=form)
        for form in ("columns", "split", "index", "table", "records")
    },
    "lists": json.dumps(pd.DataFrame(HOMES).to_dict("list")),
    "pages": json.dumps([{"n": 1, "resultats": page} for page in ([], HOMES[:1], HOMES[1:])]),
    "a_page_a_line": "\n".join(json.dumps({"resultats": page}) for page in ([], HOMES)),
    "collections": json.dumps([{"type": "FeatureCollection", "features": f} for f in FEATURES]),
    "with_features": json.dumps([home | {"features": [{"name": "cave"}]} for home in HOMES]),
}


@pytest.mark.parametrize("content", JSON_FORMS.values(), ids=JSON_FORMS)
def test_every_form_of_json_gives_the_same_rows(read, content):
    _, rows = read(content, "subjects")
    homes = [(row["property_type"], row["surface_m2"], row["postal_code"]) for row in rows]
    assert homes == [("maison", "90", "01000"), ("T2", "45", "02000")]


@pytest.mark.parametrize(
    ("content", "count"),
    [
        (HOMES[0], 1),
        (HOMES[0] | {"photos": [{"url": "a.jpg"}, {"url": "b.jpg"}]}, 1),
        ({"source": "DGFiP", "nb_resultats": 0, "resultats": []}, 0),
        ({"type": "FeatureCollection", "features": []}, 0),
        ([], 0),
    ],
)
def test_json_may_hold_one_record_or_none(read, content, count):
    entry, _ = read(json.dumps(content), "subjects")
    assert (entry["problem"], entry["rows_read"]) == (None, count)
