"""What has been released stays. Add to these lists, and never take from them."""

import doctest
import inspect
import subprocess
import sys
from pathlib import Path

import pytest

import intima

ARGUMENTS = {
    "run": "scenario times at solver units progress values",
    "steady": "scenario at units progress values",
    "batch": "scenario times at keep solver units jobs progress values",
    "Scenario": "base at title time values",
    "load": "path",
    "parameters": "",
}
BASES = {"Error": Exception, "InputError": ValueError, "OutputError": OSError, "Runaway": Exception,
         "SolverError": RuntimeError}
ARRAYS = """t x l L_tot_mean H_mean M_mean L_M_mean x_M_mean M_shape L_tot_shape M_peak_x M_peak L_tot_peak_x
    L_tot_peak M_peak_x_fit L_tot_peak_x_fit L_n_mean in_LDL in_cells out_LDL out_cells out_HDL net_gain psi_D
    psi_beta L_star H_star L_LDL L_r L_M L_ap L_n L_tot M H S K f_mean f_sd m keys scenario table to_pandas
    units """
MEMBERS = {
    "Lesion": (lambda: intima.run(nodes=3), ARRAYS + "save"),
    "Batch": (lambda: intima.batch(nodes=3, keep="distribution"), ARRAYS + "status varied"),
    "Scenario": (intima.Scenario, "at pinned save time title values"),
    "Parameter": (lambda: intima.parameters()["L_star"], "default min max meaning count index"),
}


def test_the_public_names_are_those_listed():
    assert set(intima.__all__) == {*ARGUMENTS, *BASES, *MEMBERS}
    assert {name for name in dir(intima) if not name.startswith("_")} == set(intima.__all__)
    for name, arguments in ARGUMENTS.items():
        assert list(inspect.signature(getattr(intima, name)).parameters) == arguments.split()
    for name, base in BASES.items():
        assert issubclass(getattr(intima, name), base) and issubclass(getattr(intima, name), intima.Error)


@pytest.mark.parametrize("kind", MEMBERS)
def test_the_public_members_are_those_listed(kind):
    make, members = MEMBERS[kind]
    thing = make()
    assert type(thing) is getattr(intima, kind)
    assert {name for name in dir(thing) if not name.startswith("_")} == set(members.split())


def test_it_is_installed_typed_and_needs_no_toolkit():
    folder = Path(intima.__file__).parent
    assert folder.is_relative_to(sys.prefix) and (folder / "py.typed").exists()
    linked = subprocess.run(["ldd", *folder.glob("*.so")], check=True, capture_output=True, text=True).stdout
    assert "libgsl" in linked and not any(name in linked for name in ("gtk", "cairo", "pango", "libintima"))
    version = subprocess.run(["intima-cli", "--version"], check=True, capture_output=True, text=True).stdout
    assert version.split() == ["intima-cli", intima.__version__]


def test_the_examples_in_its_help_and_in_the_manual():
    results = [doctest.testmod(intima),
               doctest.testfile(str(Path(__file__).parents[2] / "docs/python.md"), module_relative=False)]
    assert all(result.attempted > 4 and result.failed == 0 for result in results)
