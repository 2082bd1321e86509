"""A sized and checked design, whose full calculation is written out only if someone wants it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from cq_elements.calc.core.check import Check
from cq_elements.calc.core.kind import Kind
from cq_elements.calc.core.replay import Job, recording_for
from cq_elements.calc.core.sheet import Sheet
from cq_elements.calc.core.verdicts import holds, is_doubtful
from cq_elements.calc.core.wording import Wording
from cq_elements.outcome import Outcome
from cq_elements.solving import solve


class _Figures(NamedTuple):
    is_doubtful: Any
    ok: Any
    checks: list[Check]
    #: Without those that are text.
    values: dict[str, Any]
    units: dict[str, str]


class Solution:
    """In a loop over like designs, a replay gives the verdict, the checks and the numbers.

    Text, warnings, steps and the words of a refusal always come from the calculation itself.
    """

    __slots__ = ("_outcome", "_recording", "_results", "_task")

    def __init__(self, kind: Kind, given: Mapping[str, Any], title: str) -> None:
        picks = kind.picks(given)
        self._task = kind, given, picks, title
        self._outcome: Outcome | None = None
        if not self._replay(kind, given, picks):
            self._outcome = solve(*self._task)

    @property
    def outcome(self) -> Outcome:
        self._outcome = self._outcome or solve(*self._task)
        return self._outcome

    @property
    def ok(self) -> bool:
        return self._outcome.ok if self._outcome else bool(self._figure(self._recording.form.ok))

    @property
    def checks(self) -> tuple[Check, ...]:
        if self._outcome:
            return tuple(self._outcome.checks)
        return tuple(map(self._check, self._recording.form.checks))

    def value(self, name: str) -> tuple[Any, str] | None:
        """With its unit."""
        if not self._outcome and name in (form := self._recording.form).values:
            return float(self._figure(form.values[name])), form.units[name]
        values, units = self.outcome.values, self.outcome.sheet.units
        return (values[name], units.get(name, "")) if name in values else None

    def _replay(self, kind: Kind, given: Mapping[str, Any], picks: Mapping[str, Any]) -> bool:
        recording, numbers = recording_for(Job(kind.declared, kind.calculate, _figures), given, picks)
        if not recording:
            return False
        try:
            self._results = recording.for_one_design(*map(float, numbers))
        except (ArithmeticError, ValueError):
            return False
        self._recording = recording
        return not self._figure(recording.form.is_doubtful)

    def _figure(self, part: Any) -> Any:
        return self._recording.filled(part, self._results)

    def _check(self, form: Check) -> Check:
        value, limit = np.float64(self._figure(form.value)), np.float64(self._figure(form.limit))
        return replace(form, value=value, limit=limit, scale=self._figure(form.scale))


def _figures(sheet: Sheet) -> _Figures:
    values = {name: value for name, value in sheet.values.items() if not isinstance(value, str | Wording)}
    return _Figures(is_doubtful(sheet), holds(sheet), sheet.checks, values, sheet.units)
