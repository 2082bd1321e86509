"""Columns spelled as the lines of a CSV.

Python would make a string of every cell. Here a column's cells are rows of bytes, filled to one width;
the columns are laid side by side, and the filler is struck out.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
import orjson

from cq_elements.sweeping.rounding import rounded

# No UTF-8 holds this byte.
_FILLER = b"\xff"
# Lines are spelled in pieces that stay in the processor's cache.
_PIECE = 4096
_MOST_BYTES = 2**23
_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
_QUOTED = '",;\t\r\n'
_SUSPECT_START = np.isin(np.arange(256), [ord(each) for each in (" ", *_FORMULA_START)])
# From here on, orjson prints a float with an exponent.
_LARGEST_WHOLE = 1e16


class _Cells(NamedTuple):
    """Where the cells of a column lie in `text`."""

    text: bytes | bytearray
    starts: np.ndarray
    lengths: np.ndarray


def csv_lines(columns: Sequence[np.ndarray]) -> Iterator[bytes]:
    """Columns of floats with NaN for no value, whole numbers, flags, or text as objects."""
    for start in range(0, len(columns[0]), _PIECE):
        cells = list(_spelled([column[start : start + _PIECE] for column in columns]))
        widths = [int(each.lengths.max()) + 1 for each in cells]
        step = max(1, _MOST_BYTES // sum(widths))
        for first in range(0, cells[0].starts.size, step):
            rows = slice(first, first + step)
            filled = [_filled(each, rows, width) for each, width in zip(cells, widths, strict=True)]
            filled[-1][:, -1] = ord("\n")
            yield np.concatenate(filled, axis=1).tobytes().translate(None, _FILLER)


def csv_cell(text: str) -> str:
    # An apostrophe keeps a spreadsheet from running the user's text as a formula.
    if text.lstrip(" ").startswith(_FORMULA_START):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in _QUOTED) else text


def _filled(cells: _Cells, rows: slice, width: int) -> np.ndarray:
    """A row of `width` bytes for each cell, the last of them a comma."""
    filler = _FILLER * width
    filled = _windows(cells.text + filler, width, cells.starts[rows])
    filled |= _windows(bytes(width) + filler, width, width - cells.lengths[rows])
    filled[:, -1] = ord(",")
    return filled


def _windows(text: bytes | bytearray, width: int, starts: np.ndarray) -> np.ndarray:
    """The `width` bytes from each start. As items of one piece, numpy copies them at its fastest."""
    every = np.ndarray(len(text) - width + 1, f"V{width}", text, strides=(1,))
    return every[starts].view(np.uint8).reshape(-1, width)


def _spelled(columns: list[np.ndarray]) -> Iterator[_Cells]:
    for kind, run in groupby(columns, key=lambda column: column.dtype.kind.replace("i", "f")):
        if kind == "f":
            yield _spelled_numbers(list(run))
        elif kind == "b":
            yield from (_Cells(b"falsetrue", 5 * flags, 5 - flags) for flags in run)
        else:
            yield from (_spelled_text(texts.tolist()) for texts in run)


def _spelled_numbers(columns: list[np.ndarray]) -> _Cells:
    """Neighbouring columns of numbers pass as one, whose cells have commas in them."""
    numbers = np.array([each if (np.rint(each) == each).all() else rounded(each) for each in columns], float)
    numbers = numbers.T.ravel() + 0.0
    # orjson prints an array of floats ten times faster than Python does.
    text = bytearray(orjson.dumps(numbers, option=orjson.OPT_SERIALIZE_NUMPY))
    text[-1] = ord(",")
    characters = np.frombuffer(text, np.uint8)
    commas = np.flatnonzero(characters == ord(","))
    is_whole = (np.rint(numbers) == numbers) & (np.abs(numbers) < _LARGEST_WHOLE)
    for needless, cells in ((".0", is_whole), ("null", ~np.isfinite(numbers))):
        ends = commas[np.flatnonzero(cells)]
        for back in range(len(needless)):
            characters[ends - back - 1] = ord(_FILLER)
    return _between(text, 1, commas[len(columns) - 1 :: len(columns)])


def _spelled_text(texts: list[str]) -> _Cells:
    joined = "\0".join([*texts, ""])
    cells = _split(joined.encode(errors="replace"), b"\0")
    is_plain = (
        cells.starts.size == len(texts)
        and not any(mark in joined for mark in _QUOTED)
        and not _SUSPECT_START[np.frombuffer(cells.text, np.uint8)[cells.starts]].any()
    )
    if is_plain:
        return cells
    encoded = {text: csv_cell(text).encode(errors="replace") for text in set(texts)}
    return _split(_FILLER.join([*map(encoded.__getitem__, texts), b""]), _FILLER)


def _split(text: bytes, end: bytes) -> _Cells:
    return _between(text, 0, np.flatnonzero(np.frombuffer(text, np.uint8) == ord(end)))


def _between(text: bytes | bytearray, first: int, ends: np.ndarray) -> _Cells:
    starts = np.append(first, ends[:-1] + 1)
    return _Cells(text, starts, ends - starts)
