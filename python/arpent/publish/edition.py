"""What a publication holds, and whether another may take its place."""

from collections.abc import Set
from dataclasses import dataclass
from typing import Self

from arpent.runtime.errors import ArpentError
from arpent.warehouse import Warehouse


class LesserPublicationError(ArpentError):
    """A publication that would be a loss to the readers of the one that stands."""


@dataclass(frozen=True)
class Edition:
    tables: Set[str]
    is_demo: bool
    # The dbt target that built it, which version 0.2 did not record.
    target: str | None

    @classmethod
    def of(cls, warehouse: Warehouse) -> Self:
        (info,) = warehouse.rows(f"select is_demo from {warehouse.relation('build_info')}")
        latest = max((warehouse.models[name] for name in warehouse.marts), key=lambda m: m.built_at)
        return cls(warehouse.marts.keys(), info["is_demo"], latest.target)

    def check_may_replace(self, standing: Self | None) -> None:
        if standing is None:
            return
        if lost := sorted(standing.tables - self.tables):
            cause = f"the publication would lose {len(lost)} of its tables, such as {lost[0]}"
        elif self.is_demo and not standing.is_demo:
            cause = "the demo would replace a publication of real sales"
        elif self.target and standing.target and self.target != standing.target:
            cause = f"the target {self.target} would replace the publication of {standing.target}"
        else:
            return
        raise LesserPublicationError(
            f"{cause}: if you mean it, set publish_force to true or give --force"
        )
