"""The filters with which the page writes the marts' codes and numbers."""

from collections.abc import Callable
from typing import Any

from arpent.language import retell
from arpent.language.codes import index_source, name, quarter, reason, search, step
from arpent.language.figures import STYLES

FILTERS: dict[str, Callable[..., Any]] = {
    "reason": reason,
    "name": name,
    "step": step,
    "search": search,
    "quarter": quarter,
    "index_source": index_source,
    "retold": retell,
    **STYLES,
}
