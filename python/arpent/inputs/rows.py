"""Stack the files of one input and layout into one relation of text columns."""

from dataclasses import fields

from duckdb import (
    CaseExpression,
    ColumnExpression,
    ConstantExpression,
    DuckDBPyConnection,
    DuckDBPyRelation,
    Expression,
    FunctionExpression,
    SQLExpression,
    list_type,
)
from duckdb.sqltypes import INTEGER, VARCHAR

from arpent.inputs.files import InputFile, scan
from arpent.inputs.layouts import Layout

# What pandas, R and databases write for a missing value.
_NULL_MARKERS = ("", "None", "nan", "NaN", "NA", "N/A", "<NA>", "NaT", "null", "NULL")


def read_rows(
    session: DuckDBPyConnection, manifest: DuckDBPyRelation, input_name: str, layout: Layout
) -> DuckDBPyRelation:
    """`file_id`, `row_number`, `is_malformed`, then the layout's columns, null where absent."""
    parts = []
    for entry in manifest.order("file_id").to_arrow_table().to_pylist():
        if (entry["input_name"], entry["layout"]) == (input_name, layout.name):
            file = InputFile(**{field.name: entry[field.name] for field in fields(InputFile)})
            parts.append(_conform(scan(session, file), file.header, entry["file_id"], layout))
    if not parts:
        return _conform(session.sql("select false as is_malformed where false"), [], 0, layout)
    return _union(parts)


def _conform(
    rows: DuckDBPyRelation, header: list[str], file_id: int, layout: Layout
) -> DuckDBPyRelation:
    source_names = dict(zip(header, rows.columns, strict=False))
    columns = {column: _text(source_names.get(column)) for column in layout.columns}
    if layout.period_pattern:
        periods = layout.period_columns(header)
        columns["periods"] = _text_list([ConstantExpression(period) for period in periods])
        columns["period_values"] = _text_list([_text(source_names[period]) for period in periods])
    return rows.select(
        ConstantExpression(file_id).cast(INTEGER).alias("file_id"),
        SQLExpression("row_number() over ()").alias("row_number"),
        ColumnExpression("is_malformed"),
        *(expression.alias(column) for column, expression in columns.items()),
    )


def _text(column: str | None) -> Expression:
    nothing = ConstantExpression(None).cast(VARCHAR)
    if column is None:
        return nothing
    text = FunctionExpression("trim", ColumnExpression(column).cast(VARCHAR))
    is_missing = text.isin(*map(ConstantExpression, _NULL_MARKERS))
    return CaseExpression(is_missing, nothing).otherwise(text)


def _text_list(items: list[Expression]) -> Expression:
    return FunctionExpression("list_value", *items).cast(list_type(VARCHAR))


def _union(parts: list[DuckDBPyRelation]) -> DuckDBPyRelation:
    """By halves, so that thousands of files stay within DuckDB's limit on nesting."""
    middle = len(parts) // 2
    return _union(parts[:middle]).union(_union(parts[middle:])) if middle else parts[0]
