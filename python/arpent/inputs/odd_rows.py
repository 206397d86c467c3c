"""Find the rows of a table that are not records: its header again, totals and units."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property

from duckdb import (
    CaseExpression,
    CoalesceOperator,
    ColumnExpression,
    ConstantExpression,
    DuckDBPyRelation,
    Expression,
    FunctionExpression,
)

from arpent.inputs.headings import heading_key
from arpent.inputs.limits import MAX_FIELD_BYTES
from arpent.inputs.matching import Match

HEADER, TOTALS, UNITS = "header", "total_row", "unit_row"
SEPARATOR = "\x1f"

# These patterns are for both Python and DuckDB. "Moyenne Corniche" is a street.
_TOTAL = (
    r"(?:(?:sous|sub|grand)[ -]?)?tota(?:l|ux)(?:[ :(][^\x1f]*)?|[^\x1f]* total"
    r"|(?:moyenne|m[ée]diane|cumul|average|mean|median|sum)(?: g[ée]n[ée]rale?)? ?:?"
)
# These label totals only at the start of a row with no type, place or date: Somme is a département.
_SUMMARY = (
    r"(?:somme|ensemble|cumul|moyenne|m[ée]diane|nombre|min(?:imum)?|max(?:imum)?|[ée]cart.type)"
    r"(?:[ :(][^\x1f]*)?|(?:surface|prix|valeur)s? (?:moyen|m[ée]dian|total|cumul)[^\x1f]*"
    r"|\d+ (?:biens|lots|logements|lignes|ventes|annonces)"
)
_UNIT = (
    r"[(\[]?(?:en |in )?(?:(?:k?€|eur|euros?)(?: ?/ ?m[²2])?|m[²2]|m\^2|sqm|km|ha|degr[ée]s"
    r"|m[èe]tres carr[ée]s|(?:jj|dd)/mm/(?:aaaa|yyyy)|(?:aaaa|yyyy)-mm(?:-jj|-dd)?)[)\]]?"
)
# What a row of units has for a column with none.
_NO_UNIT = ("", "-", "--", "---", "$", "%")
# The required columns that a row of totals may fill as a record does.
_FIGURES = {
    *("price", "purchase_price", "surface_m2", "amount", "index_raw"),
    *("valeur_fonciere", "surface_reelle_bati", "valeurfonc", "sbati"),
}
# Those whose values the user makes up, and which may so be "Total".
_NAMES = {"area_id", "stratum_id", "nom_voie", "periode"}
# A label of totals is looked for in the columns that are read, and in so many at the left.
_LABEL_COLUMNS = 2


def is_total_label(cell: str) -> bool:
    return bool(re.fullmatch(_TOTAL, cell.strip(), re.IGNORECASE))


def is_too_long(row: Expression) -> Expression:
    """Such a row is odd too, which spares the others a second pass: a seventh of their reading."""
    return FunctionExpression("strlen", row) > ConstantExpression(MAX_FIELD_BYTES)


def is_header(cells: Sequence[str], match: Match) -> bool:
    """Whether these cells are mostly the headings of `match`, or others for the same columns."""
    names = [cell.strip().lower() for cell in cells if cell.strip()]
    keys = set(map(heading_key, match.header)) - {""}
    repeated = keys.intersection(map(heading_key, names))
    return len(repeated) > max(1, len(names) / 2) or not match.layout.match(names).missing


class OddRows:
    """DuckDB picks the few rows that may be odd, as it copies the file. Python looks at those."""

    def __init__(self, match: Match, fields: Sequence[str]) -> None:
        """`fields` names the columns of the relation, in the order of the header."""
        self.match, self._fields = match, fields
        leftmost = range(min(_LABEL_COLUMNS, len(match.header)))
        self.positions = sorted({*leftmost, *match.positions.values()})
        self.sources = [fields[at] for at in self.positions]
        self._figures = {at for name, at in match.positions.items() if name in _FIGURES}
        self._names = {at for name, at in match.positions.items() if name in _NAMES}
        choices = [set(choice) - _FIGURES - _NAMES for choice in match.layout.required]
        # For each thing that a record must say, such as its place, where it may say it.
        self._facts = [
            found
            for choice in choices
            if (found := [match.positions[name] for name in choice & match.positions.keys()])
        ]

    @cached_property
    def pattern(self) -> str:
        """Matches an odd row whose cells each stand between two separators."""
        required = {name for choice in self.match.layout.required for name in choice}
        headings = {self.match.header[at] for at in self.match.positions.values()}
        words = "|".join(re.escape(heading) for heading in sorted(headings | required))
        anywhere = rf"{SEPARATOR} *(?i:{_TOTAL}|{_UNIT}|{words})"
        return rf"(?:{anywhere}|^{SEPARATOR}+ *(?i:{_SUMMARY})) *{SEPARATOR}"

    def text(self, may_match: Expression) -> Expression:
        """The cells of a row that may be odd, else null. `may_match` spares most rows the test."""
        empty = ConstantExpression("")
        cells = [CoalesceOperator(ColumnExpression(source), empty) for source in self.sources]
        row = FunctionExpression("concat_ws", ConstantExpression(SEPARATOR), empty, *cells, empty)
        matches = FunctionExpression("regexp_matches", row, ConstantExpression(self.pattern))
        says_nothing = ~ColumnExpression("is_malformed")
        for at in (at for fact in self._facts for at in fact):
            says_nothing &= ~_is_filled(self._fields[at])
        is_odd = CaseExpression(may_match, matches | is_too_long(row)).otherwise(
            ConstantExpression(False)
        )
        return CaseExpression(is_odd | says_nothing, row)

    def kinds(
        self, texts: Mapping[int, str], copy: DuckDBPyRelation, row_count: int
    ) -> dict[int, str]:
        """From the `text` of rows, by their number, the kind of those that are no record."""
        found = {number: self._kind(self._cells(text)) for number, text in texts.items()}
        kinds = {number: kind for number, kind in found.items() if kind}
        if row_count > 2 and row_count in found.keys() - kinds.keys():
            records = copy.filter(
                ColumnExpression("row_number").isnotin(*map(ConstantExpression, [0, *kinds]))
            )
            if self._is_bare(self._cells(texts[row_count])) and self._ends_in_sum(records):
                kinds[row_count] = TOTALS
        return kinds

    def is_in_order(self, text: str) -> bool:
        """Whether a repeated header has the columns that are read where the first has them."""
        cells = self._cells(text)
        return all(
            heading_key(cells.get(at, "")) == heading_key(self.match.header[at])
            for at in self.match.positions.values()
        )

    def _cells(self, text: str) -> dict[int, str]:
        """Those that are not empty, by position."""
        cells = zip(self.positions, text.split(SEPARATOR)[1:], strict=False)
        return {position: cell.strip() for position, cell in cells if cell.strip()}

    def _kind(self, cells: dict[int, str]) -> str | None:
        labels = {at for at, cell in cells.items() if is_total_label(cell)}
        stated = [any(at in cells and at not in labels for at in fact) for fact in self._facts]
        label_places = {min(cells, default=0), *(at for fact in self._facts for at in fact)}
        has_words = any(
            cell.lower() != cell.upper() for at, cell in cells.items() if at not in labels
        )
        if (labels & label_places) - self._names and not (all(stated) and has_words):
            return TOTALS
        first = min(cells, default=0)
        is_summary = re.fullmatch(_SUMMARY, cells.get(first, ""), re.IGNORECASE)
        if is_summary and first not in self._names and not self._facts_in(cells) - {first}:
            return TOTALS if self._figures & cells.keys() else None
        if cells and set(cells.values()) <= set(_NO_UNIT):
            return UNITS
        if any(stated) and any(cells.get(at, "")[:1].isdigit() for at in self._figures):
            return None
        words = [cell for cell in cells.values() if not re.fullmatch(_UNIT, cell, re.IGNORECASE)]
        if is_header(words, self.match):
            return HEADER
        if len(words) < len(cells) and not re.search(r"\d", "".join(words)):
            return UNITS
        return None

    def _facts_in(self, cells: dict[int, str]) -> set[int]:
        return {at for fact in self._facts for at in fact if at in cells}

    def _is_bare(self, cells: dict[int, str]) -> bool:
        """Whether it has figures, but no name, type, place or date."""
        names = {0, self.match.positions.get("id")} - self._figures
        has_figures = not self._figures.isdisjoint(cells)
        return has_figures and names.isdisjoint(cells) and not self._facts_in(cells)

    def _ends_in_sum(self, records: DuckDBPyRelation) -> bool:
        """A spreadsheet's sum goes under its column, with no label unless the user types one."""
        columns = [ColumnExpression(name) for name in _FIGURES & self.match.positions.keys()]
        figures = records.select("row_number", *columns).select(
            "row_number, try_cast(regexp_replace(replace(columns(* exclude row_number), ',', '.'), "
            "'m2|[^0-9.]', '', 'g') as double)"
        )
        # Each figure may have been rounded to the unit.
        (are_sums,) = figures.aggregate(
            "abs(sum(columns(* exclude row_number)) "
            "- 2 * arg_max_null(columns(* exclude row_number), row_number)) <= count(*) / 2"
        ).fetchall()
        return any(are_sums)


def _is_filled(field: str) -> Expression:
    cell = ColumnExpression(field)
    return cell.isnotnull() & cell.isnotin(*map(ConstantExpression, _NO_UNIT))
