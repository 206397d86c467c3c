"""Areas, coverage and a legacy index, on noiseless markets whose index is easy to work out."""

import zipfile

import numpy as np
import pandas as pd
import pytest

from markets import flats, growing
from project import Warehouse, write_csv

# Paris, Boulogne, Versailles; Bordeaux, Pessac, Langon; Saint-Denis in Réunion.
GROWTH = {
    "75111": 0.01,
    "92012": 0.02,
    "78646": 0.03,
    "33063": 0.04,
    "33318": 0.05,
    "33227": 0.06,
    "97411": 0.07,
}
INSEE_EXPORT = """\
"Libellé";"idBank";"Période";"2015-T1";"2017-T3";"2017-T4";"2018-T1"
"Indice des prix des logements anciens - Île-de-France : Appartements - Base 100 - Série brute";"1";"";"99";"(s)";"110";"150"
"Codes";"";"";"A";"Q";"A";"P"
"Indice des prix des logements anciens - Île-de-France : Appartements - Base 100 - Série CVS";"2";"";"1";"2";"3";"4"
"""  # noqa: E501


def archive(path, **members):
    with zipfile.ZipFile(path, "w") as file:
        for name, text in members.items():
            file.writestr(f"{name}.csv", text)
    return path


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("options")
    sales = pd.concat(
        flats(town, "2015-01", "2019-12", 2, growing(rate)) for town, rate in GROWTH.items()
    )
    strata = [{"commune_code": t, "property_type": "apartment", "stratum_id": t} for t in GROWTH]
    # Duties on three times the recorded sales of Hauts-de-Seine, two months later.
    taxed = sales.query("commune_code == '92012'").groupby("date").price.sum()
    months = pd.PeriodIndex(taxed.index, freq="M") + 2
    taxes = {"department_code": "92", "month": months.astype(str), "amount": 3 * taxed.to_numpy()}
    own_series = {"area_level": "department", "area_id": "974", "property_type": "apartment"}
    return Warehouse(folder).build(
        sales_path=write_csv(folder / "sales.csv", sales),
        strata_path=write_csv(folder / "strata.csv", strata),
        tax_totals_path=write_csv(folder / "taxes.csv", taxes),
        areas_path=write_csv(
            folder / "areas.csv",
            {"area_id": "l'ouest", "commune_code": ["75056", "33063", "33318", "00000"]},
        ),
        urban_units_path=archive(
            folder / "units.zip",
            communes="CODGEO,UU2020,STATUT_COM_UU\n33063,33701,C\n33318,33701,B\n33227,33201,C\n",
            units="UU2020,LIBUU2020,TUU2017\n33701,Bordeaux,7\n33201,Langon,2\n",
            documentation="About this file\n",
        ),
        legacy_index_path=[
            archive(folder / "insee.zip", valeurs_trimestrielles=INSEE_EXPORT),
            write_csv(folder / "own.csv", [own_series | {"period": "2017-Q4", "index_raw": 101}]),
        ],
    )


def change(*departments):
    """Over 2018, from towns grouped by département, each with its coverage coefficient."""
    values, indices = [], []
    for towns in departments:
        growth = 1 + np.array([GROWTH[town] for town in towns])
        # The stocks are alike, and valued in the last quarter of 2016.
        weights = growth ** (1 + 11 / 12) * (3 if towns == ["92012"] else 1)
        values.append(weights.sum())
        indices.append(np.exp(np.average(np.log(growth), weights=weights)))
    return np.average(indices, weights=values) - 1


GIRONDE = ["33063", "33318", "33227"]
ILE_DE_FRANCE = [["75111"], ["92012"], ["78646"]]


@pytest.mark.parametrize(
    ("area_id", "departments"),
    [
        ("petite_couronne", [["92012"]]),
        ("grande_couronne", [["78646"]]),
        ("ile_de_france_without_paris", ILE_DE_FRANCE[1:]),
        ("province", [GIRONDE]),
        ("former_region_72", [GIRONDE]),
        ("overseas", [["97411"]]),
        ("metropolitan_france", [*ILE_DE_FRANCE, GIRONDE]),
        ("france_without_mayotte", [*ILE_DE_FRANCE, GIRONDE, ["97411"]]),
        ("75056", [["75111"]]),
        ("province_city_centres", [["33063"]]),
        ("province_suburbs", [["33318"]]),
        ("province_rural", [["33227"]]),
        ("urban_unit_33701", [GIRONDE[:2]]),
        ("l'ouest", [["75111"], GIRONDE[:2]]),
    ],
)
def test_each_area_takes_its_own_communes(built, area_id, departments):
    yearly_change = built.index(area_id, "all").yearly_change["2018-10-01"]
    assert yearly_change == pytest.approx(change(*departments))


def test_a_city_has_50000_people(built):
    cities = built.rows(
        "select distinct area_id from price_index_quarterly where area_level = 'city'"
    )
    assert {city for (city,) in cities} == set(GROWTH) - {"75111", "33227"} | {"75056"}


def test_a_legacy_series_is_kept_and_continued(built):
    insee = built.index("11", "apartment")
    assert list(insee.index_raw[insee.is_legacy]) == pytest.approx([99, 110])
    assert insee.index_raw["2018-10-01"] == pytest.approx(110 * (1 + change(*ILE_DE_FRANCE)))
    for table, period in (("quarterly", "2018-10-01"), ("monthly", "2018-12-01")):
        own = built.index("974", "apartment", f"price_index_{table}")
        assert own.index_raw[period] == pytest.approx(101 * 1.07)


def test_rows_left_out_have_their_reason(built):
    assert built.rows("select input_name, reason from excluded_rows order by all") == [
        ("areas", "unknown_place"),
        ("legacy_index", "not_a_raw_series"),
        ("legacy_index", "not_a_raw_series"),
    ]
    assert {"coverage", "legacy"} <= built.topics()


def test_contributions_follow_weight_and_change(built):
    """Two départements of one stratum each, in the first quarter of a link."""
    contributions = built.rows(
        "select component_id, contribution from index_contributions where period = '2018-01-01' "
        "and area_id = 'ile_de_france_without_paris' and property_type = 'all'"
    )
    weights = np.array([3 * 1.02 ** (23 / 12), 1.03 ** (23 / 12)])
    expected = weights / weights.sum() * (np.array([1.02, 1.03]) ** 0.25 - 1)
    assert dict(contributions) == pytest.approx({"92": expected[0], "78": expected[1]})


def test_with_identical_homes_the_other_methods_agree(built):
    levels = built.frame(
        "from index_comparison where area_id = '92' and property_type = 'apartment'"
    ).pivot(index="period", columns="method", values="index_value")
    assert set(levels) == {"official", "adjacent_periods", "median"}
    for method in levels:
        assert list(levels[method].pct_change()[1:]) == pytest.approx([1.02**0.25 - 1] * 19)
