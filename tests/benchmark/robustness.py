"""In what share of plausible lesions each of the paper's conclusions holds: robustness.py CLI.

It prints the table of docs/validation.md. Every command draws the same lesions, so rows pair up.
"""

import csv
import io
import math
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

Row = dict[str, str]
SAMPLES = 256
PLAIN = "--set psi_D=0 --set psi_beta=0"


@cache
def table(words: str) -> list[Row]:
    done = subprocess.run([sys.argv[1], *words.split()], check=True, capture_output=True, text=True)
    return list(csv.DictReader(io.StringIO(done.stdout)))


def members(options: str) -> list[Row]:
    return table(f"ensemble --table samples --samples {SAMPLES} {options}")


def figure(row: Row, name: str) -> float:
    """NaN, which fails every comparison, where it is undefined."""
    if row["status"] == "runaway" and name == "L_tot_mean":
        return math.inf
    return float(row[name] or "nan")


def report(claim: str, holds: list[bool], command: str) -> None:
    count, pull = len(holds), 1.96 ** 2 / len(holds)
    share = sum(holds) / count
    centre = (share + pull / 2) / (1 + pull)
    reach = math.sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull)
    low, high = max(0, math.floor(100 * (centre - reach))), min(100, math.ceil(100 * (centre + reach)))
    print(f"| {claim} | {100 * share:.0f}% ({low} to {high}) | {command} |", flush=True)


def compare(claim: str, options: str, rises: str = "", falls: str = "") -> None:
    rows = members(options)
    report(claim, [all(figure(b, name) > figure(a, name) for name in rises.split())
                   and all(figure(b, name) < figure(a, name) for name in falls.split())
                   for a, b in zip(rows[:SAMPLES], rows[SAMPLES:])], f"`{options}`")


def each(claim: str, holds: Callable[..., bool], *options: str) -> None:
    report(claim, [holds(*rows) for rows in zip(*map(members, options))],
           " against ".join(f"`{words}`" for words in options))


def by_profile(claim: str, time: float, holds: Callable[[list[Row]], bool]) -> None:
    def replay(member: Row) -> bool:
        names = list(member)[:list(member).index("status")]
        return holds(table(f"run --times {time} " + " ".join(f"--set {n}={member[n]}" for n in names)))
    with ThreadPoolExecutor() as pool:
        report(claim, list(pool.map(replay, members("--time 1"))), f"`run --times {time}` for each")


def is_human(row: Row) -> bool:
    return row["M_shape"] == row["L_tot_shape"] == "global"


def lipid_lies_deep(rows: list[Row]) -> bool:
    return sum(float(row["L_tot"]) * math.copysign(1, float(row["x"]) - 0.5)
               for row in rows if row["x"] != "0.5") > 0


def load_rises(rows: list[Row]) -> bool:
    loads = [float(row["f_mean"]) for row in rows if row["f_mean"]]
    return loads == sorted(loads)


def main() -> None:
    lifespan, mobility = "--set psi_D=0 --vary psi_beta=0:0.9:2", "--set psi_beta=0 --vary psi_D=0:1:2"
    by_profile("1. Most lipid lies in the deeper half at t = 1", 1, lipid_lies_deep)
    each("3. Unaffected cells' mean depth ignores L* and H*, to 0.1%",
         lambda a, b: abs(figure(a, "x_M_mean") / figure(b, "x_M_mean") - 1) < 1e-3,
         PLAIN, f"{PLAIN} --set L_star=8 --set H_star=2")
    compare("4. ψ_β alone: more lipid", lifespan, rises="L_tot_mean")
    compare("4. ψ_β alone: more HDL; fewer, leaner, shallower cells", lifespan, "H_mean",
            "M_mean L_M_mean x_M_mean")
    each("4. ψ_β alone: no peak of cells", lambda row: bool(row["M_shape"] == "none"),
         "--set psi_D=0 --set psi_beta=0.9")
    compare("5. ψ_D alone: more lipid", mobility, rises="L_tot_mean")
    compare("5. ψ_D alone: less HDL; more, fuller, shallower cells", mobility, "M_mean L_M_mean",
            "H_mean x_M_mean")
    each("6. Neither changes lipid at t = 1 by 5%",
         lambda a, b: abs(figure(a, "L_tot_mean") / figure(b, "L_tot_mean") - 1) < 0.05,
         "--time 1", f"--time 1 {PLAIN}")
    each("7. Cells retreat from the depth", lambda a, b: figure(a, "x_M_mean") > figure(b, "x_M_mean"),
         "--time 5", "--time 100")
    each("8. Lipid rises, while HDL falls again",
         lambda a, b: figure(a, "H_mean") > figure(b, "H_mean")
         and figure(a, "L_tot_mean") < figure(b, "L_tot_mean"), "--time 1", "--time 100")
    by_profile("9. Deeper cells are fuller at t = 5", 5, load_rises)
    each("10. Two global peaks at ψ_D = 1", is_human, "--set H_star=1")
    each("10. Not at ψ_D = 0.95", lambda row: not is_human(row), "--set H_star=1 --set psi_D=0.95")
    each("10. Not at ψ_β = 0.5", lambda row: not is_human(row), "--set H_star=1 --set psi_beta=0.5")
    each("11. Not where L* is small against H*", lambda row: not is_human(row),
         "--set L_star=1 --set H_star=2")
    compare("12. LDL moves the cells' peak towards the blood", "--vary L_star=3:6:2",
            falls="M_peak_x_fit")
    compare("12. HDL moves it away", "--vary H_star=0.5:0.75:2", rises="M_peak_x_fit")


if __name__ == "__main__":
    main()
