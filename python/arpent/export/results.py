"""Each subject's results and their totals, from whichever marts the warehouse has."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from importlib.resources import files

from arpent.answer.warnings import warning_sentence
from arpent.runtime.errors import ArpentError
from arpent.warehouse import REBUILD, Warehouse

Cell = str | int | float | date | None

METHODS = ("market_valuations", "valuations", "revaluations")
MARTS = ("subjects", *METHODS, "areas", "valuation_warnings")
# Without `subjects`, the order of the file is unknown.
_SUBJECTS_FROM_VALUATIONS = """
    create temp table subjects as
    from subjects
    union all by name
    select
        subject_id, property_type, surface_m2, postal_code, commune_code, department_code,
        ignored_fields,
        row_number() over (order by length(subject_id), subject_id) as subject_number
    from valuations
"""


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Iterable[Sequence[Cell]]


class Results:
    """Leaves the views `results` and `totals` in the warehouse's session."""

    def __init__(self, warehouse: Warehouse) -> None:
        self._session = warehouse.session
        self.missing_marts = [name for name in MARTS if name not in warehouse.marts]
        if not can_give_results(warehouse):
            raise ArpentError(
                "the warehouse has no table of valuations or revaluations: "
                f"{REBUILD}, with --subjects"
            )
        warehouse.check_whole(MARTS)
        warehouse.stand_in_for_missing()
        if "subjects" in self.missing_marts:
            self._session.execute(_SUBJECTS_FROM_VALUATIONS)
        for name in ("results", "totals"):
            query = (files("arpent.export") / "queries" / f"{name}.sql").read_text("utf-8")
            self._session.execute(f"create temp view {name} as {query}")

        self.count: int = warehouse.rows("select count(*) as n from subjects")[0]["n"]
        self._ours = self._session.sql("from results").columns[2:]
        self.own_headings = _free_headings(self._own_keys(), self._ours)

    def by_subject(self) -> Table:
        id_heading, *others = self._ours
        return Table([id_heading, *self.own_headings.values(), *others], self._rows())

    def totals(self) -> Table:
        totals = self._session.sql("from totals")
        return Table(totals.columns, totals.fetchall())

    def has_fragile_digits(self) -> bool:
        """Whether the user has codes that Excel would spoil by reading them as numbers."""
        codes = self._session.sql(r"""
            select 1 from subjects
            where regexp_matches(concat(to_json(subject_id), other_columns), '"(0\d+|\d{16,})"')
            limit 1
        """)
        return bool(codes.fetchall())

    def _own_keys(self) -> list[str]:
        """Several files may each have their own."""
        by_file = self._session.sql("""
            select json_keys(other_columns) from subjects where other_columns is not null
            group by 1 order by min(subject_number)
        """).fetchall()
        return list(dict.fromkeys(key for (keys,) in by_file for key in keys))

    def _rows(self) -> Iterator[Sequence[Cell]]:
        result = self._session.execute("from results order by subject_number")
        while batch := result.fetchmany(10_000):
            for _, other_columns, subject_id, *ours, warnings in batch:
                own = json.loads(other_columns or "{}")
                sentences = " ".join(map(warning_sentence, warnings or [])) or None
                yield [subject_id, *map(own.get, self.own_headings), *ours, sentences]


def can_give_results(warehouse: Warehouse) -> bool:
    marts = warehouse.marts
    return "valuations" in marts or ("subjects" in marts and not marts.keys().isdisjoint(METHODS))


def _free_headings(own: Sequence[str], ours: Sequence[str]) -> dict[str, str]:
    """Our names always mean our results, even for a file that was itself an export."""
    taken = {heading.strip().casefold() for heading in (*own, *ours)}
    headings = {}
    for given in own:
        heading = given
        if given.strip().casefold() in ours:
            while heading.strip().casefold() in taken:
                heading += " (yours)"
            taken.add(heading.strip().casefold())
        headings[given] = heading
    return headings
