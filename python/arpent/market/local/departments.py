"""Price each département on its own, from Arrow to Arrow."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation
from scipy import sparse

from arpent.market.local.fitting import fit
from arpent.market.local.hierarchy import Areas
from arpent.market.local.noise import Sales
from arpent.market.local.quality import Characteristics, adjust
from arpent.market.terms import Terms
from arpent.runtime.arrays import Floats, Integers
from arpent.runtime.executor import Executor
from arpent.runtime.relations import is_among

_SERIES = ("log_prices", "price_variances", "index_variances", "change_variances", "own_weights")
FITS = pa.schema(
    dict.fromkeys(("department_code", "property_type", "area_level", "area_id"), pa.string())
    | dict.fromkeys(_SERIES, pa.list_(pa.float64()))
)
_DEPARTMENTS_IN_A_QUERY = 6
_MAJOR_SHARE = 0.1


@dataclass(frozen=True)
class Department:
    """Its rows of the `int_local__` models of these names."""

    markets: pa.Table
    communes: pa.Table
    sales: pa.Table
    terms: pa.Table


def price_departments(
    executor: Executor,
    markets: pa.Table,
    communes: pa.Table,
    sales: DuckDBPyRelation,
    terms: pa.Table,
) -> pa.Table:
    def shards() -> Iterator[tuple[Department]]:
        codes = sorted(markets["department_code"].unique().to_pylist())
        for start in range(0, len(codes), _DEPARTMENTS_IN_A_QUERY):
            some = codes[start : start + _DEPARTMENTS_IN_A_QUERY]
            is_wanted = is_among("department_code", some)
            tables = (markets, communes, sales.filter(is_wanted).to_arrow_table())
            for code in some:
                own = (_rows(table, "department_code", code) for table in tables)
                yield (Department(*own, terms=terms),)  # type: ignore[misc]

    fits = executor.map("départements priced", price_department, shards())
    return pa.concat_tables([FITS.empty_table(), *fits])


def price_department(department: Department) -> pa.Table:
    """One row a type and area, with a value for each quarter of its market in each list."""
    markets = department.markets.sort_by("property_type").to_pylist()
    communes = department.communes.sort_by("commune_code")
    first = min(market["first_quarter"] for market in markets)
    quarters = max(market["last_quarter"] for market in markets) - first + 1
    communes_by_type = [_rows(communes, "property_type", m["property_type"]) for m in markets]

    prepared, centres = [], []
    for market, own_communes in zip(markets, communes_by_type, strict=True):
        rows = _rows(department.sales, "property_type", market["property_type"]).sort_by("sort_key")
        sales = _sales(rows, own_communes, first)
        terms = _rows(department.terms, "property_type", market["property_type"])
        adjusted = adjust(sales, _characteristics(rows, terms.sort_by("term_number")))
        centres.append(np.median(adjusted.log_prices))
        prepared.append((sales, replace(adjusted, log_prices=adjusted.log_prices - centres[-1])))

    posterior = fit(prepared, _parents(communes_by_type[0]), quarters)
    tables = []
    for kind, market in enumerate(markets):
        names, shares = _areas(communes_by_type[kind])
        areas = posterior.of_areas(kind, len(markets), shares)
        series = _series(areas, np.array(market["base_quarters"]) - first)
        series["log_prices"] = series["log_prices"] + centres[kind]
        series["price_variances"] += prepared[kind][1].reference_variance
        span = slice(market["first_quarter"] - first, market["last_quarter"] - first + 1)
        keys = {name: [market[name]] * shares.shape[0] for name in FITS.names[:2]}
        lists = {name: _lists(values[:, span]) for name, values in series.items()}
        tables.append(pa.table(keys | names | lists, FITS))
    return pa.concat_tables(tables)


def _sales(rows: pa.Table, communes: pa.Table, first_quarter: int) -> Sales:
    quarters = rows["quarter"].to_numpy() - first_quarter
    places = _integers(pc.index_in(rows["commune_code"], communes["commune_code"]))
    # The homes that a building sells in one quarter are alike. So are all of them, as evidence of a
    # commune's level, where the building makes much of its sales.
    buildings = _numbered(rows["building"])
    is_minor = np.bincount(buildings)[buildings] < _MAJOR_SHARE * np.bincount(places)[places]
    clusters = pa.chunked_array([buildings * (quarters.max() + 1) + quarters * is_minor])
    return Sales(
        rows["log_price"].to_numpy(),
        quarters,
        places,
        _numbered(rows["neighbourhood"]),
        _numbered(clusters),
    )


def _characteristics(sales: pa.Table, table: pa.Table) -> Characteristics:
    """Only the terms that some sale states."""
    is_stated = [sales[name].null_count < len(sales) for name in table["variable"].to_pylist()]
    table = table.filter(pa.array(is_stated, pa.bool_()))
    terms = Terms.from_table(table)
    variables = np.array([sales[name].cast(pa.float64()).to_numpy() for name in terms.variables])
    reference = np.full((1, len(terms.variables)), np.nan)
    reference[0, terms.variable] = table["reference"].to_numpy()
    return Characteristics(
        terms.values(variables.reshape(-1, len(sales)).T),
        terms.values(reference)[0],
        terms.prior,
        terms.prior_deviation,
    )


def _parents(communes: pa.Table) -> Floats:
    groups = _numbered(communes["parent_code"])
    return np.column_stack([np.eye(groups.max() + 1)[groups], communes["size"].to_numpy()])


def _areas(communes: pa.Table) -> tuple[dict[str, list[str]], sparse.csr_array]:
    """The communes, their parents and the département, with each commune's share in each."""
    names: dict[str, list[str]] = {"area_level": [], "area_id": []}
    blocks, weights = [], communes["weight"].to_numpy()
    levels = {"commune": "commune_code", "epci": "parent_code", "department": "department_code"}
    for level, column in levels.items():
        codes, groups = communes[column].unique().to_pylist(), _numbered(communes[column])
        names["area_level"] += [level] * len(codes)
        names["area_id"] += codes
        shares = weights / np.bincount(groups, weights)[groups]
        blocks.append(sparse.csr_array((shares, (groups, np.arange(len(groups))))))
    return names, sparse.vstack(blocks, format="csr")


def _series(areas: Areas, base_quarters: Integers) -> dict[str, Floats]:
    each = np.eye(areas.log_prices.shape[1])
    return {
        "log_prices": areas.log_prices,
        "price_variances": areas.variances(each),
        "index_variances": areas.variances(each - each[base_quarters].mean(axis=0)),
        "change_variances": areas.variances(each - np.eye(len(each), k=-4)),
        "own_weights": areas.own_weights,
    }


def _rows(table: pa.Table, column: str, value: str) -> pa.Table:
    return table.filter(pc.equal(table[column], value))


def _integers(values: pa.Array | pa.ChunkedArray) -> Integers:
    return np.asarray(values.to_numpy(), dtype=np.int64)


def _numbered(values: pa.ChunkedArray) -> Integers:
    """In the order in which they first come."""
    return _integers(values.combine_chunks().dictionary_encode().indices)


def _lists(values: Floats) -> pa.ListArray:
    offsets = np.arange(len(values) + 1, dtype=np.int32) * values.shape[1]
    return pa.ListArray.from_arrays(offsets, values.ravel())
