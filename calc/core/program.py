"""The operations of a tape, made into a Python function without branches.

The source holds made-up names alone. Every constant and function is passed to it as an object.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from cq_elements.calc.core.recording import Operation, Placeholder

Program = Callable[..., tuple[Any, ...]]

# What Python does with plain numbers exactly as numpy does, or else raises, by the kind of the result.
_IN_PYTHON: dict[str, dict[Callable[..., Any], str]] = {
    "f": {
        np.add: "{0} + {1}",
        np.subtract: "{0} - {1}",
        np.multiply: "{0} * {1}",
        np.divide: "{0} / {1}",
        np.square: "{0} * {0}",
        np.negative: "-{0}",
        np.absolute: "abs({0})",
        np.sqrt: "sqrt({0})",
        np.ceil: "ceil({0}) + 0.0",
        np.floor: "floor({0}) + 0.0",
        np.maximum: "{0} if {0} > {1} or {0} != {0} else {1}",
        np.minimum: "{0} if {0} < {1} or {0} != {0} else {1}",
        np.fmax: "{0} if {0} > {1} or {1} != {1} else {1}",
        np.fmin: "{0} if {0} < {1} or {1} != {1} else {1}",
        np.where: "{1} if {0} else {2}",
    },
    "b": {
        np.less: "{0} < {1}",
        np.less_equal: "{0} <= {1}",
        np.greater: "{0} > {1}",
        np.greater_equal: "{0} >= {1}",
        np.equal: "{0} == {1}",
        np.not_equal: "{0} != {1}",
        np.isnan: "{0} != {0}",
        np.isfinite: "isfinite({0})",
        np.bitwise_and: "{0} and {1}",
        np.bitwise_or: "{0} or {1}",
        np.invert: "not {0}",
    },
}
_NUMPY = (np.generic, np.ndarray)
_MATH = {each.__name__: each for each in (math.sqrt, math.ceil, math.floor, math.isfinite)}


def needed(operations: Sequence[Operation], outputs: Sequence[Placeholder]) -> list[Operation]:
    wanted = {each.number for each in outputs}
    kept = []
    for operation in reversed(operations):
        if operation.result.number in wanted:
            wanted.update(each.number for each in _operands(operation))
            kept.append(operation)
    return kept[::-1]


def interleaved(calculating: Sequence[Operation], reading: Sequence[Operation]) -> list[Operation]:
    """Each value is read as soon as it is there: while it is in the cache, and so that it may be freed."""
    turn = {operation.result.number: place for place, operation in enumerate(calculating)}
    for operation in reading:
        turn[operation.result.number] = max(turn.get(each.number, 0) for each in _operands(operation))
    return sorted([*calculating, *reading], key=lambda operation: turn[operation.result.number])


def for_arrays(
    inputs: Sequence[Placeholder], operations: Sequence[Operation], outputs: Sequence[Placeholder]
) -> Program:
    """Writes over the array that was needed last, since it is the memory in use that sets the speed."""
    last_use = {each.number: operation for operation in operations for each in _operands(operation)}
    kept = {each.number for each in outputs}
    reusable = _unshared_arrays(operations)
    spare: dict[np.dtype[Any], list[Placeholder]] = defaultdict(list)
    source = _Source()
    for operation in operations:
        result = operation.result
        done = [x for x in _operands(operation) if last_use[x.number] is operation and x.number not in kept]
        for each in done:
            if each.number in reusable:
                spare[each.dtype].append(each)
        freed, options = [each for each in done if each.number not in reusable], ""
        if _makes_array(operation) and spare[result.dtype]:
            freed.append(spare[result.dtype].pop())
            options = f"out={source.name(freed[-1])}"
        source.lines.append(f"{source.name(result)} = {source.call(operation, options)}")
        source.lines += [f"del {source.name(each)}" for each in freed]
    return source.function(inputs, outputs)


def for_one_design(
    inputs: Sequence[Placeholder], operations: Sequence[Operation], outputs: Sequence[Placeholder]
) -> Program:
    """Takes and gives plain numbers. Where numpy would give inf or NaN, it may raise."""
    source = _Source(plain=_plain, **_MATH)
    for operation in operations:
        function, arguments, result = operation
        arguments = tuple(each.item() if isinstance(each, np.generic) else each for each in arguments)
        if template := _IN_PYTHON.get(result.dtype.kind, {}).get(function):
            formula = template.format(*map(source.name, arguments))
        else:
            formula = f"plain({source.call(Operation(function, arguments, result))})"
        source.lines.append(f"{source.name(result)} = {formula}")
    return source.function(inputs, outputs)


class _Source:
    def __init__(self, **names: Any) -> None:
        self.lines: list[str] = []
        self._objects = names

    def name(self, item: Any) -> str:
        if isinstance(item, Placeholder):
            return f"v{item.number}"
        name = f"c{len(self._objects)}"
        self._objects[name] = item
        return name

    def call(self, operation: Operation, options: str = "") -> str:
        return f"{self.name(operation.function)}({self._names(operation.arguments)}{options})"

    def function(self, inputs: Sequence[Placeholder], outputs: Sequence[Placeholder]) -> Program:
        lines = [f"def program({self._names(inputs)}):", *self.lines, f"return ({self._names(outputs)})"]
        exec(compile("\n    ".join(lines), "<recorded calculation>", "exec"), self._objects)
        return self._objects["program"]

    def _names(self, items: Sequence[Any]) -> str:
        return "".join(f"{self.name(item)}, " for item in items)


def _operands(operation: Operation) -> list[Placeholder]:
    return list({each.number: each for each in operation.arguments if isinstance(each, Placeholder)}.values())


def _makes_array(operation: Operation) -> bool:
    return isinstance(operation.function, np.ufunc) and operation.result.is_array


def _unshared_arrays(operations: Sequence[Operation]) -> set[int]:
    """Made by a ufunc, and shown to no other kind of function, which might hand back what it got."""
    others = [each for each in operations if not isinstance(each.function, np.ufunc)]
    shown = {operand.number for each in others for operand in _operands(each)}
    return {each.result.number for each in operations if _makes_array(each)} - shown


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, _NUMPY) else value
