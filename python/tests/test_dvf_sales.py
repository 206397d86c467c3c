"""From invented geo-DVF rows to sales, through the real build."""

import pandas as pd
import pytest

from project import Warehouse, write_csv


def row(deed, **changes):
    return {
        "id_mutation": deed,
        "date_mutation": "2021-03-04",
        "nature_mutation": "Vente",
        "valeur_fonciere": 200_000,
        "adresse_numero": 12,
        "code_postal": "01000",
        "code_commune": "01053",
        "id_parcelle": "01053000AB0001",
        "code_type_local": 1,
        "surface_reelle_bati": 100,
        "nombre_pieces_principales": 4,
        "code_nature_culture": "S",
        "surface_terrain": 500,
    } | changes


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dvf")
    files = folder / "l'été 2021"
    files.mkdir()
    field = {"code_type_local": None, "surface_reelle_bati": None, "surface_terrain": 300}
    plain = write_csv(
        files / "a.csv",
        [
            row("two uses"),
            row("two uses", code_nature_culture="J", surface_terrain=300),
            row("across files"),
            row("in both files"),
            row("shared id"),
            row("shared id", code_commune="2A004", code_postal="20000"),
            row("two prices"),
            row("two prices", valeur_fonciere=9_000, **field),
            row("token", valeur_fonciere=1),
            row("no price", valeur_fonciere=None),
            row("bad date", date_mutation="soon"),
            row(None),
        ],
    )
    plain.write_text(plain.read_text() + "cut,2021-03-04\n")
    write_csv(
        files / "b.csv.gz",
        [row("across files", id_parcelle="01053000AC0002", **field), row("in both files")],
    )
    typed = [
        row("twins", code_type_local=2),
        row("twins", code_type_local=2),
        row("merged", code_commune="85307", code_postal=None),
        row("overseas", code_commune="97411", code_postal="97400"),
        row(
            "off plan",
            id_parcelle="01053000AD0003",
            nature_mutation="Vente en l'état futur d'achèvement",
        ),
    ]
    frame = pd.DataFrame(typed).astype({"date_mutation": "datetime64[ns]"})
    frame.to_parquet(files / "c.parquet")
    marts = ("sales", "excluded_sales", "input_files", "build_info")
    return Warehouse(folder).build(*marts, environment={"ARPENT_SALES_PATH": str(files)})


def test_each_deed_of_one_dwelling_is_one_sale(built):
    assert built.rows(
        "select sale_id, price, land_m2, commune_code, department_code, is_new_build "
        "from sales order by 1"
    ) == [
        ("across files", 200_000, 800, "01053", "01", False),
        ("in both files", 200_000, 500, "01053", "01", False),
        ("merged", 200_000, 500, "85001", "85", False),
        ("off plan", 200_000, 500, "01053", "01", True),
        ("overseas", 200_000, 500, "97411", "974", False),
        ("shared id", 200_000, 500, "01053", "01", False),
        ("shared id#2", 200_000, 500, "2A004", "2A", False),
        ("two prices", 200_000, 500, "01053", "01", False),
        ("two uses", 200_000, 800, "01053", "01", False),
    ]


def test_every_other_row_has_its_reason(built):
    assert dict(built.rows("select sale_id, reason from excluded_sales")) == {
        "two prices#2": "no_dwelling",
        "token": "token_price",
        "no price": "missing_price",
        "bad date": "invalid_date",
        "twins": "several_dwellings",
        "a.csv:12": "missing_id",
        "a.csv:13": "malformed_row",
    }


def test_rows_are_counted_in_their_own_file(built):
    assert built.rows(
        "select layout, rows_read, rows_used, rows_excluded from input_files order by source_file"
    ) == [("geo_dvf", 13, 7, 6), ("geo_dvf", 2, 2, 0), ("geo_dvf", 5, 3, 2)]
    assert built.rows("select is_demo from build_info") == [(False,)]
