"""What a call from Python costs beside the bare solve in C, in time and in memory: python_calls.py BUILD."""

import contextlib
import os
import pickle
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import intima

TURNS = 300
CALLS = 100_000


def compare_times(program: Path) -> None:
    calls: dict[str, Callable[[], object]] = {"run": intima.run, "steady": intima.steady}
    with subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as peer:
        assert peer.stdin and peer.stdout
        for name, call in calls.items():
            ours, theirs = [], []
            for _ in range(TURNS):
                print(name, file=peer.stdin, flush=True)
                theirs.append(float(peer.stdout.readline()))
                start = time.perf_counter()
                call()
                ours.append(1000 * (time.perf_counter() - start))
            ratio = statistics.median(a / b for a, b in zip(ours, theirs))
            print(f"intima.{name}(): {statistics.median(ours):.2f} ms, "
                  f"against {statistics.median(theirs):.2f} ms in C: {ratio:.3f}×", flush=True)


def megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6


def watch_memory() -> None:
    small = intima.Scenario(nodes=3, l_max=1, title="Small", at={0.01: {"L_star": 2}})
    calls: list[Callable[[], object]] = [
        lambda: intima.run(small, times=[0.001, 0.02], psi_D=0.5),
        lambda: pickle.loads(pickle.dumps(intima.steady(small))),
        lambda: intima.batch(small, times=0.001, H_star=[1, 2], keep="profiles"),
        lambda: intima.run(small, psi_D=2),
    ]
    sizes = []
    for number in range(1, CALLS + 1):
        with contextlib.suppress(intima.InputError):
            calls[number % len(calls)]()
        if number in (1000, CALLS // 2, CALLS):
            sizes.append(f"{megabytes():.2f} MB after {number:,}")
    print(f"Runs, steady states, batches and errors in turn: {', '.join(sizes)}")


if __name__ == "__main__":
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})  # for both, since the cores of a virtual machine differ
    compare_times(Path(sys.argv[1]) / "tests/bench-library")
    os.sched_setaffinity(0, cores)
    watch_memory()
