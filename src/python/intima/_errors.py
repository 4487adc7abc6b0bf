from . import _core


class Error(Exception):
    """What all of Intima's errors derive from."""


class InputError(Error, ValueError):
    """A name, value or file that Intima cannot take."""


class Runaway(Error):
    """The lesion grows for ever, so it has no end."""


class SolverError(Error, RuntimeError):
    """The solver could not keep its accuracy, or the lesion neither settles nor runs away."""


class OutputError(Error, OSError):
    """A file could not be written. What it held before is still there."""


def error_of(status: int, message: str) -> Error:
    kinds = {_core.BAD_INPUT: InputError, _core.RUNAWAY: Runaway, _core.CANNOT_WRITE: OutputError}
    return kinds.get(status, SolverError)(message)
