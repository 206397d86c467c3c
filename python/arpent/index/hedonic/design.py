"""Turn characteristics into the columns of a regression."""

from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from arpent.runtime.arrays import Floats, Integers


class Variable(NamedTuple):
    characteristic: str
    # None for a continuous variable.
    class_name: str | None = None

    @property
    def name(self) -> str:
        return "=".join(part for part in self if part is not None)


class Design:
    """A number is one column; text is one indicator for each class but the reference.

    A null is a characteristic that does not apply to the sale: 0 in all its columns. The sales of
    many fits are encoded at once, and each fit then takes its own rows.
    """

    def __init__(
        self, sales: pa.Table, characteristics: Sequence[str], references: Container[Variable]
    ) -> None:
        self._variables: list[Variable] = []
        # For each sale and characteristic, the variable that it sets (-1 for none) and to what.
        self._numbers = np.full((len(sales), len(characteristics)), -1, dtype=np.int32)
        self._values = np.ones(self._numbers.shape)
        for position, characteristic in enumerate(characteristics):
            values, first = sales[characteristic], len(self._variables)
            if pa.types.is_floating(values.type):
                self._variables.append(Variable(characteristic))
                self._numbers[:, position] = first
                self._values[:, position] = values.fill_null(0).to_numpy()
                continue
            if values.null_count == len(values):
                continue
            found = sorted(values.unique().drop_null().to_pylist())
            classes = [name for name in found if Variable(characteristic, name) not in references]
            self._variables += [Variable(characteristic, name) for name in classes]
            numbers = pc.add(pc.index_in(values, pa.array(classes, pa.string())), first)
            self._numbers[:, position] = numbers.fill_null(-1).to_numpy()

    def columns(self, rows: slice | Integers) -> tuple[list[Variable], Floats]:
        """The variables that these sales have, and their columns."""
        numbers = self._numbers[rows]
        # The spare last place is that of -1.
        is_present = np.zeros(len(self._variables) + 1, dtype=bool)
        is_present[numbers] = is_present[-1] = True
        positions = np.cumsum(is_present) - 1
        columns = np.zeros((len(numbers), positions[-1] + 1))
        columns[np.arange(len(numbers))[:, None], positions[numbers]] = self._values[rows]
        variables = [self._variables[number] for number in np.flatnonzero(is_present[:-1])]
        return variables, columns[:, :-1]
