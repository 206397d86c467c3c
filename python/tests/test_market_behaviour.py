"""How market estimates and their intervals behave, on markets that tempt them to misbehave."""

import numpy as np
import pandas as pd
import pytest

from project import Warehouse, write_csv

CONDITIONS = ["to_renovate", "to_refresh", "good", "renovated", "new"]
LABELS = list("GFEDCBA")
# A commune, its postcode and its centre.
PLACES = {
    "dense": ("33063", "33000", 44.84, -0.575),
    "thin": ("24322", "24000", 45.19, 0.72),
    "perverse": ("44109", "44000", 47.22, -1.55),
    "labelled": ("35238", "35000", 48.11, -1.68),
    "capital": ("75111", "75011", 48.86, 2.38),
    "uneven": ("31555", "31000", 43.6, 1.44),
}
HOUSES = ("thin", "uneven")
LADDERED = [name for name in PLACES if name != "uneven"]
LADDERS = {
    "surface_m2": list(range(18, 200)),
    "carrez_m2": list(range(30, 130, 2)),
    "land_m2": [0, 1, 20, *range(50, 2000, 50), 3000, 5000, 10_000, 20_000, 50_000, 500_000],
    "condition": CONDITIONS,
    "energy_label": LABELS,
    "floor": list(range(3, 13)),
}
# What else the subject states.
RESTS = {
    "little": {},
    "no point": {"latitude": None, "longitude": None, "rooms": 2},
    "much": {"rooms": 2, "carrez_m2": 58, "condition": "to_refresh", "energy_label": "F"},
}


def homes(name, count, seed):
    """Homes in buildings of a dozen sales, `east` and `north` going from -1 to 1."""
    random = np.random.default_rng(seed)
    commune_code, postal_code, latitude, longitude = PLACES[name]
    buildings = random.uniform(-1, 1, (count // 12 + 5, 2))
    north, east = buildings[random.integers(len(buildings), size=count)].T
    return pd.DataFrame(
        {
            "id": [f"{name} {n}" for n in range(count)],
            "property_type": "house" if name in HOUSES else "apartment",
            "commune_code": commune_code,
            "postal_code": postal_code,
            "date": np.datetime64("2020-01-01") + random.integers(731, size=count),
            "surface_m2": random.integers(20, 140, count),
            "latitude": latitude + 0.02 * north,
            "longitude": longitude + 0.02 * east,
            "north": north,
            "east": east,
            "draw": random.normal(size=count),
            "step": random.integers(35, size=count),
        }
    )


def priced(sales, log_premium, noise=0.1):
    return sales.assign(price=(3000 * sales.surface_m2 * np.exp(log_premium + noise * sales.draw)))


def dense():
    """A fifth of the prices are wild, the Carrez area is what is paid for, and 62 m² is dear."""
    sales = homes("dense", 1500, 1)
    carrez = (sales.surface_m2 * (0.7 + sales.step / 70)).round()
    premium = 1.2 * np.log(carrez / sales.surface_m2) + 0.5 * sales.surface_m2.between(58, 62)
    sales = sales.assign(carrez_m2=carrez.where(sales.step % 4 > 0), rooms=sales.step % 3 + 1)
    return priced(sales, premium, np.where(sales.step % 5 == 0, 0.7, 0.1))


def thin():
    """The large plots are the remote ones, and sell for less."""
    sales = homes("thin", 40, 2).assign(land_m2=lambda s: (100 * 1.2**s.step).round())
    return priced(sales, -0.02 * sales.step - 1.1 * np.log(sales.surface_m2 / 60), 0.3)


def perverse():
    """Every sale says that worse is dearer."""
    sales = homes("perverse", 400, 3)
    condition, label, floor = sales.step % 5, sales.step % 7, sales.step // 4
    stated = sales.assign(
        condition=np.take(CONDITIONS, condition),
        energy_label=np.take(LABELS, label),
        floor=floor,
        has_elevator=False,
    )
    return priced(stated, -0.05 * condition - 0.04 * label + 0.03 * floor)


def labelled():
    sales = homes("labelled", 600, 4)
    return priced(sales.assign(energy_label=np.take(LABELS, sales.step % 7)), sales.step % 7 / 100)


def uneven():
    """The east is far dearer, and the north's prices are up to four times as scattered."""
    sales = homes("uneven", 7000, 5)
    return priced(sales, 0.4 * sales.east, 0.12 * 2**sales.north)


def ladder_subjects():
    for market in LADDERED:
        home = homes(market, 1, 0).iloc[0][["property_type", "commune_code", "postal_code"]]
        point = dict(zip(("latitude", "longitude"), PLACES[market][2:], strict=True))
        for rest, stated in RESTS.items():
            for column, values in LADDERS.items():
                base = dict(home) | point | {"surface_m2": 60, "has_elevator": False} | stated
                for value in values:
                    yield base | {"id": f"{market}/{rest}/{column}/{value}", column: value}
        far = {"latitude": point["latitude"] + 0.4, "surface_m2": 60}
        yield dict(home) | point | far | {"id": f"{market}/far"}


@pytest.fixture(scope="module")
def held_out():
    """Each is valued with its coordinates, and by its postcode."""
    located = uneven().iloc[:1500].assign(kind="coordinates", date=None)
    unlocated = located.assign(kind="postcode", latitude=None, longitude=None, commune_code=None)
    both = pd.concat([located, unlocated])
    return both.assign(id=both.id + " by " + both.kind)


@pytest.fixture(scope="module")
def valued(tmp_path_factory, held_out):
    folder = tmp_path_factory.mktemp("behaviour")
    capital = priced(homes("capital", 100, 6), 0)
    sales = pd.concat([dense(), thin(), perverse(), labelled(), capital, uneven().iloc[1500:]])
    subjects = pd.concat([pd.DataFrame(ladder_subjects()), held_out.drop(columns="price")])
    built = Warehouse(folder).run(
        *("--select", "+market_valuations"),
        sales_path=write_csv(folder / "sales.csv", sales),
        subjects_path=write_csv(folder / "subjects.csv", subjects),
        backtest_sample_size=1200,
        list_comparables=False,
    )
    rows = built.frame("from market_valuations").set_index("subject_id")
    assert set(rows.status) == {"ok"}
    return rows[["price_estimate", "price_low", "price_high"]].astype(float)


def ladder(valued, market, rest, column):
    ids = [f"{market}/{rest}/{column}/{value}" for value in LADDERS[column]]
    return pd.Series(valued.price_estimate[ids].to_numpy(), LADDERS[column])


def ladders(valued, column):

    return pd.DataFrame({(m, r): ladder(valued, m, r, column) for m in LADDERED for r in RESTS})


@pytest.mark.parametrize("column", [name for name in LADDERS if name != "floor"])
def test_a_better_home_is_never_worth_less(valued, column):
    falls = ladders(valued, column).diff().min()
    assert falls[falls < 0].to_dict() == {}


def test_one_more_square_metre_adds_something_and_never_much(valued):
    prices = np.log(ladders(valued, "surface_m2"))
    elasticities = prices.diff().div(np.log(prices.index.to_series()).diff(), axis=0)
    assert 0 < elasticities.min().min() < elasticities.max().max() < 1.61


def test_above_the_third_floor_a_flat_without_a_lift_gains_nothing(valued):
    assert ladders(valued, "floor").diff().max().max() <= 0
    by_floor = ladder(valued, "dense", "little", "floor")
    assert by_floor[8] < by_floor[3]


@pytest.mark.parametrize(
    ("market", "best", "worst"),
    [
        ("dense", (0.03, 0.24), (-0.16, -0.05)),
        ("thin", (0.07, 0.19), (-0.26, -0.12)),
        ("capital", (0.03, 0.06), (-0.09, -0.07)),
    ],
)
def test_where_no_sale_has_a_label_it_is_worth_what_the_notaries_found(valued, market, best, worst):
    by_label = ladder(valued, market, "little", "energy_label")
    premiums = by_label / by_label["D"] - 1
    assert best[0] < premiums[["A", "B"]].mean() < best[1]
    assert worst[0] < premiums[["F", "G"]].mean() < worst[1]


def test_sales_that_have_labels_override_the_prior(valued):
    by_label = ladder(valued, "labelled", "little", "energy_label")
    assert by_label["A"] / by_label["G"] == pytest.approx(np.exp(0.06), abs=0.03)


def test_a_poor_label_costs_less_in_a_home_that_is_already_in_poor_condition(valued):
    alone, both = (ladder(valued, "thin", rest, "energy_label") for rest in ("little", "much"))
    assert alone["G"] / alone["D"] + 0.005 < both["G"] / both["D"] < 1


@pytest.fixture(scope="module")
def outcomes(valued, held_out):
    rows = held_out.join(valued, on="id")
    return rows.assign(
        is_held=rows.price.between(rows.price_low, rows.price_high),
        width=np.log(rows.price_high / rows.price_low),
    )


def test_intervals_hold_however_the_home_is_placed(outcomes):
    assert outcomes.groupby("kind").is_held.mean().to_dict() == pytest.approx(
        {"coordinates": 0.8, "postcode": 0.8}, abs=0.05
    )


def test_intervals_are_wide_where_prices_are_scattered_and_narrow_elsewhere(outcomes):
    """One width for all would hold 97% in the south and 62% in the north."""
    located = outcomes[outcomes.kind == "coordinates"]
    thirds = located.groupby(pd.cut(located.north, 3, labels=["south", "middle", "north"]))
    assert thirds.is_held.mean().between(0.7, 0.89).all()
    assert thirds.width.median()["north"] > 1.6 * thirds.width.median()["south"]


def test_an_interval_is_wider_far_from_every_sale(valued):
    width = np.log(valued.price_high / valued.price_low)
    for market in ("labelled", "capital"):
        assert width[f"{market}/far"] > 1.2 * width[f"{market}/little/surface_m2/60"]


def test_a_home_given_by_postcode_is_priced_at_the_middle_of_its_like(outcomes):
    unlocated = outcomes[outcomes.kind == "postcode"]
    assert (unlocated.price_estimate / unlocated.price).median() == pytest.approx(1, abs=0.05)
