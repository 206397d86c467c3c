"""What the first rows of a table show, where its headings do not say enough."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from arpent.inputs.headings import heading_key
from arpent.inputs.matching import Basis, Layout, Match

MAX_ROWS = 2000
_MAX_CELL_LENGTH = 100
# Under this share of the rows, two sales may have their date, price and place alike by chance.
_CHANCE = 0.02

# These only tell one column from another. Staging gives each cell its meaning.
_ROOMS = re.compile(r"(?:[tfp]|type) ?\d.{0,5}|\d+ ?(?:p|pi.{1,2}ces?)\b.{0,5}")
_HOME = re.compile(
    r"(?:maison|villa|pavillon|chalet|long.{1,2}re|mas|ferme|house|appart\w*|appt|apartment|flat"
    r"|studio|duplex|loft)s?"
    r"(?: (?:individuelle|mitoyenne|de vill\w+|ancien\w*|neu\w+|duplex|[tf]\d))?"
)
# It may also be the name of a block of flats.
_MAYBE_HOUSE = re.compile(r"(?:maison|villa|pavillon|house)\b.*|individuel(?:le)?")
_DVF_NATURE = re.compile(r"vente(?: en l.+| terrain.+)?|adjudication|.{1,2}change|expropriation")
_DVF_ANNEX = re.compile(r"d.{1,2}pendance|local industriel.*|3|4|na|nan|none|null|")


@dataclass(frozen=True)
class Sample:
    rows: Sequence[Sequence[str]]

    @classmethod
    def of(cls, rows: Iterable[Sequence[str | None]]) -> "Sample":
        return cls([[(c or "")[:_MAX_CELL_LENGTH].strip().lower() for c in row] for row in rows])

    def __len__(self) -> int:
        return len(self.rows)

    def repeated_sales(self, match: Match) -> list[list[str]]:
        """The types on the rows of each sale that takes several. `match` is of our own layout."""
        positions = match.positions
        places = [c for c in ("postal_code", "commune_code", "commune_name") if c in positions]
        types = defaultdict(list)
        for row in self.rows:
            date, price, *place = (row[positions[name]] for name in ("date", "price", *places))
            if price[:1].isdigit():
                types[date, price, *place].append(row[positions["property_type"]])
        repeated = [rows for rows in types.values() if len(rows) > 1]
        return repeated if sum(map(len, repeated)) > _CHANCE * len(self) else []

    def has_annexes(self, match: Match) -> bool:
        """Whether outbuildings, premises or land bear the price of another row, as in DVF."""
        return any(_DVF_ANNEX.fullmatch(t) for types in self.repeated_sales(match) for t in types)

    def settled(self, match: Match) -> Layout:
        """The layout, knowing the columns that only their values show."""
        shown = self._nature(match)
        typed = match.chosen.get("property_type")
        # A `Type` of T4 is a flat, unless another column says house or flat.
        if typed and typed.basis != Basis.USER and (counted := self.where(typed.position, _ROOMS)):
            if (position := self._column_of_homes(match, counted)) is not None:
                shown[position] = "property_type"
                if "rooms" not in match.chosen and len(counted) >= len(self) / 2:
                    shown[typed.position] = "rooms"
            elif houses := [at for at in match.free_positions if counted.where(at, _MAYBE_HOUSE)]:
                heading = match.header[houses[0]]
                match = match.with_doubt(
                    f"'{heading}' may or may not be property_type, and was not read."
                )
        names = {heading_key(match.header[at]): column for at, column in shown.items()}
        return replace(match.layout, shown_names=names)

    def _column_of_homes(self, match: Match, counted: "Sample") -> int | None:
        """One that names most homes of `counted`, and more in all than the type column does."""
        homes = {
            at: len(self.where(at, _HOME))
            for at in match.free_positions
            if len(counted.where(at, _HOME)) > len(counted) / 2
        }
        best = max(homes, key=homes.__getitem__, default=None)
        named = len(self.where(match.positions["property_type"], _HOME))
        return best if best is not None and homes[best] > named else None

    def _nature(self, match: Match) -> dict[int, str]:
        if "nature_mutation" in match.chosen or "nature_mutation" not in match.layout.columns:
            return {}
        nearly_all = (1 - _CHANCE) * len(self)
        free = match.free_positions
        natures = [at for at in free if len(self.where(at, _DVF_NATURE)) > nearly_all]
        return dict.fromkeys(natures[:1], "nature_mutation")

    def where(self, position: int, pattern: re.Pattern[str]) -> "Sample":
        return Sample([row for row in self.rows if pattern.fullmatch(row[position])])
