"""A built warehouse: what its ledger says of it, and how to open it."""

from arpent.warehouse.built import Mart, Warehouse
from arpent.warehouse.ledger import REBUILD, HalfBuiltError
from arpent.warehouse.opening import open_warehouse, unopenable
from arpent.warehouse.quoting import quoted_name, quoted_text

__all__ = [
    "REBUILD",
    "HalfBuiltError",
    "Mart",
    "Warehouse",
    "open_warehouse",
    "quoted_name",
    "quoted_text",
    "unopenable",
]
