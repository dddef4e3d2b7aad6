"""Names for the array types."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]
Array = TypeVar("Array", FloatArray, IntArray)


def read_only(array: Array) -> Array:
    """Guard an array that caches and callers share."""
    array.flags.writeable = False
    return array
