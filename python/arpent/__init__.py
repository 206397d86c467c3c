"""The library behind Arpent's Python models, and the `arpent` command."""

import sys

from arpent.runtime.former_names import FormerNames
from arpent.runtime.project import project_version

__version__ = project_version()

sys.meta_path.insert(0, FormerNames())
