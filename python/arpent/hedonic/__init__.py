"""The hedonic regressions of the Notaires-INSEE method, one for each stratum and vintage."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
