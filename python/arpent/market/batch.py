"""Cut the work into markets, and stack the results."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation
from threadpoolctl import threadpool_limits

from arpent.market.markets import ESTIMATES, FITS, Market, fit_market, value_market


@dataclass(frozen=True)
class Evidence:
    sales: DuckDBPyRelation
    index: DuckDBPyRelation
    terms: DuckDBPyRelation

    def markets(self, *needs: DuckDBPyRelation) -> Iterator[tuple[Market, *tuple[pa.Table, ...]]]:
        """Each market that the first of `needs` names, with its rows in each of them."""
        index = self.index.order("period").to_arrow_table()
        terms = self.terms.order("term_number").to_arrow_table()
        tables = [need.to_arrow_table() for need in needs]
        for name in sorted(tables[0]["market"].unique().to_pylist()):
            sales = self.sales.filter(ColumnExpression("market") == ConstantExpression(name))
            rows = sales.to_arrow_table().sort_by("sale_number")
            is_own = pc.field("market") == name
            own_terms = terms.filter(pc.field("property_type") == rows["property_type"][0])
            yield (
                Market(name, rows, index.filter(is_own), own_terms),
                *(t.filter(is_own) for t in tables),
            )


def fit_markets(evidence: Evidence, cutoffs: DuckDBPyRelation) -> pa.Table:
    with threadpool_limits(1):
        fits = [fit_market(*shard) for shard in evidence.markets(cutoffs)]
    return pa.concat_tables([FITS.empty_table(), *fits])


def value_markets(
    evidence: Evidence,
    subjects: DuckDBPyRelation,
    fits: DuckDBPyRelation,
    *,
    list_comparables: bool,
) -> pa.Table:
    value = partial(value_market, list_comparables=list_comparables)
    with threadpool_limits(1):
        estimates = [value(*shard) for shard in evidence.markets(subjects, fits)]
    return pa.concat_tables([ESTIMATES.empty_table(), *estimates])
