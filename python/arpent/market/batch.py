"""Cut the work into markets, and stack the results."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from arpent.executor import Executor
from arpent.market.markets import ESTIMATES, FITS, Market, fit_market, value_market

_SUBJECTS_IN_A_SHARD = 10_000


@dataclass(frozen=True)
class Evidence:
    sales: DuckDBPyRelation
    index: DuckDBPyRelation
    terms: DuckDBPyRelation

    def markets(self, wanted: DuckDBPyRelation) -> Iterator[tuple[Market, pa.Table]]:
        """Each market that `wanted` names, with its rows of it."""
        index = self.index.order("period").to_arrow_table()
        terms = self.terms.order("term_number").to_arrow_table()
        for (name,) in sorted(wanted.select("market").distinct().fetchall()):
            sales = _rows(self.sales.select("* exclude (sale_id, price)"), name)
            own_terms = terms.filter(pc.field("property_type") == sales["property_type"][0])
            own_index = index.filter(pc.field("market") == name)
            yield Market(name, sales.sort_by("sale_number"), own_index, own_terms), _rows(wanted, name)


def fit_markets(executor: Executor, evidence: Evidence, cutoffs: DuckDBPyRelation) -> pa.Table:
    fits = executor.map("markets fitted", fit_market, evidence.markets(cutoffs))
    return pa.concat_tables([FITS.empty_table(), *fits])


def value_markets(
    executor: Executor,
    evidence: Evidence,
    subjects: DuckDBPyRelation,
    fits: DuckDBPyRelation,
    *,
    list_comparables: bool,
) -> pa.Table:
    def shards() -> Iterator[tuple[Market, pa.Table, pa.Table]]:
        for market, own in evidence.markets(subjects):
            order = pc.sort_indices(own["cutoff"])
            for start in range(0, len(own), _SUBJECTS_IN_A_SHARD):
                some = own.take(order[start : start + _SUBJECTS_IN_A_SHARD])
                yield market, some, _rows(fits, market.name)

    value = partial(value_market, list_comparables=list_comparables)
    estimates = executor.map("batches of homes valued", value, shards())
    return pa.concat_tables([ESTIMATES.empty_table(), *estimates])


def _rows(relation: DuckDBPyRelation, market: str) -> pa.Table:
    return relation.filter(ColumnExpression("market") == ConstantExpression(market)).to_arrow_table()
