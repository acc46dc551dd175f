"""Imports, threads and fork."""

import ast
import doctest
import importlib
import pkgutil
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import epgif
import imageio.v3 as iio
import numpy as np
import pytest
from numpy.testing import assert_array_equal


def run(script):
    subprocess.run([sys.executable, "-c", script], check=True, timeout=300)


def test_only_numpy_is_imported():
    run("""
import sys, numpy
before = set(sys.modules)
import epgif
epgif.smooth(numpy.zeros((9, 9)))
added = {name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names
assert added <= {"epgif", "numpy", "nanobind"}, added
sys.modules["dask"] = None
try:
    epgif.dask
except ImportError as error:
    assert "epgif[dask]" in str(error)
else:
    sys.exit("there was no error")
""")


@pytest.mark.skipif(sys.platform == "win32", reason="there is no fork")
def test_after_fork():
    run("""
import multiprocessing, numpy as np, epgif
image = np.random.default_rng(0).random((600, 600), np.float32)
epgif.set_num_threads(4)
expected = epgif.smooth(image)

def in_child(count):
    first = epgif.smooth(image)
    epgif.set_num_threads(count)
    return (first == expected).all() and (epgif.smooth(image) == expected).all()

with multiprocessing.get_context("fork").Pool(2) as pool:
    assert all(pool.map(in_child, [1, 2, 3, 8]))
assert epgif.get_num_threads() == 4 and in_child(2)
""")


def test_the_gil_is_released():
    # With so long an interval, this thread runs again only when the other gives the GIL up by itself.
    # The result is written in place, so a first row without the last shows a call that is still under way.
    run("""
import sys, threading, time, numpy as np, epgif
sys.setswitchinterval(1000)
epgif.set_num_threads(1)
image = np.random.default_rng(0).random((3000, 2000), np.float32)
for attempt in range(20):
    out = np.zeros_like(image)
    thread = threading.Thread(target=epgif.smooth, args=[image], kwargs={"out": out})
    thread.start()
    while thread.is_alive():
        if out[0, 0] != 0 and out[-1, -1] == 0:
            thread.join()
            sys.exit()
        time.sleep(0.001)
sys.exit("no call was seen half done")
""")


def test_one_filter_on_many_threads_while_it_changes(photo):
    filter = epgif.EPGIF()
    filter.freeze(photo)
    expected = filter(photo)
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(filter, [photo] * 100)
        for _ in range(20):
            filter.freeze(photo)
        for result in results:
            assert_array_equal(result, expected)


@pytest.mark.parametrize("name", ["", *(f".{each.name}" for each in pkgutil.iter_modules(epgif.__path__))])
def test_the_docstrings_examples(name):
    assert doctest.testmod(importlib.import_module(f"epgif{name}")).failed == 0


def test_the_stub_declares_what_the_module_has():
    def public(names):
        return {name for name in names if not name.startswith("_")}

    def check(owner, body):
        declared = {
            node.target.id if isinstance(node, ast.AnnAssign) else getattr(node, "name", "_"): node
            for node in body
        }
        assert public(declared) == public(dir(owner))
        for name, node in declared.items():
            if isinstance(node, ast.ClassDef):
                check(getattr(owner, name), node.body)

    check(epgif._native, ast.parse(Path(epgif.__file__).with_name("_native.pyi").read_text()).body)


def test_the_manuals_examples(root, tmp_path):
    examples = root / "doc/snippets"
    photo = root / "samples/data/coffee.png"
    shutil.copy(photo, tmp_path / "photo.png")
    for name in ("numpy_photo.py", "numpy_tour.py"):
        subprocess.run([sys.executable, examples / name], check=True, cwd=tmp_path)
    assert_array_equal(iio.imread(tmp_path / "smooth.png"), epgif.smooth(iio.imread(photo)))
    assert np.ptp(iio.imread(tmp_path / "cutout.png")[..., 3]) == 255


def test_ctrl_c_stops_a_long_call():
    # Uncancelled, these calls would take longer than `run` waits.
    run("""
import os, signal, threading, epgif, numpy as np
signal.signal(signal.SIGINT, signal.default_int_handler)
image = np.random.default_rng(0).random((2000, 2000), np.float32)
slow, labels = epgif.SKWGIF(radius=100), (image * 1500).astype(int)
for call in [lambda: slow(image), lambda: epgif.refine_labels(image, labels, filter=slow)]:
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        call()
        raise SystemExit("the call ran to its end")
    except KeyboardInterrupt:
        pass
assert epgif.smooth(image).std() < image.std()
""")


@pytest.mark.parametrize("side", [30, 1500])
def test_exit_while_a_daemon_thread_is_in_a_call(side):
    run(f"""
import threading, time, epgif, numpy as np
def work():
    while True:
        epgif.smooth(np.random.random(({side}, {side})), method="skwgif")
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
""")


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("spare", [1, 3, 6, 16])
def test_no_room_for_a_thread_is_a_lack_of_memory(spare):
    run(f"""
import resource, epgif, numpy as np
image = np.zeros((400, 400, 3), np.uint8)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + {spare} * 2**20, -1))
for call in [epgif.smooth, lambda image: epgif.enhance(image, luma=True), epgif.smooth]:
    try:
        assert not call(image).any()
    except MemoryError:
        pass
""")
