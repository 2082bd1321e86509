"""Sizing: run the calculation on candidates until one passes, for one design or many at once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cq_elements.calc.core.inputs import Input
from cq_elements.calc.core.replay import Calculation, Job, run
from cq_elements.calc.core.sheet import Sheet
from cq_elements.calc.core.verdicts import shortfall
from cq_elements.tables.table import Rows

Options = Mapping[str, Sequence[float] | np.ndarray]

# Few variants try many candidates in one run, since a short array costs as much as one number.
_TRIALS_PER_RUN = 2048
# Scores order the candidates: any that passes, before any that fails, before any that is refused.
_FAILS = 1e15


class Sizing:
    """Settles `picks`, which the calculation reads through `Sheet.choose` and `Sheet.choose_row`.

    Options are numbers, or row numbers for a designation. Those of an input that the user gave are
    dropped. A name that is no input is a knob of the search, read from `Sheet.picks`.
    Where no candidate passes, the nearest miss is kept, so that the result shows what fails.
    """

    def __init__(
        self, declared: Mapping[str, Input], calculate: Calculation, given: Mapping[str, Any], variants: int
    ) -> None:
        self.given = given
        self.variants = variants
        self.picks: dict[str, np.ndarray] = {}
        self._declared = declared
        self._calculate = calculate

    def first_passing(self, options: Options, *, using: Calculation | None = None, start: Any = 0) -> None:
        """Pick the first combination that passes; the last name varies fastest.

        `using` is a part of the calculation that is enough to judge by. `start` is, per variant,
        the number of leading combinations that are known to fail.
        """
        self._search(options, using, None, start)

    def lowest(self, objective: str, options: Options, *, using: Calculation | None = None) -> None:
        """Pick the passing combination with the lowest value of `objective`."""
        self._search(options, using, objective, 0)

    def trial(
        self, picks: Mapping[str, Any], variants: np.ndarray | None = None, using: Calculation | None = None
    ) -> Sheet:
        """Run the calculation on some of the variants (all by default), with `picks` for those."""
        sheet = Sheet(self._declared, *self._of(variants, picks), explained=False)
        (using or self._calculate)(sheet)
        return sheet

    def measure(
        self,
        reading: Calculation | None,
        picks: Mapping[str, Any],
        variants: np.ndarray | None = None,
        using: Calculation | None = None,
    ) -> Any:
        """`reading(trial(...))`, which is much quicker when it is done often. See `Job`."""
        return run(Job(self._declared, using or self._calculate, reading), *self._of(variants, picks))

    def _of(
        self, variants: np.ndarray | None, picks: Mapping[str, Any]
    ) -> tuple[Mapping[str, Any], Mapping[str, Any]]:
        given, settled = self.given, self.picks
        if variants is not None:
            given, settled = taken(given, variants), taken(settled, variants)
        return given, {**settled, **picks}

    def _search(self, options: Options, using: Calculation | None, objective: str | None, start: Any) -> None:
        free = {name: np.asarray(values) for name, values in options.items() if name not in self.given}
        if not free:
            return
        grids = np.meshgrid(*free.values(), indexing="ij")
        candidates = {name: grid.ravel() for name, grid in zip(free, grids, strict=True)}
        last = grids[0].size - 1

        cursor = np.minimum(np.broadcast_to(start, self.variants), last)
        best, best_score = cursor.copy(), np.full(self.variants, np.inf)
        pending = np.arange(self.variants if last else 0)
        while pending.size:
            block = max(1, min(_TRIALS_PER_RUN // pending.size, last + 1 - cursor[pending].min()))
            tried = np.minimum(cursor[pending, None] + np.arange(block), last)
            picks = {name: values[tried.ravel()] for name, values in candidates.items()}
            scores = self.measure(_Score(objective), picks, np.repeat(pending, block), using)
            scores = np.broadcast_to(scores, tried.size).reshape(tried.shape)
            winners = np.arange(pending.size), scores.argmin(axis=1)
            better = scores[winners] < best_score[pending]
            best[pending[better]] = tried[winners][better]
            best_score[pending[better]] = scores[winners][better]
            cursor[pending] += block
            pending = pending[cursor[pending] <= last]
            if objective is None:
                pending = pending[best_score[pending] > 0]
        self.picks.update({name: values[best] for name, values in candidates.items()})


@dataclass(frozen=True)
class _Score:
    """Lower is better: `objective` for a variant that passes, and far more for one that does not."""

    objective: str | None

    def __call__(self, sheet: Sheet) -> Any:
        missed = shortfall(sheet)
        merit = 0.0 if self.objective is None else np.fmin(sheet.values[self.objective], _FAILS)
        return np.where(missed > 0, _FAILS * missed, merit)


def taken(values: Mapping[str, Any], variants: np.ndarray) -> dict[str, Any]:
    """Inputs or picks for some of the variants."""
    return {name: _take(value, variants) for name, value in values.items()}


def _take(value: Any, variants: np.ndarray) -> Any:
    if isinstance(value, np.ndarray):
        return value[variants]
    if isinstance(value, Rows) and isinstance(value.index, np.ndarray):
        return value.table.at(value.index[variants])
    return value
