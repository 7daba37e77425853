"""Array type names. Batches keep one design or loading per column."""

from numpy import ndarray

# The names are for readers: numpy's versions disagree too much on dtypes to check them.
Floats = ndarray
Ints = ndarray
Bools = ndarray
