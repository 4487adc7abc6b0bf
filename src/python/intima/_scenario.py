from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._errors import InputError
from ._values import NAMES, Value, listed, number_of, parameters, settings_of, shown, value_of

Path = str | os.PathLike[str]
Changes = Mapping[Any, Mapping[str, Any]]


class Scenario:
    """Everything that determines a lesion: starting values and timed changes. It never changes.

    It starts from `base`, a scenario or the path of one, or else from the paper's values. What a file
    holds besides (its view, comparison and measurements) is kept, and saved again.

    >>> Scenario(L_star=8, at={20: {"L_star": 1.5}}, title="Late treatment").save("late.intima")
    """

    __slots__ = ("_handle",)
    _handle: _core.Handle

    def __init__(self, base: Scenario | Path | None = None, /, *, at: Changes | None = None,
                 title: str | None = None, time: float | None = None, **values: Value) -> None:
        self._handle = _handle_like(base)
        apply(self, settings_of(values, at))
        if title is not None:
            if not isinstance(title, str):
                raise InputError(f"title takes text, not {type(title).__name__}")
            _core.set_title(self._handle, title.replace("\0", " "))
        if time is not None:
            _core.set_time(self._handle, number_of("time", time))

    @property
    def values(self) -> dict[str, Value]:
        """The starting value of every parameter."""
        return {name: shown(name, _core.get(self._handle, name)) for name in NAMES}

    @property
    def at(self) -> dict[float, dict[str, float]]:
        """The timed changes, as the argument `at` takes them."""
        changes: dict[float, dict[str, float]] = {}
        for time, name, value in listed(lambda index: _core.get_change(self._handle, index)):
            changes.setdefault(time, {})[name] = value
        return changes

    @property
    def title(self) -> str:
        return _core.get_title_and_time(self._handle)[0]

    @property
    def time(self) -> float:
        """The month at which the window shows it."""
        return _core.get_title_and_time(self._handle)[1]

    @property
    def pinned(self) -> Scenario | None:
        """The other side, if it was saved during a comparison."""
        if (handle := _core.create_pinned(self._handle)) is None:
            return None
        other = Scenario()
        other._handle = handle
        return other

    def save(self, path: Path) -> None:
        """Writes an .intima file, which the window and intima-cli open."""
        _core.save(self._handle, _encoded(path))

    def __getstate__(self) -> bytes:
        return _core.to_text(self._handle)

    def __setstate__(self, text: bytes) -> None:
        self._handle = _core.from_text(text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __repr__(self) -> str:
        usual = parameters()
        changed = {name: value for name, value in self.values.items() if value != usual[name].default}
        extras = {name: value for name, value in {"at": self.at, "title": self.title}.items() if value}
        return f"Scenario({', '.join(f'{name}={value!r}' for name, value in (changed | extras).items())})"


def load(path: Path) -> Scenario:
    """Reads an .intima file, or a PNG that Intima exported."""
    return Scenario(os.fsdecode(_encoded(path)))


def apply(new: Scenario, settings: Mapping[tuple[float | None, str], object]) -> None:
    for (time, name), value in settings.items():
        _core.set(new._handle, name, value_of(name, value), *(() if time is None else (time,)))


def _handle_like(base: Scenario | Path | None) -> _core.Handle:
    if base is None:
        return _core.create()
    return _core.create(base._handle) if isinstance(base, Scenario) else _core.load(_encoded(base))


def _encoded(path: object) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"expected a scenario or the path of one, not {type(path).__name__}; "
                         "give times and values by name, as in run(times=[1, 30], L_star=2)")
    if b"\0" in (encoded := os.fsencode(path)):
        raise InputError("a path cannot hold a null character")
    return encoded
