"""Cases that need a market around them, or several files, through the real build."""

import pandas as pd
import pytest

from project import Warehouse, write_csv

# Sales a month in Bourg-en-Bresse, all at 3,000 € a m². August is slow, and that is no fault.
MONTHLY_SALES = dict.fromkeys(range(1, 13), 80) | {4: 0, 8: 46, 10: 40}


def flat(deed, parcel, lot=1, **changes):
    return {
        "id_mutation": deed,
        "date_mutation": "2021-03-04",
        "nature_mutation": "Vente",
        "valeur_fonciere": 150_000,
        "code_postal": "01000",
        "code_commune": "01053",
        "id_parcelle": f"01053000{parcel}",
        "lot1_numero": lot,
        "type_local": "Appartement",
        "surface_reelle_bati": 50,
    } | changes


def raw(price, section, **changes):
    return {
        "Date mutation": "25/03/2021",
        "Nature mutation": "Vente",
        "Valeur fonciere": price,
        "Code departement": 1,
        "Code commune": 53,
        "Section": section,
        "No plan": 1,
        "1er lot": 1,
        "Type local": "Appartement",
        "Surface reelle bati": 50,
    } | changes


def own(name, price, surface, **changes):
    place = {"commune_code": "01053", "latitude": 46.2, "longitude": 5.22}
    home = {"property_type": "apartment", "surface_m2": surface}
    return {"id": name, "date": "2021-02-02", "price": price} | home | place | changes


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    files = folder / "sales"
    files.mkdir()
    market = [
        flat(f"market {month} {n}", f"ZZ{month:02}{n:02}", date_mutation=f"2021-{month:02}-15")
        for month, count in MONTHLY_SALES.items()
        for n in range(count)
    ]
    twins = [flat("twin 1", "AA0001", lot=1), flat("twin 2", "AA0001", lot=2)]
    block = [flat("block", "AB0001", lot, valeur_fonciere=450_000) for lot in (1, 2, 3)]
    half = flat("half share", "AC0001", valeur_fonciere=74_000)
    write_csv(files / "april.csv", [*market, *twins, *block, half])
    later = pd.DataFrame([*twins, flat("twin 3", "AA0001", lot=3), block[0]])
    write_csv(files / "october.csv", later.assign(id_mutation=later.id_mutation + " again"))
    # The second release's counter runs one ahead, and so meets the first's.
    for start in (1, 2):
        pair = [
            flat(f"count {start + n}", "AD0001", n + 1, valeur_fonciere=149_000) for n in (0, 1)
        ]
        write_csv(files / f"shifted {start}.csv", pair)
    house = {"Type local": "Maison", "1er lot": None, "Surface terrain": 400}
    field = {"Type local": None, "Surface reelle bati": None, "Surface terrain": 300}
    rows = [raw(160_000, "B", **house), raw(160_000, "C", **house | field)]
    rows += [raw(price, section) for price in (151_000, 301_000) for section in "DE"]
    rows += [raw(140_000, "F", **{"No disposition": number}) for number in (1, 2)]
    write_csv(files / "raw.txt", rows)
    write_csv(
        files / "own.csv",
        [
            own("own block 1", 300_000, 30),
            own("own block 2", 300_000, 70),
            own("own twin 1", 165_000, 50),
            own("own twin 2", 165_000, 50),
            own("in Ain", 150_000, 50, commune_code="01247", postal_code="01410", latitude=None),
            own("in Jura", 160_000, 50, commune_code="39274", postal_code="01410", latitude=None),
            own("unreadable", "sur demande", 50),
        ],
    )
    island = {"code_postal": "97150", "id_parcelle": None, "valeur_fonciere": 250_000}
    write_csv(
        files / "Saint-Martin.csv",
        [
            flat(f"island {month} {n}", "", n + 1, date_mutation=f"2021-{month:02}-15")
            | island
            | {"code_commune": "97127" if month < 7 else "97801"}
            for month in range(1, 13)
            for n in range(25)
        ],
    )
    subjects = [
        {"id": code, "date": "2021-02-15", "type": "appartement", "surface": 50, "cp": code}
        for code in ("57000", "67000", "68100", "97600", "01410", "97150", "97133")
    ]
    return Warehouse(folder).run(
        sales_path=files, subjects_path=write_csv(folder / "subjects.csv", subjects)
    )


def verdicts(built, file):
    return built.rows(
        "select sale_id, reason from (from sales union all by name from excluded_sales) "
        f"where source_file like '%{file}' and sale_id not like 'market%' order by 1"
    )


def test_twins_in_two_releases_count_once_each_and_an_extract_hides_no_block(built):
    assert verdicts(built, "april.csv") == [
        ("block", "several_dwellings"),
        ("half share", None),
        ("twin 1", None),
        ("twin 2", None),
    ]
    assert verdicts(built, "october.csv") == [
        ("block again", "duplicate"),
        ("twin 1 again", "duplicate"),
        ("twin 2 again", "duplicate"),
        ("twin 3 again", None),
    ]


def test_an_id_that_two_releases_give_to_different_twins_loses_neither(built):
    assert built.rows("select dwelling_id from sales where price = 149000 order by 1") == [
        ("01053000AD0001/1",),
        ("01053000AD0001/2",),
    ]


def test_without_ids_a_deed_spans_sections_and_the_price_tells_flats_apart(built):
    assert verdicts(built, "raw.txt") == [
        ("2021-03-25-01053-140000", "several_dwellings"),
        ("2021-03-25-01053-151000", None),
        ("2021-03-25-01053-151000#2", None),
        ("2021-03-25-01053-160000", None),
        ("2021-03-25-01053-301000", "several_dwellings"),
        ("2021-03-25-01053-301000#2", "several_dwellings"),
    ]
    assert built.rows("select land_m2 from sales where property_type = 'house'") == [(700,)]


def test_a_block_s_price_on_each_of_its_flats_is_excluded(built):
    assert {name: reason for name, reason in verdicts(built, "own.csv") if "own" in name} == {
        "own block 1": "block_price",
        "own block 2": "block_price",
        "own twin 1": None,
        "own twin 2": None,
    }


def test_a_part_share_is_flagged(built):
    assert built.rows("select sale_id from sales where is_atypical_price") == [("half share",)]


def test_a_postcode_across_departements_leaves_each_sale_in_its_own(built):
    across = "select sale_id, department_code from sales where postal_code = '01410' order by 1"
    assert built.rows(across) == [("in Ain", "01"), ("in Jura", "39")]


def test_dvf_does_not_cover_alsace_moselle_or_mayotte(built):
    assert dict(built.rows("select subject_id, status from valuations")) == {
        "01410": "ok",
        "97150": "ok",
        "97133": "no_sales_in_department",
        **dict.fromkeys(("57000", "67000", "68100", "97600"), "department_not_in_dvf"),
    }


def test_saint_martin_is_a_market_of_its_own_under_either_code(built):
    areas = "select area_level, area_id from areas where has_sales and area_id like '97%'"
    index = built.index("978", "apartment").query("area_level == 'department'")

    assert sorted(built.rows(areas + " and area_level != 'stratum'")) == [
        ("commune", "97801"),
        ("department", "978"),
        ("region", "978"),
    ]
    assert list(index.index_raw) == pytest.approx([100] * 4)
    assert not index.is_partial.any()
    assert built.index("overseas", "apartment").empty
    assert built.rows("select price_median from valuations where subject_id = '97150'") == [
        (250_000,)
    ]


def test_missing_and_half_filled_months_are_reported(built):
    assert built.rows(
        "select area_id, month(month), status from data_quality where status != 'ok' order by 1, 2"
    ) == [
        ("01", 4, "missing"),
        ("01", 10, "partial"),
        ("01053", 4, "missing"),
        ("01053", 10, "partial"),
    ]
    assert "[WARNING]: Arpent: 4 months are missing or partly filled" in built.log


def test_an_unreadable_value_is_named_with_its_file_and_column(built):
    (message,) = [line for line in built.log.splitlines() if "unreadable" in line]
    assert "own.csv: column price has 1 unreadable" in message
    assert "data row 7" in message
