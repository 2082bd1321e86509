"""Blocks of columns written as CSV or Parquet, one block after another."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import IO

import numpy as np

from cq_elements.sweeping.csv_lines import csv_cell, csv_lines

#: Arrays of one length: floats with NaN for no value, flags, or text as objects.
Block = Mapping[str, np.ndarray]


def write_csv(file: IO[bytes], blocks: Iterable[Block]) -> None:
    for number, block in enumerate(blocks):
        if not number:
            file.write(f"{','.join(map(csv_cell, block))}\n".encode())
        file.writelines(csv_lines(list(block.values())))


def write_parquet(file: IO[bytes], blocks: Iterable[Block]) -> None:
    import pyarrow as pa
    from pyarrow.parquet import ParquetWriter

    writer = None
    try:
        for block in blocks:
            texts = [name for name, column in block.items() if column.dtype == object]
            table = pa.table(
                {
                    name: pa.array(column, pa.string() if name in texts else None, from_pandas=True)
                    for name, column in block.items()
                }
            )
            writer = writer or ParquetWriter(file, table.schema, use_dictionary=texts[1:])
            writer.write_table(table)
    finally:
        if writer:
            writer.close()
