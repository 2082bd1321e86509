"""A number with its unit, from text or from a pint quantity, in the inner unit."""

import math
import re
from typing import Any

from cq_elements.reading.numbers import split_number
from cq_elements.reading.units import DIMENSIONS, unit_factor

__all__ = ["convert_quantity", "read_number", "read_quantity", "scaled", "unit_factor"]


def read_number(text: str, decimal: str | None = None) -> float:
    """A pure number, or a percentage. Raises ValueError with the cause and a fix."""
    number, rest = split_number(text, decimal)
    if rest not in ("", "%"):
        raise ValueError(f'"{text}" is not a pure number. Write the number alone, without "{rest}".')
    return scaled(number, 0.01 if rest else 1.0)


def read_quantity(text: str, unit: str, decimal: str | None = None) -> float:
    """A number and its unit, in `unit`. Raises ValueError with the cause and a fix."""
    if not unit:
        return read_number(text, decimal)
    number, rest = split_number(text, decimal)
    if not rest:
        measure, suggestions = DIMENSIONS.get(unit, ("a quantity", unit))
        spelling = f"{text.strip()} {suggestions.replace(',', ' ').split()[0]}"
        raise ValueError(f'{text.strip()} has no unit. Give {measure} in {suggestions}, as in "{spelling}".')
    if rest.startswith("/") and re.search(r"\d1/", text):
        raise ValueError(f'"{text}" is ambiguous. Put a space before the unit, as in "900 1/min".')
    return scaled(number, unit_factor(rest, unit))


def convert_quantity(given: Any, unit: str) -> float:
    """A pint quantity of any registry, in `unit`."""
    try:
        # In root units every registry agrees, whatever it has defined. See unit_factor for the difference.
        size = (type(given)(1.0, given.units) - type(given)(0.0, given.units)).to_root_units()
        number = float(given.magnitude)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{given} is not a single quantity. Give one number with its unit.") from None
    root = "*".join(f"{name}^{power:g}" for name, power in size.unit_items())
    try:
        if not unit and root:
            raise ValueError
        return scaled(number, size.magnitude * (unit_factor(root, unit) if unit else 1.0))
    except ValueError:
        measure, suggestions = DIMENSIONS.get(unit, (f"a quantity in {unit}", unit))
        wanted = f"{measure}, in {suggestions}" if unit else "a pure number"
        raise ValueError(f"{given} has the wrong dimension. Give {wanted}.") from None


def scaled(number: float, factor: float) -> float:
    """`number` times `factor`, without the rounding noise that would make 30 bar 3.0000000000000004 MPa."""
    product = number if factor == 1 else float(f"{number * factor:.14g}")
    if not math.isfinite(product):
        raise ValueError(f"{number} is not a finite number. Give the real value.")
    return product + 0.0
