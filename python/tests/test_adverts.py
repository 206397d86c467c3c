"""Invented adverts, model-labelled. Each case lists all that its text should fill."""

import pytest

from project import ROOT, Warehouse, write_csv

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
    # The surroundings, the building and what could be built.
    "Près du stade, de la mairie et de la piscine. Proche gare, garage et jardin": "parking garden",
    "Proche gare et parking privatif": "parking",
    "Proche de la gare, il dispose d'un jardin": "garden",
    "Avec jardin à 5 min de la gare": "garden",
    "Piscine, écoles et commerces à proximité": "",
    "Cave, parking, commerces et écoles à proximité": "cellar parking",
    "Centre-ville, garage et jardin": "parking garden",
    "Dans un quartier calme avec jardin": "garden",
    "Le village possède une piscine": "",
    "Parking à 50 m de l'immeuble": "",
    "Résidence avec ascenseur, piscine et jardin": "elevator",
    "La résidence, sécurisée, dispose d'une piscine": "",
    "Dans une résidence avec piscine, T3 avec jardin": "garden",
    "Résidence calme avec jardin privatif": "garden",
    "Vous profiterez de la piscine de la résidence": "",
    "Idéal pour une famille avec son jardin": "garden",
    "Possibilités : terrasse, garage": "",
    "On pourrait y installer une cheminée": "",
    "Terrain permettant la construction d'une piscine": "",
    "Le terrain peut recevoir une piscine": "",
    "Emplacement pour piscine, emplacement pour une voiture": "parking",
    "Rue de la Piscine, avec cave": "cellar",
    "Donnant sur les jardins de l'évêché": "",
    "Derrière le jardin de la cathédrale": "",
    "Façade ornée de balcons": "",
    "Cave. Un garage est proposé en plus du prix": "cellar",
    # Condition.
    "Dans une résidence neuve": "new",
    "Immeuble haussmannien rénové": "",
    "Appartement rénové dans un immeuble à rénover": "renovated",
    "Travaux à prévoir sur la toiture": "",
    "Rénové du sol au plafond": "renovated",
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
    "Local à vélos et poussettes au rez-de-chaussée": "",
    "Local vélos, poussettes et poubelles en RDC": "",
    "Une chambre de service au 6e étage": "",
    "Parking au 2e sous-sol, libre au 1er janvier": "parking",
    "Un fleuriste est au RDC. L'appartement est au 3e étage": "3",
    "Au rez-de-chaussée, une boulangerie": "",
    "T2 proche commerces en rez-de-chaussée": "0",
    "T2 avec balcon et cave au 3e étage": "3 balcony cellar",
    "Lots du 1er au 6ème étage": "",
    "Élevé d'un rez-de-chaussée et de trois étages, au premier étage": "1",
    "Dernier étage, immeuble du 19e siècle": "",
}
TERMS = {
    "Viager occupé sur deux têtes": "life_annuity",
    "VIAGER SANS RENTE": "life_annuity",
    "Bouquet : 40 000 €": "life_annuity",
    "Spécialiste du viager, nous vous présentons ce T2 en viager libre": "life_annuity",
    "Notre agence vous propose en viager ce studio": "life_annuity",
    "Vente à terme sur dix ans": "instalment_sale",
    "Sans gestion, en nue propriété": "partial_ownership",
    "Accession en BRS": "partial_ownership",
    "Mise à prix 50 000 €": "auction",
    "Idéal pour un investissement en nue-propriété": "partial_ownership",
    "Idéal pour un placement en viager occupé par une dame de 85 ans": "life_annuity",
    "Opportunité de réaliser un investissement en viager": "life_annuity",
    "Possibilité de réaliser un beau placement en viager": "life_annuity",
    "Vendu en nue-propriété, pleine propriété dans 15 ans": "partial_ownership",
    "Nue-propriété à 60 % du prix de vente en pleine propriété": "partial_ownership",
    "Vente de droits indivis sur un appartement": "partial_ownership",
    "Mise à prix 60 000 €, non négociable": "auction",
    "Droits indivis dans la cour commune": None,
    "Usufruitier et nu-propriétaire vendent ensemble la pleine propriété": None,
    "Vendue par sa mère et lui en pleine propriété après la fin de l'usufruit": None,
    "Mise à prix 160 000 €, négocié à 150 000 €": None,
    "Proche de l'hôtel des ventes aux enchères": None,
    "Ni viager ni nue-propriété": None,
    "Ce n'est pas une vente en viager": None,
    "Hors viager": None,
    "Viager : non": None,
    "Viager s'abstenir": None,
    "Possibilité de vente en viager": None,
    "Vente classique, viager possible": None,
    "Spécialiste du viager et de la nue-propriété": None,
    "Achat, vente, location, viager": None,
    "Vente - Location - Viager - Gestion": None,
    "Un bouquet de 3 pins. Assurez-vous une rente": None,
}
OFF_PLAN = ["VEFA", "Vente en l'état futur d'achèvement"]
NATURES = dict.fromkeys(["Vente", *OFF_PLAN]) | {
    "Vente terrain à bâtir": "building_land",
    "Adjudication": "auction",
    "Vente aux enchères": "auction",
    "Échange": "exchange",
    "Licitation": "partial_ownership",
    "Donation": "unknown_nature",
}
FILES = ROOT / "python" / "tests" / "cases"
FALSE_FEATURES = {"f1": "3", "f3": "2 cellar", "f4": "cellar", "f5": "4", "f11": "0 cellar"}
FALSE_FEATURES |= {"f12": "garden pool"} | {f"f{n}": "" for n in (2, 6, 7, 8, 9, 10, 13)}
PIECES = ["pool", "garden", "parking", "terrace", "elevator", "view", "balcony", "fireplace"]
PIECES += ["double_glazing", "cellar", "attic"]
FLAT = {"date": "2021-06-01", "property_type": "apartment", "surface_m2": 50, "postal_code": 33000}
LONG_TEXT = "Séjour lumineux avec parquet, deux chambres au calme. " * 5


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("adverts")
    cases = [
        FLAT | {"id": text, "price": 200_000 + n, "title": text}
        for n, text in enumerate([*CASES, *TERMS])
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
        {"id": "by its type", "property_type": "Appartement en viager"},
        {"id": "by its column", "type de vente": "Nue-propriété"},
        {"id": "by a yes", "viager": "oui"},
        {"id": "by a no", "viager": "non", "price": 202_000},
        {"id": "by its kind", "adType": "lifeAnnuitySale"},
        {"id": "to buy", "adType": "buy", "price": 203_000},
        {"id": "ordinary", "type de vente": "Ancien", "price": 201_000},
    ]
    others = [FLAT | {"price": 200_000, "postal_code": 35000} | other for other in others]
    nantes = FLAT | {"postal_code": 44000}
    sales = [
        nantes | {"id": f"{text} {n}", "price": 200_000, "description": text}
        for text in ("Avec balcon", "Lumineux")
        for n in range(8)
    ]
    sales += [nantes | {"id": "viager", "price": 60_000, "description": "Avec balcon, en viager"}]
    rennes = FLAT | {"postal_code": 35000, "price": 200_000}
    sales += [rennes | {"id": nature, "nature de la vente": nature} for nature in NATURES]
    listings = [write_csv(folder / "listings.csv", cases + others)]
    listings += [FILES / f"adverts-{name}.csv" for name in ("life-annuity", "false-features")]
    return Warehouse(folder).run(
        *("--select", "+valuation_comparables", "+valuation_adjustments", "+excluded_rows"),
        *("+listings", "+sales", "+excluded_sales"),
        sales_path=write_csv(folder / "sales.csv", sales),
        listings_path=listings,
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


def test_a_shop_a_cellar_or_the_town_lends_the_home_no_feature(features):
    assert {name: features[name] for name in FALSE_FEATURES} == {
        name: set(expected.split()) for name, expected in FALSE_FEATURES.items()
    }


def test_an_advert_on_special_terms_is_no_comparable(built, features):
    expected = TERMS | {"by its type": "life_annuity", "by its column": "partial_ownership"}
    expected |= dict.fromkeys(("ordinary", "by a no", "to buy", "v5", "v6"))
    expected |= dict.fromkeys(("by a yes", "by its kind", "v1", "v3"), "life_annuity")
    expected |= dict.fromkeys(("v2", "v4"), "partial_ownership")
    reasons = dict.fromkeys(features) | dict(built.rows("select id, reason from excluded_rows"))
    assert {name: reasons[name] for name in expected} == expected


def test_nor_is_a_sale_of_the_user_s_own(built):
    expected = {"viager": "life_annuity"} | {name: why for name, why in NATURES.items() if why}
    assert dict(built.rows("select sale_id, reason from excluded_sales")) == expected


def test_the_nature_of_a_sale_says_that_it_is_off_plan(built):
    assert {name for (name,) in built.rows("select sale_id from sales where is_new_build")} == {
        *OFF_PLAN
    }


def test_a_column_wins_over_the_text(features):
    assert features["given"] == {"1", "good", "-balcony", "-parking", "cellar"}


def test_a_house_has_no_floor_and_the_garden_that_it_looks_on(features):
    assert features["house"] == {"garden"}


def test_an_advert_posted_twice_counts_once_as_last_posted(built):
    assert built.rows(
        "select id, reason from excluded_rows where reason = 'duplicate' order by id"
    ) == [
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
