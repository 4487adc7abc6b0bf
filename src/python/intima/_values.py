"""Turns Python's values into the names and numbers that the library takes, and back."""

import reprlib
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import count
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError

Item = TypeVar("Item")
Value = float | str


class Parameter(NamedTuple):
    """One of the model's parameters, in model units."""

    default: Value
    min: Value
    max: Value
    meaning: str


def listed(item_at: Callable[[int], Item | None]) -> Iterator[Item]:
    for index in count():
        if (item := item_at(index)) is None:
            return
        yield item


NAMES = tuple(info[0] for info in listed(_core.parameter_info))


@cache
def words_of(name: str) -> tuple[str, ...]:
    return tuple(listed(lambda number: _core.word(name, number)))


def shown(name: str, number: float) -> Value:
    return words_of(name)[int(number)] if words_of(name) else number


def parameters() -> dict[str, Parameter]:
    """Every parameter by its name, with its default, range and meaning."""
    usual = _core.create()
    return {name: Parameter(shown(name, _core.get(usual, name)), shown(name, low), shown(name, high), meaning)
            for name, low, high, meaning in listed(_core.parameter_info)}


def numbers_of(what: str, value: object) -> NDArray[np.float64]:
    """Text, None, complex numbers and masked values are refused, where NumPy would make numbers of them."""
    try:
        array = np.asarray(None if np.ma.is_masked(value) else value)  # type: ignore[no-untyped-call]
        if array.dtype.kind in "iuf" or (array.dtype == object and all(map(_is_real, array.flat))):
            return array.astype(np.float64, copy=False)
    except (ValueError, OverflowError):
        pass
    raise InputError(f"{what} takes numbers, not {reprlib.repr(value)}")


def _is_real(item: object) -> bool:
    return hasattr(item, "__float__") and not isinstance(item, np.ndarray)


def number_of(what: str, value: object) -> float:
    if isinstance(value, float):
        return value
    array = numbers_of(what, value)
    if array.ndim > 0:
        raise InputError(f"{what} takes one number here; intima.batch() takes arrays of values")
    return float(array)


def choice_of(what: str, word: object, choices: Mapping[str, Item]) -> Item:
    if not isinstance(word, str) or word.lower() not in choices:
        raise InputError(f"{what} cannot be {reprlib.repr(word)}; use one of: {', '.join(choices)}")
    return choices[word.lower()]


def value_of(name: str, value: object) -> float:
    if words := words_of(name):
        return choice_of(name, value, {word: number for number, word in enumerate(words)})
    return number_of(name, value)


def settings_of(values: Mapping[str, object], at: object) -> dict[tuple[float | None, str], object]:
    """The values by their time, which is None for the start, and their parameter's own name."""
    groups: list[tuple[float | None, object]] = [(None, values)]
    if isinstance(at, Mapping):
        groups += [(number_of("a time in at", time), group) for time, group in at.items()]
    elif at is not None:
        groups.append((0, None))
    settings: dict[tuple[float | None, str], object] = {}
    for time, group in groups:
        if not isinstance(group, Mapping) or not all(isinstance(key, str) for key in group):
            raise InputError('at takes values by their time and name, as in at={20: {"L_star": 1.5}}')
        for spelling, value in group.items():
            name = NAMES[_core.parameter_index(spelling)]
            if (time, name) in settings:
                raise InputError(f"{name} is given twice, the second time as {spelling}")
            settings[time, name] = value
    return settings
