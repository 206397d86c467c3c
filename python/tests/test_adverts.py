"""Invented adverts, model-labelled. Each case lists all that its text should fill."""

import pytest

from project import Warehouse, write_csv

CASES = {
    # Equipment.
    "Balcon, CAVE et Ascenseur": "balcony cellar elevator",
    "Deux balcons, des terrasses et des cheminées": "balcony terrace fireplace",
    "Piscine, jardin, garage, grenier": "pool garden parking attic",
    "Vue mer, double-vitrage": "view double_glazing",
    "<p>Chemin&eacute;e</p><ul><li>Vue&nbsp;d&#233;gag&#233;e</li></ul>": "fireplace view",
    '<a href="https://example.org/piscine">Photos</a> <b>Ter</b>rasse': "terrace",
    "Sans ascenseur, balcon": "-elevator balcony",
    "Pas de balcon ni de cave mais une terrasse": "-balcony -cellar terrace",
    "Pas d\u2019ascenseur. Ne dispose pas d'un garage ou d'une cave": "-elevator -parking -cellar",
    "Sans vis-à-vis avec balcon": "balcony",
    "Ascenseur : non Balcon : oui": "-elevator balcony",
    "Cave non attenante": "cellar",
    "Piscine municipale à 5 min": "",
    "Proche des écoles, commerces et piscine": "",
    "Proche métro, balcon, cave": "balcony cellar",
    "À deux pas du jardin du Luxembourg, parking à proximité": "",
    "À 300 m de la piscine": "",
    "Possibilité de parking. Garage en sus. Terrain piscinable": "",
    "Cave possible en sus, parking de la mairie à 50 m": "",
    "Possibilité de créer une terrasse, cave": "cellar",
    "Donnant sur jardin, sous les combles, vue sur cour": "",
    "Entrevue en vue d'un achat, cavité, Châteauneuf": "",
    # Condition.
    "Appartement neuf": "new",
    "T3 de 65 m² neuf": "new",
    "État neuf": "new",
    "Cuisine neuve": "",
    "Cuisine équipée entièrement refaite à neuf, bon état général": "good",
    "Immeuble de neuf étages, près du Pont-Neuf": "",
    "Entièrement RÉNOVÉE": "renovated",
    "Refait à neuf": "renovated",
    "À rénover": "to_renovate",
    "Non rénové": "",
    "Salle de bains à rénover": "",
    "Aucun travaux à prévoir": "good",
    "Travaux à prévoir": "to_renovate",
    "En bon état mais a rafraichir": "to_refresh",
    "Immeuble en bon état": "",
    # Floor.
    "Au 3ème étage": "3",
    "3e étage sans ascenseur": "3 -elevator",
    "Situé au troisième": "3",
    "Au 2e et dernier étage": "2",
    "Étage 4/6": "4",
    "Etage : 12": "12",
    "Au 1<sup>er</sup> étage": "1",
    "Au second étage": "2",
    "5 ème étage sur 7": "5",
    "RDC": "0",
    "En rez-de-jardin": "0",
    "Immeuble de 5 étages": "",
    "Dans un immeuble de 5 étages, au 2ème": "2",
    "Nombre d'étages : 5": "",
    "Paris 15e avec ascenseur": "elevator",
    "Paris 11ème étage élevé": "",
    "Lyon 3e, 4e étage": "4",
    "Duplex. À l'étage 3 chambres": "",
    "Local à vélos au rez-de-chaussée. Au 4e étage": "4",
    "Une chambre de service au 6e étage": "",
    "Parking au 2e sous-sol, libre au 1er janvier": "parking",
    "Lots du 1er au 6ème étage": "",
    "Élevé d'un rez-de-chaussée et de trois étages, au premier étage": "1",
    "Dernier étage, immeuble du 19e siècle": "",
}
PIECES = ["pool", "garden", "parking", "terrace", "elevator", "view", "balcony", "fireplace"]
PIECES += ["double_glazing", "cellar", "attic"]
FLAT = {"date": "2021-06-01", "property_type": "apartment", "surface_m2": 50, "postal_code": 33000}
LONG_TEXT = "Séjour lumineux avec parquet, deux chambres au calme. " * 5


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("adverts")
    cases = [
        FLAT | {"id": text, "price": 200_000 + n, "title": text} for n, text in enumerate(CASES)
    ]
    given = {"floor": 1, "condition": "good", "has_balcony": False, "parking_spaces": 0}
    house = {"property_type": "house", "title": "Au RDC, séjour donnant sur jardin"}
    others = [
        {"id": "given", "description": "3e étage à rénover, balcon, garage, cave"} | given,
        {"id": "house"} | house,
        {"id": "first post", "description": "Joli T2 !", "date": "2021-05-01"},
        {"id": "second post", "description": "<p>JOLI t2 !</p>"},
        {"id": "neighbour", "description": "Joli T2 !", "price": 205_000},
        {"id": "before the cut", "description": LONG_TEXT, "date": "2021-05-01"},
        {"id": "after the cut", "description": LONG_TEXT, "price": 190_000},
        {"id": "twin 1"},
        {"id": "twin 2"},
    ]
    others = [FLAT | {"price": 200_000, "postal_code": 35000} | other for other in others]
    nantes = FLAT | {"postal_code": 44000}
    sales = [
        nantes | {"id": f"{text} {n}", "price": 200_000, "description": text}
        for text in ("Avec balcon", "Lumineux")
        for n in range(8)
    ]
    return Warehouse(folder).run(
        *("--select", "+valuation_comparables", "+valuation_adjustments", "+excluded_rows"),
        *("+listings", "+sales"),
        sales_path=write_csv(folder / "sales.csv", sales),
        listings_path=write_csv(folder / "listings.csv", cases + others),
        subjects_path=write_csv(folder / "subjects.csv", [nantes | {"title": "2e étage, balcon"}]),
    )


@pytest.fixture(scope="module")
def features(built):
    columns = ", ".join(f"has_{piece}" for piece in PIECES)
    return {
        listing_id: {str(value) for value in (floor, condition) if value is not None}
        | {p if has else f"-{p}" for p, has in zip(PIECES, pieces, strict=True) if has is not None}
        for listing_id, floor, condition, *pieces in built.rows(
            f"select listing_id, floor, condition, {columns} from listings"
        )
    }


@pytest.mark.parametrize(("text", "expected"), CASES.items())
def test_an_advert_says_what_it_means(features, text, expected):
    assert features[text] == set(expected.split())


def test_a_column_wins_over_the_text(features):
    assert features["given"] == {"1", "good", "-balcony", "-parking", "cellar"}


def test_a_house_has_no_floor_and_the_garden_that_it_looks_on(features):
    assert features["house"] == {"garden"}


def test_an_advert_posted_twice_counts_once_as_last_posted(built):
    assert built.rows("select id, reason from excluded_rows order by id") == [
        ("before the cut", "duplicate"),
        ("first post", "duplicate"),
    ]


def test_the_text_of_a_subject_and_of_sales_drives_the_valuation(built):
    assert built.rows("select label from valuation_adjustments order by line_number") == [
        ("Balcon (+2%)",),
        ("Étage 2 (+4%)",),
    ]
    assert built.rows("select comparable_id from valuation_comparables order by 1") == [
        (f"Avec balcon {n}",) for n in range(8)
    ]
