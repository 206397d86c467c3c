"""The terms of the regression. Each is one variable, held between two bounds."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from arpent.runtime.arrays import Flags, Floats, Integers


@dataclass(frozen=True)
class Terms:
    names: list[str]
    variables: list[str]
    # For each term, the position of its variable.
    variable: Integers
    adjustment: list[str]
    lower: Floats
    upper: Floats
    is_log: Flags
    prior: Floats
    prior_deviation: Floats
    # The value of the average home, where the sales may not tell it; else NaN.
    typical: Floats

    @classmethod
    def from_table(cls, terms: pa.Table, department_code: str = "") -> Self:
        """With the département's own priors, where it has any."""
        if "department_priors" in terms.column_names:
            own = pc.map_lookup(terms["department_priors"], department_code, "first")
            terms = terms.drop("prior").append_column("prior", pc.coalesce(own, terms["prior"]))
        variables, variable = np.unique(terms["variable"].to_pylist(), return_inverse=True)
        numbers = ("lower", "upper", "is_log", "prior", "prior_deviation", "typical")
        return cls(
            terms["term"].to_pylist(),
            variables.tolist(),
            variable,
            terms["adjustment"].to_pylist(),
            *(terms[column].to_numpy() for column in numbers),
        )

    def of(self, variable: str) -> Flags:
        """The terms of a variable. A user's own seed may have none."""
        return np.asarray(np.array(self.variables)[self.variable] == variable)

    def column(self, variables: Floats, name: str) -> Floats:
        if name not in self.variables:
            return np.full(variables.shape[:-1], np.nan)
        return variables[..., self.variables.index(name)]

    def curve(self, variable: str, values: Floats, coefficients: Floats) -> Floats:
        """What a variable adds to the price at each of these values, up to a constant."""
        chosen = self.of(variable)
        variables = np.broadcast_to(values[..., None], (*values.shape, len(self.variables)))
        return np.asarray(np.nan_to_num(self.values(variables, chosen) @ coefficients[chosen]))

    def values(self, variables: Floats, chosen: Flags | slice = slice(None)) -> Floats:
        """Each chosen term, from 0 at its lower bound. It is NaN where its variable is."""
        lower, is_log = self.lower[chosen], self.is_log[chosen]
        values = np.clip(variables[..., self.variable[chosen]], lower, self.upper[chosen])
        np.log(values, out=values, where=is_log)
        values -= np.log(lower, out=lower.copy(), where=is_log)
        return values
