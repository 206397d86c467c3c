"""Modules keep the names that they had in version 0.2, which users' Python models may import."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_PRESENT_NAMES = {
    "arrays": "runtime.arrays",
    "build": "cli.dbt_build",
    "dbt_context": "runtime.dbt_context",
    "demo": "inputs.demo",
    "errors": "runtime.errors",
    "executor": "runtime.executor",
    "hedonic": "index.hedonic",
    "project": "runtime.project",
    "repeat_sales": "index.repeat_sales",
    "seasonal": "index.seasonal",
    "words": "report.words",
}


class FormerNames(MetaPathFinder, Loader):
    """A former name gives the very module of the present one."""

    def find_spec(self, fullname: str, *_: object) -> ModuleSpec | None:
        package, _dot, name = fullname.partition(".")
        is_former = package == "arpent" and name.partition(".")[0] in _PRESENT_NAMES
        return ModuleSpec(fullname, self) if is_former else None

    def exec_module(self, module: ModuleType) -> None:
        package, former, *within = module.__name__.split(".")
        present = ".".join([package, _PRESENT_NAMES[former], *within])
        sys.modules[module.__name__] = import_module(present)
