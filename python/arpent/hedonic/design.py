"""Turn characteristics into the columns of a regression."""

from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from arpent.arrays import Floats


class Variable(NamedTuple):
    characteristic: str
    # None for a continuous variable.
    class_name: str | None = None

    @property
    def name(self) -> str:
        return "=".join(part for part in self if part is not None)


def encode(
    sales: pa.Table, characteristics: Sequence[str], references: Container[Variable]
) -> dict[Variable, Floats]:
    """A number is one column; text is one indicator for each class but the reference.

    A null is a characteristic that does not apply to the sale: 0 in all its columns.
    """
    columns: dict[Variable, Floats] = {}
    for characteristic in characteristics:
        values = sales[characteristic].combine_chunks()
        if pa.types.is_floating(values.type):
            columns[Variable(characteristic)] = values.fill_null(0).to_numpy()
            continue
        encoded = values.dictionary_encode()
        codes = encoded.indices.fill_null(-1).to_numpy()
        classes = encoded.dictionary.to_pylist()
        for class_name in sorted(classes):
            if (variable := Variable(characteristic, class_name)) not in references:
                columns[variable] = (codes == classes.index(class_name)).astype(np.float64)
    return columns
