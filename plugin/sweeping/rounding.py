"""Arrays of numbers, cut to the digits that mean something."""

import numpy as np

_SIGNIFICANT = 10
# Up to here a power of ten is exact as a float.
_POWERS_OF_TEN = np.array([float(10**exponent) for exponent in range(23)])


def rounded(numbers: np.ndarray, significant: int = _SIGNIFICANT) -> np.ndarray:
    """Without the noise that makes 0.1 + 0.2 differ from 0.3."""
    with np.errstate(all="ignore"):
        decimals = significant - 1 - np.floor(np.log10(np.abs(numbers)))
        scale = _POWERS_OF_TEN.take(decimals.astype(np.intp), mode="clip")
        return np.where(decimals < _POWERS_OF_TEN.size, np.rint(numbers * scale) / scale, numbers) + 0.0
