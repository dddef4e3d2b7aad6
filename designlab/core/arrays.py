"""Names for the array types."""

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]


def read_only(array: FloatArray) -> FloatArray:
    """Guard an array that caches and callers share."""
    array.flags.writeable = False
    return array
