"""Name a table's columns as its layout does, and make each cell trimmed text or null."""

from collections.abc import Mapping

from duckdb import (
    CaseExpression,
    ColumnExpression,
    ConstantExpression,
    DuckDBPyRelation,
    Expression,
    FunctionExpression,
    list_type,
)
from duckdb.sqltypes import VARCHAR

from arpent.inputs.layouts import Layout

# What pandas, R, spreadsheets, databases and people write for a missing value.
_NULL_MARKERS = (
    *("", "-", "\u2013", "\u2014", "?", "none", "nan", "na", "n/a", "#n/a", "<na>", "nat", "null"),
    *("\\n", "nc", "n.c.", "n/c", "nd", "n.d.", "nr", "non renseigné", "non communiqué", "inconnu"),
)
# NA, NC, ND and NR are also cadastral sections.
_SECTION_NULL_MARKERS = tuple(marker for marker in _NULL_MARKERS if len(marker) != 2)
_BLANKS = " \t\r\n\u00a0\u202f\u200b\ufeff"


def conform(rows: DuckDBPyRelation, sources: Mapping[str, str], layout: Layout) -> DuckDBPyRelation:
    """`is_malformed`, then the layout's columns, null where `sources` names none."""
    columns = {column: _text(column, sources.get(column)) for column in layout.columns}
    if layout.period_pattern:
        periods = [name for name in sources if name not in columns]
        columns["periods"] = _text_list([ConstantExpression(period) for period in periods])
        columns["period_values"] = _text_list([_text(name, sources[name]) for name in periods])
    return rows.select(
        ColumnExpression("is_malformed"),
        *(expression.alias(column) for column, expression in columns.items()),
    )


def as_text(value: object) -> object:
    """A typed value for a CSV file: 7.0 may be an id, and 312.125 must not pass for thousands."""
    if not isinstance(value, float):
        return value
    if value.is_integer():
        return int(value)
    return f"{value:.4f}" if round(value, 3) == value else value


def _text(column: str, source: str | None) -> Expression:
    nothing = ConstantExpression(None).cast(VARCHAR)
    if source is None:
        return nothing
    cell = ColumnExpression(source).cast(VARCHAR)
    text = FunctionExpression("trim", cell, ConstantExpression(_BLANKS))
    markers = _SECTION_NULL_MARKERS if column == "section" else _NULL_MARKERS
    is_missing = FunctionExpression("lower", text).isin(*map(ConstantExpression, markers))
    # Most cells start and end with a digit, and so need neither.
    is_plain = _is_digit(FunctionExpression("left", cell, ConstantExpression(1))) & _is_digit(
        FunctionExpression("right", cell, ConstantExpression(1))
    )
    return CaseExpression(cell.isnull() | is_plain, cell).when(is_missing, nothing).otherwise(text)


def _is_digit(character: Expression) -> Expression:
    return character.between(ConstantExpression("0"), ConstantExpression("9"))


def _text_list(items: list[Expression]) -> Expression:
    return FunctionExpression("list_value", *items).cast(list_type(VARCHAR))
