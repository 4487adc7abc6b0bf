import io
import os
import subprocess

import pandas as pd
import pytest


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path))
    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    monkeypatch.setenv("PATH", os.path.dirname(os.environ["INTIMA_CLI"]), prepend=os.pathsep)


@pytest.fixture
def cli():
    def table(words):
        result = subprocess.run(["intima-cli", *words.split()], check=True, capture_output=True, text=True)
        return pd.read_csv(io.StringIO(result.stdout))
    return table
