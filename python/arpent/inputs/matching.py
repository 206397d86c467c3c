"""What a layout is, and which column of a file fills each of its own."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from arpent.inputs.headings import given_keys, heading_key, known_keys
from arpent.inputs.synonyms import SYNONYMS

# In `column_names`, for a heading that is not to be read.
IGNORE = "ignore"
# A file may have these beside what they stand in for, and leave no doubt.
_STAND_INS = ("department_name", "point", "deed_id", "any_number", "typology")

Meanings = Mapping[str, tuple[str, ...]]


class Basis(IntEnum):
    """Why a heading may fill a column. The lowest wins."""

    USER = 0
    VALUES = 1
    OWN_NAME = 2
    SYNONYM = 3
    GUESS = 4
    HINT = 5


class Candidate(NamedTuple):
    basis: Basis
    rank: int
    looseness: int
    position: int
    meaning: str
    # Whether our own layout documents the heading as it is written.
    is_usual: bool


@dataclass(frozen=True)
class Layout:
    name: str
    # Each entry is a column, or several of which one is enough.
    required: tuple[tuple[str, ...], ...]
    optional: tuple[str, ...] = ()
    # The meanings that fill a column, the best first. By default, that of its own name.
    meanings: Meanings = field(default_factory=dict)
    # Failing those, these fill it with a warning: by their usual headings, if they have any.
    guesses: Meanings = field(default_factory=dict)
    # These never fill it, but the build warns if nothing else does.
    hints: Meanings = field(default_factory=dict)
    # Columns whose very names show a file to have this layout, and not our own.
    marks: tuple[str, ...] = ()
    # For a layout with one column for each period, the form of their names.
    period_pattern: str | None = None
    # Whether the file's other columns are handed back to the user, in `other_columns`.
    keeps_other_columns: bool = False
    # A file may have these for ends of its own, such as an owner's address beside the home's. So
    # they are not read if they are in doubt, and are handed back even when they are read.
    shared: tuple[str, ...] = ()
    # From `column_names`: by the key of a heading, the name to read it under.
    user_names: Mapping[str, str] = field(default_factory=dict)
    # For one file: by the key of a heading, the column that its values show it to be.
    shown_names: Mapping[str, str] = field(default_factory=dict)
    # For one file: warnings of what its values leave open.
    doubts: tuple[str, ...] = ()

    @property
    def columns(self) -> list[str]:
        required = (column for choice in self.required for column in choice)
        return sorted({*required, *self.optional})

    def match(self, header: Sequence[str]) -> "Match":
        candidates = defaultdict(list)
        for position, heading in enumerate(header):
            for column, candidate in self._candidates(heading):
                candidates[column].append(candidate._replace(position=position))
        return Match(self, header, {name: sorted(found) for name, found in candidates.items()})

    def positions(self, header: Sequence[str]) -> dict[str, int]:
        return self.match(header).positions

    def columns_named(self, name: str) -> list[str]:
        """Those that a heading of this name would fill beyond doubt."""
        found = self._by_key.get(heading_key(name), {})
        return [column for column, candidate in found.items() if candidate.basis < Basis.GUESS]

    def _candidates(self, heading: str) -> Iterator[tuple[str, Candidate]]:
        name = self.user_names.get(heading_key(heading))
        if name == IGNORE:
            return
        if name and (columns := self.columns_named(name)):
            for column in columns:
                meaning = self._by_key[heading_key(name)][column].meaning
                yield column, Candidate(Basis.USER, 0, 0, 0, meaning, is_usual=True)
            return
        if (shown := self.shown_names.get(heading_key(heading))) in self.columns:
            yield shown, Candidate(Basis.VALUES, 0, 0, 0, shown, is_usual=False)
        for looseness, key in enumerate(given_keys(heading), 1):
            for column, found in self._by_key.get(key, {}).items():
                is_usual = found.is_usual and looseness == 1
                loose = 0 if heading == column else looseness
                yield column, found._replace(looseness=loose, is_usual=is_usual)
            if key in self._by_key:
                return

    @cached_property
    def _by_key(self) -> dict[str, dict[str, Candidate]]:
        """For each key, the best claim that it has to each column."""
        claims: dict[str, dict[str, Candidate]] = defaultdict(dict)
        for column in self.columns:
            for rank, (basis, meaning, heading, is_usual) in enumerate(self._headings(column)):
                for key in known_keys(heading):
                    claims[key].setdefault(column, Candidate(basis, rank, 0, 0, meaning, is_usual))
        return dict(claims)

    def _headings(self, column: str) -> Iterator[tuple[Basis, str, str, bool]]:
        yield Basis.OWN_NAME, column, column, True
        for basis, meanings in (
            (Basis.SYNONYM, self.meanings.get(column, (column,) if column in SYNONYMS else ())),
            (Basis.GUESS, self.guesses.get(column, ())),
            (Basis.HINT, self.hints.get(column, ())),
        ):
            for meaning in meanings:
                usual, borrowed = SYNONYMS[meaning]
                yield from ((basis, meaning, heading, True) for heading in usual)
                if basis != Basis.GUESS or not usual:
                    yield from ((basis, meaning, heading, False) for heading in borrowed)


@dataclass(frozen=True)
class Match:
    """A header, read as one of a layout."""

    layout: Layout
    header: Sequence[str]
    # For each column, the headings that may fill it, the best first.
    candidates: Mapping[str, Sequence[Candidate]]

    @cached_property
    def chosen(self) -> dict[str, Candidate]:
        best = {name: found[0] for name, found in self.candidates.items()}
        return {
            column: best[column]
            for column in self.layout.columns
            if column in best and best[column].basis != Basis.HINT
            if column not in self.layout.shared or not self._may_be_something_else(column)
        }

    @cached_property
    def positions(self) -> dict[str, int]:
        """Where each column that the header has is in it, the periods included."""
        pattern = self.layout.period_pattern
        periods = [name for name in self.header if pattern and re.fullmatch(pattern, name)]
        found = {column: candidate.position for column, candidate in self.chosen.items()}
        return found | {period: self.header.index(period) for period in periods}

    @property
    def renamed(self) -> list[str]:
        pairs = sorted((found.position, column) for column, found in self.chosen.items())
        return [
            f"{self.header[position]} = {column}"
            for position, column in pairs
            if heading_key(self.header[position]) != heading_key(column)
        ]

    @property
    def ignored(self) -> list[str]:
        read = set(self.positions.values())
        return [name for position, name in enumerate(self.header) if name and position not in read]

    @property
    def free_positions(self) -> list[int]:
        """Those of the headings that are not read, and of which the user says nothing."""
        keys = {at: heading_key(name) for at, name in enumerate(self.header)}
        free = keys.keys() - self.positions.values()
        return sorted(at for at in free if keys[at] and keys[at] not in self.layout.user_names)

    @property
    def user_names(self) -> set[str]:
        """What `column_names` calls the headings of this file."""
        names = self.layout.user_names
        return {names[key] for key in map(heading_key, self.header) if key in names}

    @property
    def required_columns(self) -> list[list[str]]:
        """For each requirement that is met, the columns that meet it."""
        given = (
            [name for name in choice if name in self.chosen] for choice in self.layout.required
        )
        return [columns for columns in given if columns]

    @property
    def missing(self) -> list[str]:
        required, found = self.layout.required, self.positions
        missing = [" or ".join(choice) for choice in required if set(choice).isdisjoint(found)]
        lacks_periods = self.layout.period_pattern and found.keys() == self.chosen.keys()
        return [*missing, "a column a quarter such as 2024-T1"] if lacks_periods else missing

    @property
    def resemblance(self) -> int:
        return len(self.layout.required) - len(self.missing)

    @property
    def has_usual_headings(self) -> bool:
        """Whether what it has of the required columns rests on no borrowed heading."""
        given = self.required_columns
        return all(any(self._is_usual(name) for name in columns) for columns in given)

    @property
    def has_own_names(self) -> bool:
        """Whether each column that nothing can stand in for goes by its own name."""
        needed = [choice[0] for choice in self.layout.required if len(choice) == 1]
        return all(map(self._has_own_name, needed))

    @property
    def marks(self) -> list[str]:
        return [column for column in self.layout.marks if self._has_own_name(column)]

    def is_repeated(self, column: str) -> bool:
        """Whether the header has its best heading twice, with nothing to choose between them."""
        best, *others = self.candidates[column]
        key = heading_key(self.header[best.position])
        return any(
            heading_key(self.header[other.position]) == key and other.looseness == best.looseness
            for other in others
        )

    def doubts(self) -> Iterator[str]:
        """A warning for each heading that may have been taken wrongly."""
        yield from self.layout.doubts
        read = set(self.positions.values())
        for column, (best, *others) in sorted(self.candidates.items()):
            heading = self.header[best.position]
            rivals = [o for o in others if o.position not in read and _is_rival(o, best)]
            if column not in self.chosen:
                if best.position not in read and best.meaning not in _STAND_INS:
                    yield f"'{heading}' may or may not be {column}, and was not read."
            elif best.basis == Basis.GUESS:
                yield f"'{heading}' may or may not be {column}, and was read as that."
            elif rivals:
                rival = self.header[rivals[0].position]
                yield f"'{heading}' and '{rival}' may both be {column}, and the first was read."

    def with_doubt(self, doubt: str) -> "Match":
        return replace(self, layout=replace(self.layout, doubts=(*self.layout.doubts, doubt)))

    def _has_own_name(self, column: str) -> bool:
        return any(found.basis == Basis.OWN_NAME for found in self.candidates.get(column, ()))

    def _is_usual(self, column: str) -> bool:
        return next((c.is_usual for c in self.candidates[column] if c.basis != Basis.VALUES), False)

    def _may_be_something_else(self, column: str) -> bool:
        best = self.candidates[column][0]
        if best.meaning == "any_number":
            parts = ("street_suffix", "street_type", "street_name")
            beside = {self.candidates[p][0].position for p in parts if p in self.candidates}
            if "street_name" not in self.candidates or beside.isdisjoint(
                {best.position - 1, best.position + 1}
            ):
                return True
        return self.is_repeated(column)


def _is_rival(other: Candidate, best: Candidate) -> bool:
    return other.basis == best.basis and other.meaning not in _STAND_INS
