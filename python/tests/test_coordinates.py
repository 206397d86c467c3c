import pyarrow as pa
import pytest

from arpent.inputs.coordinates import with_degrees


@pytest.mark.parametrize(
    ("commune", "x", "y", "degrees"),
    [
        # The origin of Lambert 93, and the equator on the central meridians of UTM 40S and 20N.
        ("{03001}", "700000", "6600000,0", (3, 46.5)),
        ("['97411']", "500000", "10000000", (57, 0)),
        ("97209", "500000", "1001", (-63, 0.009)),
        ("75111", "2.38", "48.86", (2.38, 48.86)),
    ],
)
def test_map_coordinates_become_degrees(commune, x, y, degrees):
    empty = pa.array([None], pa.string())
    columns = {"l_codinsee": [commune], "geompar_x": [x], "geompar_y": [y]}
    (row,) = with_degrees(pa.table(columns | {"longitude": empty, "latitude": empty})).to_pylist()
    assert (float(row["longitude"]), float(row["latitude"])) == pytest.approx(degrees, abs=1e-4)
