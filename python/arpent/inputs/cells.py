"""Name a table's columns as its layout does, and make each cell trimmed text or null."""

import re
from collections.abc import Mapping, Sequence

from duckdb import (
    CaseExpression,
    ColumnExpression,
    ConstantExpression,
    DuckDBPyConnection,
    DuckDBPyRelation,
    Expression,
    FunctionExpression,
    StarExpression,
    list_type,
)
from duckdb.sqltypes import VARCHAR

from arpent.inputs.matching import Layout
from arpent.inputs.odd_rows import OddRows, is_too_long

# What pandas, R, spreadsheets, databases and people write for a missing value.
_NULL_MARKERS = (
    *("", "-", "\u2013", "\u2014", "?", "none", "nan", "na", "n/a", "#n/a", "<na>", "nat", "null"),
    *("\\n", "nc", "n.c.", "n/c", "nd", "n.d.", "nr", "non renseigné", "non communiqué", "inconnu"),
)
# NA, NC, ND and NR are also cadastral sections.
_SECTION_NULL_MARKERS = tuple(marker for marker in _NULL_MARKERS if len(marker) != 2)
_BLANKS = " \t\r\n\u00a0\u202f\u200b\ufeff"
# In a row whose cells each stand between two \x1f: a blank at the edge of one, a marker, or an
# accent apart from its letter, as a Mac may write it.
_NEEDS_CLEANING = "\x1f[{0}]|[{0}]\x1f|\x1f(?i:{1})\x1f|[\u0300-\u036f]".format(
    _BLANKS, "|".join(map(re.escape, _NULL_MARKERS))
)
# Ends a number that `as_text` has padded with zeros. It is one of the blanks, and so is trimmed.
_PADDED = "\u200b"
_NO_TEXT = ConstantExpression(None).cast(VARCHAR)
_DEGREES = r"(-?\d+[.,]\d+)"


def conform(
    rows: DuckDBPyRelation,
    sources: Mapping[str, str],
    layout: Layout,
    others: Mapping[str, str] | None = None,
    odd_rows: OddRows | None = None,
) -> DuckDBPyRelation:
    """`is_malformed`, `page`, `odd_row`, then the layout's columns.

    These are null where `sources` names none. `others` names the source of each heading to hand
    back, in a layout that does so.
    """
    # One look at the whole row is far quicker than cleaning each cell, and most rows need no more.
    separator, edge = ConstantExpression("\x1f"), ConstantExpression("")
    cells = odd_rows.sources if odd_rows else sources.values()
    row = FunctionExpression("concat_ws", separator, edge, *map(ColumnExpression, cells), edge)
    pattern = f"{_NEEDS_CLEANING}|{odd_rows.pattern}" if odd_rows else _NEEDS_CLEANING
    needs_cleaning = FunctionExpression("regexp_matches", row, ConstantExpression(pattern))
    needs_cleaning |= is_too_long(row)
    rows = rows.select(StarExpression(), needs_cleaning.alias("needs_cleaning"))
    columns = {column: _text(column, sources.get(column)) for column in layout.columns}
    if (point := sources.get("latitude", sources.get("lat"))) is not None:
        columns |= _coordinates([name for name in sources if sources[name] == point], point)
    if layout.period_pattern:
        periods = [name for name in sources if name not in columns]
        columns["periods"] = _text_list([ConstantExpression(period) for period in periods])
        columns["period_values"] = _text_list([_text(name, sources[name]) for name in periods])
    if layout.keeps_other_columns:
        columns["other_columns"] = _json_object(others or {})
    odd_row = odd_rows.text(ColumnExpression("needs_cleaning")) if odd_rows else _NO_TEXT
    return rows.select(
        ColumnExpression("is_malformed"),
        ConstantExpression(1).alias("page"),
        odd_row.alias("odd_row"),
        *(expression.alias(column) for column, expression in columns.items()),
    )


def no_rows(session: DuckDBPyConnection, layout: Layout) -> DuckDBPyRelation:
    return conform(session.sql("select false as is_malformed where false"), {}, layout)


def as_text(value: object) -> object:
    """A typed value for a CSV file: 7.0 may be an id, and 312.125 must not pass for thousands."""
    if not isinstance(value, float):
        return value
    if value.is_integer():
        return int(value)
    return f"{value:.4f}{_PADDED}" if round(value, 3) == value else value


def _text(column: str, source: str | None) -> Expression:
    if source is None:
        return _NO_TEXT
    cell = ColumnExpression(source).cast(VARCHAR)
    text = FunctionExpression("trim", cell, ConstantExpression(_BLANKS))
    markers = _SECTION_NULL_MARKERS if column == "section" else _NULL_MARKERS
    is_missing = FunctionExpression("lower", text).isin(*map(ConstantExpression, markers))
    return (
        CaseExpression(~ColumnExpression("needs_cleaning"), cell)
        .when(is_missing, _NO_TEXT)
        .otherwise(FunctionExpression("nfc_normalize", text))
    )


def _coordinates(columns: Sequence[str], source: str) -> dict[str, Expression]:
    """Latitude and longitude, if they share a column: `47.8, 1.03` or `POINT (1.03 47.8)`."""
    if len(columns) != 2:
        return {}
    point = ColumnExpression(source)
    pair = ConstantExpression(rf"{_DEGREES}[^\d-]+{_DEGREES}")
    first, second = (
        FunctionExpression("regexp_extract", point, pair, ConstantExpression(n)) for n in (1, 2)
    )
    is_reversed = FunctionExpression(
        "regexp_matches", point, ConstantExpression(r"(?i)^\W*(point|lon)")
    )
    degrees = (
        CaseExpression(is_reversed, second).otherwise(first),
        CaseExpression(is_reversed, first).otherwise(second),
    )
    return {
        column: CaseExpression(first != ConstantExpression(""), value)
        for column, value in zip(sorted(columns), degrees, strict=True)
    }


def _json_object(sources: Mapping[str, str]) -> Expression:
    """Each cell as the user wrote it: only an empty one is null."""
    padded_number = ConstantExpression(rf"^(-?\d+\.\d+?)0+{_PADDED}$")
    pairs = []
    for heading, source in sources.items():
        cell = FunctionExpression(
            "regexp_replace", ColumnExpression(source), padded_number, ConstantExpression(r"\1")
        )
        pairs += [ConstantExpression(heading), CaseExpression(cell != ConstantExpression(""), cell)]
    return FunctionExpression("json_object", *pairs).cast(VARCHAR)


def _text_list(items: list[Expression]) -> Expression:
    return FunctionExpression("list_value", *items).cast(list_type(VARCHAR))
