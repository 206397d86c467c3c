"""Row order, the split into files, overlaps and the layout never change `sales`."""

from random import Random

import pandas as pd
import pytest

import dvf_files
from dvf_files import HOUSE, dgfip, dvf_plus, french_sheet, geo_dvf

FACTS = """sale_date, price, property_type, surface_m2, rooms, commune_code, parcel_id, land_m2,
    outbuildings"""


def write_layouts(folder, random, draw):
    """Each layout, in shuffled rows, on the deeds that `draw` gives it."""

    def shuffled(rows):
        return rows.sample(frac=1, random_state=random.randrange(1000), ignore_index=True)

    rows = shuffled(geo_dvf(draw()))
    # Identical rows stay in one file: in two, they are an overlap.
    part = pd.util.hash_pandas_object(rows, index=False) % 3
    rows[part == 0].to_csv(folder / "geo.csv.gz", index=False)
    rows[part == 1].to_parquet(folder / "geo.parquet")
    rows[part == 2].iloc[:, ::-1].to_csv(folder / "map.csv", sep=";", na_rep="None", index=False)
    fewer = ["lot1_numero", "code_nature_culture", "latitude", "longitude"]
    shuffled(geo_dvf(draw(), release="other")).drop(columns=fewer).to_csv(folder / "release.csv")
    shuffled(dgfip(draw())).to_csv(folder / "new.txt.zip", sep="|", index=False)
    shuffled(dgfip(draw(), "Code service CH")).to_csv(folder / "old.txt", sep="|", index=False)
    shuffled(dvf_plus(draw())).to_csv(folder / "plus.csv", sep="|", index=False)
    (folder / "plus.geojson").write_text(dvf_files.dvf_plus_geojson(draw()))
    shuffled(french_sheet(draw())).to_excel(folder / "mine.xlsx", startrow=2, index=False)


@pytest.mark.parametrize(
    ("seed", "overlap", "as_vars"), [(1, 0, True), (2, 200, False)], ids=["apart", "overlapping"]
)
def test_the_same_deeds_give_the_same_sales(warehouse, seed, overlap, as_vars):
    random = Random(seed)
    deeds = dvf_files.draw_deeds(random, 7 * 100)
    shares = iter(range(0, len(deeds), 100))

    def draw():
        start = next(shares)
        chosen = {*range(start, start + 100), *random.sample(range(len(deeds)), overlap)}
        return [deeds[number] for number in sorted(chosen)]

    files = warehouse.folder / 'l\'été "2021"'
    files.mkdir()
    write_layouts(files, random, draw)

    warehouse.run(
        "--select",
        "+sales",
        "+input_files",
        "--target-path",
        f"{warehouse.folder}/./target/",
        as_vars=as_vars,
        sales_path=files,
    )

    assert warehouse.rows(f"select {FACTS} from sales order by parcel_id") == [
        (
            deed.day,
            deed.price,
            "house" if deed.premises[0][0] == HOUSE else "apartment",
            *deed.premises[0][1:],
            deed.place[0],
            deed.parcel,
            sum(deed.land_pieces) or None,
            deed.outbuildings,
        )
        for deed in sorted(deeds, key=lambda deed: deed.parcel)
        if deed.is_sale
    ]
    located = (
        "select distinct commune_code, longitude, latitude from sales where latitude is not null"
    )
    assert sorted(warehouse.rows(located)) == [(p[0], *p[2:]) for p in dvf_files.PLACES]
    assert warehouse.rows("from input_files where rows_read != rows_used + rows_excluded") == []
    layouts = warehouse.rows("select layout, count(*) from input_files group by layout")
    assert dict(layouts) == {"geo_dvf": 4, "dgfip": 2, "dvf_plus": 2, "arpent": 1}
