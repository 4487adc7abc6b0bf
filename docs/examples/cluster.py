"""Spreads a batch over Dask's workers: cluster.py [MEMBERS [SCHEDULER]]. It writes lesions.csv.

Without a scheduler's address it starts two workers on this machine. Each worker needs intima installed.
"""

import sys

import numpy as np
import pandas as pd
from distributed import Client

import intima


def solve(scenario: intima.Scenario, values: pd.DataFrame) -> pd.DataFrame:
    # Dask gives each task one thread.
    return intima.batch(scenario, L_star=values.L_star, H_star=values.H_star, jobs=1).to_pandas()


if __name__ == "__main__":
    members = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    random = np.random.default_rng(1)
    draws = pd.DataFrame({"L_star": random.uniform(0, 10, members), "H_star": random.uniform(0, 1, members)})
    pieces = [draws[first:first + 100] for first in range(0, members, 100)]
    scenario = intima.Scenario(psi_D=0.99)

    with (Client(sys.argv[2]) if len(sys.argv) > 2
          else Client(n_workers=2, threads_per_worker=1, dashboard_address=None)) as client:
        tasks = [client.submit(solve, scenario, piece) for piece in pieces]
        lesions = pd.concat(client.gather(tasks), ignore_index=True)
    lesions.to_csv("lesions.csv", index=False)
    print(lesions.groupby(["status", "M_shape"]).size().to_string())
