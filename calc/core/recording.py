"""A calculation run on placeholders, so that its arithmetic can be written down and done again.

A placeholder has no value, and so none can slip into the record unseen. Whatever asks for one, such
as an `if` or a numpy function that looks across variants, raises `Unrecordable`.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial, wraps
from typing import Any, NamedTuple, NoReturn

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

#: The numpy functions besides ufuncs that treat each variant by itself, and which argument is a table.
_ELEMENTWISE: dict[Callable[..., Any], int | None] = {
    np.where: None,
    np.clip: None,
    np.round: None,
    np.nan_to_num: None,
    np.searchsorted: 0,
    np.isin: 1,
}


class Unrecordable(TypeError):
    """The calculation does something with its numbers that a record cannot hold."""


class Operation(NamedTuple):
    function: Callable[..., Any]
    #: Placeholders and constants.
    arguments: tuple[Any, ...]
    result: Placeholder


class Tape:
    """The operations in the order in which they were asked for, each of them once."""

    def __init__(self) -> None:
        self.operations: list[Operation] = []
        self._results: dict[Hashable, Placeholder] = {}
        self._placeholders = 0

    def placeholder(self, dtype: np.dtype[Any], *, is_array: bool) -> Placeholder:
        self._placeholders += 1
        return Placeholder(self, self._placeholders, dtype, is_array)

    def record(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        table: int | None = None,
        keeps_shape: bool = True,
    ) -> Placeholder:
        for place, argument in enumerate(arguments):
            if isinstance(argument, Placeholder):
                is_fit = place != table and argument.tape is self
            else:
                is_fit = place == table or not np.ndim(argument)
            if not is_fit:
                raise Unrecordable(f"argument {place} of {function} mixes variants")
        key = function, *map(_identity, arguments)
        if key not in self._results:
            samples = [np.zeros(1, x.dtype) if isinstance(x, Placeholder) else x for x in arguments]
            is_array = keeps_shape and any(isinstance(x, Placeholder) and x.is_array for x in arguments)
            self._results[key] = self.placeholder(np.asarray(function(*samples)).dtype, is_array=is_array)
            self.operations.append(Operation(function, arguments, self._results[key]))
        return self._results[key]


class Placeholder(NDArrayOperatorsMixin):
    """Stands for a value per variant."""

    __slots__ = ("dtype", "is_array", "number", "tape")

    def __init__(self, tape: Tape, number: int, dtype: np.dtype[Any], is_array: bool) -> None:
        self.tape, self.number, self.dtype = tape, number, dtype
        #: False where one number may serve for all variants.
        self.is_array = is_array

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or options or ufunc.nout != 1 or ufunc.signature:
            self._refuse()
        return self.tape.record(ufunc, *inputs)

    def __array_function__(self, function: Any, _: Any, arguments: Any, options: Any) -> Placeholder:
        lists_places = function is np.where and len(arguments) < 3
        if function not in _ELEMENTWISE or lists_places or not all(map(np.isscalar, options.values())):
            self._refuse()
        configured = partial(function, **options) if options else function
        return self.tape.record(configured, *arguments, table=_ELEMENTWISE[function])

    def __getitem__(self, key: Any) -> Placeholder:
        """`[()]` makes a number of what `np.where` gives for one design."""
        return self if isinstance(key, tuple) and not key else self._refuse()

    def astype(self, dtype: Any) -> Placeholder:
        return self if self.dtype == dtype else self.tape.record(_converted, self, np.dtype(dtype))

    def entries_of(self, column: np.ndarray) -> Placeholder:
        """`column[self]`, which numpy would not pass on."""
        if self.dtype.kind != "i" or column.ndim != 1:
            self._refuse()
        return self.tape.record(np.ndarray.take, column, self, table=0)

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise Unrecordable("a placeholder has no value")

    __array__ = __bool__ = __float__ = __format__ = __index__ = __iter__ = __len__ = __str__ = _refuse


def one_operation(function: Callable[..., Any]) -> Callable[..., Any]:
    """Record a call instead of what it does, so that it may take a short cut where all variants allow.

    Each variant's result must still follow from its own arguments alone.
    """

    @wraps(function)
    def recorded(*arguments: Any) -> Any:
        for argument in arguments:
            if type(argument) is Placeholder:
                return argument.tape.record(function, *arguments, keeps_shape=False)
        return function(*arguments)

    return recorded


def _converted(values: Any, dtype: np.dtype[Any]) -> Any:
    return np.asarray(values).astype(dtype)[()]


def _identity(argument: Any) -> Hashable:
    # The tape keeps its arguments alive, so that their ids stay theirs.
    return repr(argument) if np.isscalar(argument) else id(argument)
