"""The paper's two questions about single cells: single_cells.py CLI.

It prints the figures of docs/validation.md.
"""

import csv
import io
import statistics
import subprocess
import sys
from collections import Counter

SECTIONS = 10000
DEPTHS = [(0, 0.1), (0.1, 0.2), (0.2, 0.3), (0.3, 1.01)]
AGES = {"Any": (0, 100), "Under a week": (0, 0.23), "A week to a month": (0.23, 1), "Older": (1, 100)}


def cells(time: float) -> list[dict[str, float]]:
    done = subprocess.run([sys.argv[1], "cells", f"--sections={SECTIONS}", f"--times={time}"],
                          check=True, capture_output=True, text=True)
    return [{name: float(text) for name, text in row.items()}
            for row in csv.DictReader(io.StringIO(done.stdout))]


def main() -> None:
    for time in (0.1, 1, 5):
        counts = Counter(cell["section"] for cell in cells(time))
        print(f"t = {time}: {sum(counts.values()) / SECTIONS:.2f} cells a section, "
              f"{1 - len(counts) / SECTIONS:.1%} empty")
    settled = cells(100)
    for label, (young, old) in AGES.items():
        groups = [[cell["l"] for cell in settled if near <= cell["x"] < far and young <= cell["age"] < old]
                  for near, far in DEPTHS]
        print(f"| {label} |", " | ".join(
            f"{statistics.mean(group):.0f} ± {statistics.stdev(group):.0f} (n = {len(group)})"
            for group in groups), "|")


if __name__ == "__main__":
    main()
