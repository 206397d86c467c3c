"""Cut the work into markets, and stack the results."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from arpent.market.markets import ESTIMATES, FITS, Market, fit_market, value_market
from arpent.runtime.executor import Executor
from arpent.runtime.relations import is_among

_MARKETS_IN_A_QUERY = 8
_SUBJECTS_IN_A_SHARD = 10_000
_SHIPPED_COLUMNS = "* exclude (department_code, property_type, sale_id, price)"


@dataclass(frozen=True)
class Evidence:
    sales: DuckDBPyRelation
    index: DuckDBPyRelation
    terms: DuckDBPyRelation

    def markets(self, wanted: pa.Table) -> Iterator[Market]:
        """Each market that `wanted` names."""
        index = self.index.order("period").to_arrow_table()
        terms = self.terms.order("term_number").to_arrow_table()
        names = sorted(wanted["market"].unique().to_pylist())
        for start in range(0, len(names), _MARKETS_IN_A_QUERY):
            some = names[start : start + _MARKETS_IN_A_QUERY]
            departments, types = zip(*(name.split("/") for name in some), strict=True)
            is_wanted = is_among("department_code", departments) & is_among("property_type", types)
            sales = self.sales.filter(is_wanted).select(_SHIPPED_COLUMNS).to_arrow_table()
            for name in some:
                own_terms = terms.filter(pc.equal(terms["property_type"], name.split("/")[1]))
                yield Market(
                    name, _rows(sales, name).combine_chunks(), _rows(index, name), own_terms
                )


def fit_markets(
    executor: Executor, evidence: Evidence, cutoffs: pa.Table, backtest: pa.Table
) -> pa.Table:
    shards = (
        (market, _rows(cutoffs, market.name), _rows(backtest, market.name))
        for market in evidence.markets(cutoffs)
    )
    return pa.concat_tables(
        [FITS.empty_table(), *executor.map("markets fitted", fit_market, shards)]
    )


def value_markets(
    executor: Executor,
    evidence: Evidence,
    subjects: pa.Table,
    fits: pa.Table,
    *,
    list_comparables: bool,
) -> pa.Table:
    def shards() -> Iterator[tuple[Market, pa.Table, pa.Table]]:
        for market in evidence.markets(subjects):
            own, own_fits = _rows(subjects, market.name), _rows(fits, market.name)
            order = pc.sort_indices(own["cutoff"])
            for start in range(0, len(own), _SUBJECTS_IN_A_SHARD):
                some = own.take(order[start : start + _SUBJECTS_IN_A_SHARD])
                yield market, some, own_fits

    value = partial(value_market, list_comparables=list_comparables)
    estimates = executor.map("batches of homes valued", value, shards())
    return pa.concat_tables([ESTIMATES.empty_table(), *estimates])


def _rows(table: pa.Table, market: str) -> pa.Table:
    return table.filter(pc.equal(table["market"], market))
