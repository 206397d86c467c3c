"""Run in hpipy's own environment: write its Seattle sales and its hedonic index to a folder."""

import sys
import time
from pathlib import Path

import numpy as np
from hpipy.datasets import load_seattle_sales
from hpipy.price_index import HedonicIndex


def main(folder: Path) -> None:
    sales = load_seattle_sales()
    sales.to_csv(folder / "seattle.csv", index=False)
    sales = sales.assign(
        log_surface=np.log(sales.tot_sf), log_land=np.log(sales.lot_sf), area=sales.area.astype(str)
    )
    start = time.perf_counter()
    index = HedonicIndex.create_index(
        sales,
        prop_id="pinx",
        trans_id="sale_id",
        price="sale_price",
        date="sale_date",
        periodicity="Q",
        # Its robust estimator stops after 20 iterations, far from converged on these columns.
        estimator="base",
        log_dep=True,
        dep_var="price",
        ind_var=["log_surface", "log_land", "beds", "baths", "age", "bldg_grade", "wfnt", "area"],
    )
    (folder / "hpipy_seconds.txt").write_text(str(time.perf_counter() - start))
    np.savetxt(folder / "hpipy_index.txt", np.asarray(index.value, dtype=float))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
