"""Array type names. Batches keep one design or loading per column."""

from typing import Any

from numpy.typing import NDArray

# The names are for readers: numpy's versions disagree too much on dtypes to check them.
Floats = NDArray[Any]
Ints = NDArray[Any]
Bools = NDArray[Any]
