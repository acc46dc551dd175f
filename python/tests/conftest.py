import json
import os
import subprocess
from pathlib import Path

import imageio.v3 as iio
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def photo():
    return iio.imread(ROOT / "samples/data/coffee.png")[150:220, 250:340].copy()


@pytest.fixture
def grey():
    return iio.imread(ROOT / "samples/data/camera.png")[100:170, 200:290].copy()


@pytest.fixture
def valid(grey):
    return np.random.default_rng(1).random(grey.shape) > 0.2


def _as_array(node):
    if not isinstance(node, dict):
        return node
    channels = int(node["dt"][:-1] or 1)
    dtype = {"u": np.uint8, "f": np.float32, "d": np.float64}[node["dt"][-1]]
    array = np.array(node["data"], dtype).reshape(node["rows"], node["cols"], channels)
    return array[..., 0] if channels == 1 else array


@pytest.fixture(scope="session")
def run_cpp(tmp_path_factory):
    """Runs test/integration/cpp_results.cpp on some filter files, and gives its images, which are BGR."""

    def run(*filters):
        program = os.environ.get("EPGIF_CPP_RESULTS", ROOT / "build/bin/cpp_results")
        path = tmp_path_factory.mktemp("cpp") / "results.json"
        subprocess.run([program, path, *filters], check=True)
        return {name: _as_array(node) for name, node in json.loads(path.read_text()).items()}

    return run


@pytest.fixture(scope="session")
def cpp(run_cpp):
    return run_cpp()
