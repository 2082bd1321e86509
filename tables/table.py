"""A CSV of standard data, and rows picked from it."""

from __future__ import annotations

import csv
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

# A length that is a standard one but for rounding error must find that one, not the next.
_ROUNDING = 1e-9


class Table:
    """Columns of floats or of text. An empty cell is NaN or "".

    A look-up that finds nothing gives the blank row, whose numbers are all NaN: in an array of
    look-ups one miss must neither stop the others nor pass for a real size.
    """

    def __init__(self, standard: str, columns: Mapping[str, Sequence[Any] | np.ndarray]) -> None:
        self.standard = standard
        self._padded = {name: _with_blank(cells) for name, cells in columns.items()}
        self._length = len(next(iter(columns.values())))

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, column: str) -> np.ndarray:
        return self._padded[column][:-1]

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(self._padded)

    def at(self, index: Any) -> Rows:
        return Rows(self, index)

    def named(self, column: str, text: str) -> Rows:
        matches = np.flatnonzero(self[column] == text)
        return Rows(self, matches[0] if matches.size else len(self))

    def first_at_least(self, column: str, value: Any) -> Rows:
        """The first row that reaches `value` in an ascending column."""
        return Rows(self, np.searchsorted(self[column], value - _ROUNDING))

    def last_at_most(self, column: str, value: Any) -> Rows:
        """The last row that does not exceed `value` in an ascending column."""
        index = np.searchsorted(self[column], value + _ROUNDING) - 1
        return Rows(self, np.where((index < 0) | np.isnan(value), len(self), index)[()])

    def matching(self, column: str, value: Any) -> Rows:
        """The row that has `value` in an ascending column."""
        near = self.first_at_least(column, value)
        return Rows(self, np.where(near[column] <= value + _ROUNDING, near.index, len(self))[()])

    def only(self, keep: np.ndarray) -> Table:
        return Table(self.standard, {name: self[name][keep] for name in self.columns})


@dataclass(frozen=True, slots=True, eq=False)
class Rows:
    """One row of a table, or one row for each variant of a sweep."""

    table: Table
    index: Any

    def __getitem__(self, column: str) -> Any:
        return entries(self.table._padded[column], self.index)

    @property
    def found(self) -> Any:
        return np.less(self.index, len(self.table))


def entries(column: np.ndarray, index: Any) -> Any:
    """`column[index]`, also for the placeholder that stands for an index while a calculation is recorded."""
    return index.entries_of(column) if hasattr(index, "entries_of") else column[index]


@cache
def load(name: str, standard: str, text: tuple[str, ...] = ("size",)) -> Table:
    """Read `data/NAME.csv`. The columns named in `text` stay text."""
    content = (files("cq_elements.tables") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    header, *rows = csv.reader(content.splitlines())
    columns = {
        column: list(cells) if column in text else [float(cell or "nan") for cell in cells]
        for column, cells in zip(header, zip(*rows, strict=True), strict=True)
    }
    return Table(standard, columns)


def _with_blank(cells: Sequence[Any] | np.ndarray) -> np.ndarray:
    is_text = isinstance(cells[0], str)
    column = np.array([*cells, ""], dtype=object) if is_text else np.array([*cells, np.nan], dtype=float)
    column.flags.writeable = False
    return column
