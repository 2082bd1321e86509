"""A set of inputs against its declaration, with every problem found at once."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import Annotated, Any, NotRequired

from pydantic import ConfigDict, PlainValidator, TypeAdapter, ValidationError, ValidationInfo, with_config
from typing_extensions import TypedDict

from cq_elements.calc.core.inputs import Input
from cq_elements.calc.core.problems import InputError, Problem
from cq_elements.reading.values import nearest, read_value
from cq_elements.spelling import toml_value

DEEPEST_NESTING = 16
_MOST_PROBLEMS = 50
# By the identity of a declaration, which the entry keeps alive.
_adapters: dict[int, tuple[Sequence[Input], TypeAdapter[Any]]] = {}


def plain_key(key: object) -> str:
    """A key in any case, with spaces or hyphens for underscores."""
    return _plain_key(str(key))


@lru_cache(maxsize=1024)
def _plain_key(key: str) -> str:
    return ".".join(re.sub(r"[\s-]+", "_", part.strip()) for part in key.lower().split("."))


def flatten(tables: Mapping[Any, Any]) -> dict[str, Any]:
    """Nested tables under dotted keys."""
    flat: dict[str, Any] = {}
    repeated = []
    for key, value in _leaves(tables, ()):
        if key in flat:
            repeated.append(Problem(key, "is given twice, in different spellings. Remove one."))
        flat[key] = value
    if repeated:
        raise InputError(repeated[:_MOST_PROBLEMS])
    return flat


def read_inputs(
    declared: Sequence[Input], written: Mapping[str, Any], decimal: str | None = None
) -> dict[str, Any]:
    """The given inputs in inner units, in the order of their declaration."""
    try:
        return _adapter(declared).validate_python(dict(written), context=decimal)
    except ValidationError as error:
        by_name = {each.name: each for each in declared}
        findings = error.errors()[:_MOST_PROBLEMS]
        raise InputError(problem for each in findings for problem in _problems(each, by_name)) from None


def _leaves(table: Mapping[Any, Any], path: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    if len(path) > DEEPEST_NESTING:
        message = f"is nested more than {DEEPEST_NESTING} deep. Inputs are one table and one key."
        raise InputError([Problem(path[0], message)])
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _leaves(value, (*path, plain_key(key)))
        else:
            yield ".".join((*path, plain_key(key))), value


def _adapter(declared: Sequence[Input]) -> TypeAdapter[Any]:
    if id(declared) not in _adapters:
        fields: dict[str, Any] = {}
        for each in declared:
            field = Annotated[Any, PlainValidator(partial(_validate, each))]
            fields[each.name] = field if each.required else NotRequired[field]
        schema = with_config(ConfigDict(extra="forbid"))(TypedDict("Inputs", fields))  # type: ignore[operator]
        _adapters[id(declared)] = declared, TypeAdapter(schema)
    return _adapters[id(declared)][1]


def _validate(declared: Input, raw: Any, info: ValidationInfo) -> Any:
    return read_value(declared, raw, info.context)


def _problems(finding: Any, declared: Mapping[str, Input]) -> Sequence[Problem]:
    name = str(finding["loc"][0])[:100] if finding["loc"] else "inputs"
    if finding["type"] == "missing":
        each = declared[name]
        example = "" if each.example is None else f", as in {toml_value(each.example)[:80]}"
        return [Problem(name, f"is missing. Give it ({each.title}){example}.")]
    if finding["type"] == "value_error":
        error = finding["ctx"]["error"]
        return error.problems if isinstance(error, InputError) else [Problem(name, str(error))]
    return [unknown_key(name, list(declared))]


def unknown_key(name: str, known: Sequence[str]) -> Problem:
    last = name.rpartition(".")[2]
    guess = nearest(name, known) or next((each for each in known if each.rpartition(".")[2] == last), None)
    if name.rpartition(".")[2] in ("kind", "title", "format") and "." in name:
        return Problem(name, f"is not an input. Put {last} above the first [table] of the file.")
    fix = f'Did you mean "{guess}"?' if guess else "`cq-elements new KIND` lists the inputs."
    return Problem(name, f"is not an input of this design. {fix}")
