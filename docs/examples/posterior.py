"""Samples the posterior of ψ_D and L* with emcee, beside the intervals of `intima-cli fit`.

The section is synthetic, with independent Gaussian noise of known size. The priors are flat, so with data
this good the 95% credible intervals should be close to Intima's profile-likelihood ones.
"""

import io
import subprocess

import emcee
import numpy as np
import pandas as pd
from numpy.typing import NDArray

import intima

coarse = intima.Scenario(nodes=21, l_max=20)  # keeps the example quick
truth = intima.steady(coarse, psi_D=0.95, L_star=3)
random = np.random.default_rng(1)
section = pd.DataFrame({"x": truth.x, "sd": 0.02 * truth.M.max()})
section["M"] = random.normal(truth.M[0], section.sd)


def log_posterior(walkers: NDArray[np.float64]) -> NDArray[np.float64]:
    """Of all walkers at once, so that they are solved on all cores."""
    inside = np.clip(walkers, [0.5, 0.5], [1, 10])
    lesions = intima.batch(coarse, psi_D=inside[:, 0], L_star=inside[:, 1], keep="profiles")
    model, data = lesions.M / section.sd.values, section.M.values / section.sd.values
    scale = model @ data / (model ** 2).sum(axis=1)  # a stain has no absolute scale
    chi2 = ((scale[:, None] * model - data) ** 2).sum(axis=1)
    return np.where((inside == walkers).all(axis=1) & (lesions.status == "steady"), -chi2 / 2, -np.inf)


sampler = emcee.EnsembleSampler(16, 2, log_posterior, vectorize=True, moves=emcee.moves.DEMove())
sampler.random_state = np.random.RandomState(1).get_state()
sampler.run_mcmc(random.normal([0.95, 3], [0.002, 0.1], (16, 2)), 300)
draws = sampler.get_chain(discard=30, flat=True)

coarse.save("coarse.intima")
section.to_csv("synthetic.csv", index=False)
fit = subprocess.run(["intima-cli", "fit", "coarse.intima", "--measured", "synthetic.csv", "--column", "M",
                      "--free", "psi_D=0.5:1", "--free", "L_star=0.5:10"],
                     check=True, stdout=subprocess.PIPE, text=True)
table = pd.read_csv(io.StringIO(fit.stdout))[["parameter", "estimate", "low", "high"]]
table[["emcee_median", "emcee_low", "emcee_high"]] = np.percentile(draws, [50, 2.5, 97.5], axis=0).T
table["independent_draws"] = len(draws) // sampler.get_autocorr_time(discard=30, tol=20)
print(table.to_string(index=False))
