import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import intima


def output_of(name, *arguments):
    script = Path(__file__).parents[2] / "docs/examples" / name
    return subprocess.run([sys.executable, script, *arguments], check=True, stdout=subprocess.PIPE,
                          text=True).stdout


def table_in(text):
    return pd.read_csv(io.StringIO(text), sep=r"\s+")


def test_the_figure_has_the_papers_data(cli):
    table = table_in(output_of("figure.py")).query("t != 5")  # which the course does not sample
    paper = cli("figure evolution-dependent --table summary").query("t in (0.1, 1, 100)")
    np.testing.assert_allclose(table[["t", "L_tot_mean"]], paper[["t", "L_tot_mean"]], rtol=1e-5)
    text = subprocess.run(["pdftotext", "evolution.pdf", "-"], check=True, capture_output=True).stdout
    assert b"t = 100 months" in text


def test_the_posterior_agrees_with_the_fit():
    table = table_in(output_of("posterior.py"))
    print(table.to_string())
    assert table.parameter.tolist() == ["psi_D", "L_star"] and (table.independent_draws > 200).all()
    # With 200 draws, the standard error of a 2.5% point is 0.05 of the interval's width.
    for ours, theirs in (("estimate", "emcee_median"), ("low", "emcee_low"), ("high", "emcee_high")):
        assert (abs(table[ours] - table[theirs]) < 0.15 * (table.high - table.low)).all()


def test_the_cluster_gives_what_one_batch_does():
    assert "steady" in output_of("cluster.py", "210")
    spread = pd.read_csv("lesions.csv", float_precision="round_trip")
    some = spread[::15]
    whole = intima.batch(L_star=some.L_star, H_star=some.H_star, psi_D=0.99)
    assert len(spread) == 210 and some.status.tolist() == whole.status.tolist()
    np.testing.assert_array_equal(some.M_mean, whole.M_mean)
