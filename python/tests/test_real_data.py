"""Real sales, from the folder that ARPENT_REAL_DATA names."""

import pandas as pd
import pytest

from project import Warehouse, write_csv


@pytest.fixture(scope="module")
def paris(tmp_path_factory, real_data):
    folder = tmp_path_factory.mktemp("paris")
    subjects = [
        {"property_type": "apartment", "surface_m2": 65, "rooms": 3, "postal_code": 75000 + number}
        for number in range(1, 21)
    ]
    return Warehouse(folder).build(
        sales_path=[real_data / "dvf" / "paris-2021.parquet", real_data / "dvf" / "paris-2025h1"],
        subjects_path=write_csv(folder / "subjects.csv", subjects),
        urban_units_path=real_data / "insee" / "UU2020_au_01-01-2025.xlsx",
        legacy_index_path=real_data / "insee" / "valeurs_trimestrielles.csv",
    )


def test_paris_flats_are_within_one_percent_of_insee(paris, real_data):
    insee = pd.read_csv(real_data / "insee" / "notaires-insee-to-2026.csv.gz")
    insee = insee.query("geography == 'Paris' & property_type == 'apartment' & adjustment == 'raw'")
    published = insee.set_index(pd.PeriodIndex(insee.quarter, freq="Q").start_time).value
    published = 100 * published / published["2021-01-01":"2021-10-01"].mean()
    ours = (
        paris.index("75", "apartment", "index_comparison").query("method == 'official'").index_value
    )

    gaps = 100 * (ours / published[ours.index] - 1)

    print(pd.DataFrame({"ours": ours, "insee": published[ours.index], "gap": gaps}).round(2))
    assert len(gaps) == 6
    assert gaps.abs().max() < 1


def test_paris_continues_insee_s_export(paris):
    """INSEE gave 133.3 for 2021-Q4, and later 119.5 for 2025-Q2."""
    series = paris.index("75", "apartment")
    assert set(series.base_period) == {"2015"}
    assert series.index_raw["2021-10-01"] == pytest.approx(133.3)
    assert series.index_raw["2025-04-01"] == pytest.approx(119.5, rel=0.01)
    assert list(series.index[~series.is_legacy].year) == [2025, 2025]
    assert series.index_raw["2022-04-01":"2022-07-01"].size == 2
    assert series.index_sa["2016":"2021"].notna().all()


def test_insee_s_urban_units_are_read(paris):
    assert len(paris.index("urban_unit_00851", "all")) == 6
    assert paris.rows("from excluded_rows where input_name = 'urban_units'") == []


def test_paris_is_whole_and_is_not_france(paris):
    assert not paris.index("75", "apartment").is_partial.any()
    assert paris.index("FR", "apartment").is_partial.all()


def test_paris_subjects_are_valued(paris):
    valuations = paris.frame("from valuations")
    assert list(valuations.status) == ["ok"] * 20
    assert valuations.price_per_m2_median.between(6_000, 18_000).all()


def test_every_paris_row_is_read(paris, real_data):
    files = (real_data / "dvf" / "paris-2025h1").iterdir()
    lines = sum(len(file.read_bytes().splitlines()) - 1 for file in files)
    total = paris.rows("select sum(rows_read) from input_files where input_name = 'sales'")
    assert total == [(81_516 + lines,)]


def test_other_towns_have_an_index_in_every_quarter(warehouse, real_data):
    warehouse.run("--select", "+price_index_quarterly", sales_path=real_data / "panels")
    quarters = {code: len(warehouse.index(code, "all")) for code in ("69", "83", "13")}
    assert quarters == {"69": 16, "83": 20, "13": 16}


def test_every_downloaded_file_gives_plausible_sales(warehouse, real_data):
    warehouse.build(with_market=True, sales_path=real_data / "dvf")
    files = warehouse.frame(
        "select source_file, count(sale_id) as sales, median(price_per_m2) as level "
        "from input_files left join sales using (source_file) group by source_file"
    )
    assert len(files) == sum(path.is_file() for path in (real_data / "dvf").rglob("*"))
    assert files.level.between(1_000, 18_000).all()
    assert "unreadable_values" not in warehouse.topics()
    assert len(warehouse.index("83", "all")) == 6
