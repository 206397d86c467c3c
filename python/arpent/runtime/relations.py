"""Narrow a relation by values that are never read as SQL."""

from collections.abc import Iterable

from duckdb import ColumnExpression, ConstantExpression, Expression


def is_among(column: str, values: Iterable[object]) -> Expression:
    return ColumnExpression(column).isin(*map(ConstantExpression, dict.fromkeys(values)))
