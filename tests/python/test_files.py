"""Work moves between notebook, window and other processes."""

import copy
import pickle
import subprocess
from pathlib import Path

import numpy as np
import pytest

import intima

STORED = Path(__file__).parents[1] / "compatibility/b3338c0/stored"


def test_a_saved_lesion_opens_at_its_time(cli):
    scenario = intima.Scenario(title="Späte <b>Kur</b>; #1", at={20: {"L_star": 0.1 + 0.2}}, mediators="full")
    lesion = intima.run(scenario, times=[30, 1], psi_D=0.97)
    lesion.save("kur.intima")
    np.testing.assert_allclose(cli("run kur.intima --times saved").M, lesion.M[0], rtol=1e-11)
    again = intima.load(Path("kur.intima"))
    assert (again.title, again.time, again.at) == (scenario.title, 30, {20: {"L_star": 0.1 + 0.2}})
    assert again.values == scenario.values | {"psi_D": 0.97} and scenario.values["psi_D"] == 1


def test_a_saved_steady_state_is_that_state(cli):
    lesion = intima.steady(intima.Scenario(L_star=10, H_star=0), at={5000: {"H_star": 0.2}})
    lesion.save("new.intima")
    np.testing.assert_allclose(cli("run new.intima --times saved").M, lesion.M[0], rtol=1e-11)


@pytest.mark.parametrize("name", ["compared.intima", "treated.intima", "treated.png", "map.intima"])
def test_released_files_pass_through_whole(name):
    pickle.loads(pickle.dumps(intima.load(STORED / name))).save("ours.intima")
    units = "physical" if b"units=physical" in (STORED / name).read_bytes() else "model"
    subprocess.run(["intima-cli", "run", STORED / name, "--times=saved", "--units", units,
                    "-o", "theirs.intima"], check=True)
    assert Path("ours.intima").read_text() == Path("theirs.intima").read_text()


def test_the_pinned_side(cli):
    sides = cli(f"run {STORED}/compared.intima --times 5 --table summary").set_index("side").M_mean
    scenario = intima.load(STORED / "compared.intima")
    found = [intima.run(side, times=5).M_mean[0] for side in (scenario, scenario.pinned)]
    assert found == pytest.approx([sides["current"], sides["pinned"]], rel=1e-11) and found[0] != found[1]
    assert scenario.pinned.pinned is None


def test_results_and_errors_can_be_pickled():
    for result in (intima.run(nodes=11), intima.batch(H_star=[0, 1], nodes=11)):
        for again in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            assert again.to_pandas().equals(result.to_pandas()) and again.scenario == result.scenario
        assert b"intima._" not in pickle.dumps(result)
    assert type(pickle.loads(pickle.dumps(intima.Runaway("x")))) is intima.Runaway


def test_a_scenario_shows_how_to_make_it():
    scenario = intima.Scenario(L_star=2, mediators="full", at={3: {"k_b": 1}}, title="A")
    assert eval(repr(scenario), vars(intima).copy()) == scenario != intima.Scenario()


def test_a_picture_is_never_overwritten_with_text():
    Path("figure.png").write_bytes((STORED / "treated.png").read_bytes())
    with pytest.raises(intima.InputError, match="must end in .intima"):
        intima.load("figure.png").save("figure.png")
    assert Path("figure.png").read_bytes() == (STORED / "treated.png").read_bytes()
    with pytest.raises(OSError, match="cannot write nowhere/a.intima"):
        intima.Scenario().save("nowhere/a.intima")
