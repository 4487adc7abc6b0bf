"""Errors, threads and interruptions."""

import os
import signal
import threading
import time

import numpy as np
import pytest

import intima
from intima import batch, run, steady

LONG = {"times": 1000, "solver": "rk45", "nodes": 101}


@pytest.mark.parametrize("call, cause", [
    (lambda: run(L_str=1), "no parameter “L_str”; did you mean L_star"),
    (lambda: run(psi_D=2), "psi_D is limited to the range 0 to 1, and 2 is outside"),
    (lambda: run(psi_D=float("nan")), "psi_D must be a number"),
    (lambda: run(L_star="4"), "L_star takes numbers, not '4'"),
    (lambda: run(L_star=None), "L_star takes numbers, not None"),
    (lambda: run(L_star=1j), "L_star takes numbers"),
    (lambda: run(L_star=10 ** 400), "L_star takes numbers"),
    (lambda: run(L_star=[1, 2]), r"intima.batch\(\) takes arrays"),
    (lambda: run(L_star=1, l_STAR=2), "L_star is given twice"),
    (lambda: run(nodes=10.5), "nodes must be a whole number"),
    (lambda: run(nodes=2001, l_max=2000), "over the limit of 1000000"),
    (lambda: run(mediators="none"), "use one of: quasi-steady, full"),
    (lambda: run(times=[-1]), "the time is limited"),
    (lambda: run(times=[]), "give from 1 to 100000 times"),
    (lambda: run(times=[[1], [2]]), "not an array of shape"),
    (lambda: run([1, 30]), "give times and values by name"),
    (lambda: run(at={"L_star": 1}), "a time in at takes numbers"),
    (lambda: run(at=[20]), "at takes values by their time"),
    (lambda: run(at={20: 1.5}), "at takes values by their time"),
    (lambda: run(at={np.inf: {"L_star": 1}}), "the time must be a number"),
    (lambda: run(at={1: {"nodes": 11}}), "nodes cannot change during a run"),
    (lambda: run(solver="euler"), "use one of: implicit, rk45"),
    (lambda: run("missing.intima"), "missing.intima: cannot read the file"),
    (lambda: run().table("cells"), "use one of: summary, profiles, distribution"),
    (lambda: batch(L_star=[1, -2]), "member 1: L_star is limited"),
    (lambda: batch(L_star=np.ma.masked_equal([1, 2], 2)), "L_star takes numbers"),
    (lambda: batch(L_star=[1, 2], H_star=[1, 2, 3]), r"do not broadcast: L_star \(2,\), H_star \(3,\)"),
    (lambda: batch(nodes=[11, 21]), "nodes cannot vary"),
    (lambda: batch(L_star=[]), "from 1 to 1000000 members, not 0"),
    (lambda: batch(L_star=np.ones((10 ** 6, 1)), H_star=np.ones(10 ** 6)), "from 1 to 1000000 members"),
    (lambda: batch(L_star=np.ones(10 ** 6), keep="distribution"), "over the limit of 4"),
    (lambda: batch(L_star=[1], jobs=-1), "jobs takes a number of threads"),
    (lambda: batch(L_star=[1]).table("profiles"), 'keep="profiles"'),
])
def test_bad_input_names_its_cause(call, cause, capfd):
    with pytest.raises(intima.InputError, match=cause):
        call()
    assert capfd.readouterr() == ("", "")


def test_runaway_and_failure():
    with pytest.raises(intima.Runaway, match="grows for ever"):
        steady(H_star=0)
    with pytest.raises(intima.SolverError, match="RK45 would need"):
        run(times=1000, solver="rk45", nodes=2001)
    assert batch(L_star=[1], times=1000, solver="rk45", nodes=2001).status.tolist() == ["failed"]


@pytest.mark.parametrize("solve, value", [(steady, 9), (batch, [8, 9])])
def test_a_value_without_effect_is_warned_of(solve, value):
    with pytest.warns(UserWarning, match="L_star has no effect"):
        solve(intima.Scenario(at={20: {"L_star": 1}}, nodes=11), L_star=value)


@pytest.mark.parametrize("call", [
    lambda: run(**LONG),
    lambda: steady(nodes=1000, l_max=400),
    lambda: batch(L_star=np.linspace(1, 9, 10 ** 5)),
    lambda: batch(L_star=[1, 2], **LONG),
])
def test_another_thread_runs_meanwhile_and_ctrl_c_stops_it(call):
    """Each call would take from many seconds to minutes, and the timer needs the GIL."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.15, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call()
        pytest.fail("it ran to its end")
    signal.signal(signal.SIGINT, previous)
    assert run(times=1, nodes=11).M_mean > 0


def test_the_gil_is_free_while_it_solves():
    """If it were free only within the calls of `progress`, the count would rise by one at most for each."""
    turns, seen = [0], []

    def count():
        while len(seen) < 4:
            turns[0] += 1
            time.sleep(0.001)

    def progress(done):
        seen.append(turns[0])
        if len(seen) == 4:
            raise ZeroDivisionError
    threading.Thread(target=count).start()
    with pytest.raises(ZeroDivisionError):
        run(progress=progress, **LONG)
    assert seen[-1] - seen[0] > 6


def test_progress_runs_in_the_callers_arithmetic():
    def progress(done):
        raise StopIteration(done, np.float64(1e-308) / 1000)
    with pytest.raises(StopIteration) as stop:
        run(progress=progress, **LONG)
    assert 0 <= stop.value.args[0] < 1 and stop.value.args[1] > 0
