"""An early atherosclerotic lesion, after Chambers, Myerscough, Watson and Byrne (arXiv:2502.05039).

>>> lesion = run(times=[1, 30], at={20: {"L_star": 1.5}}, psi_D=0.97)
>>> lesion.m.shape  # times × lipid classes × nodes
(2, 101, 51)
"""

from . import _core
from ._errors import Error, InputError, OutputError, Runaway, SolverError
from ._results import Batch, Lesion
from ._scenario import Scenario, load
from ._solving import batch, run, steady
from ._values import Parameter, parameters

__version__ = _core.version()
__all__ = ["Batch", "Error", "InputError", "Lesion", "OutputError", "Parameter", "Runaway", "Scenario",
           "SolverError", "batch", "load", "parameters", "run", "steady"]

# Tracebacks and pickles then use the public names, which stay wherever the code moves.
for _name in __all__:
    globals()[_name].__module__ = __name__
