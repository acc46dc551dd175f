import copy
import dataclasses
import pickle

import epgif
import numpy as np
import pytest
from epgif import _native
from numpy.testing import assert_allclose, assert_array_equal

KINDS = [getattr(epgif, name) for name in "EPGIF GIF WGIF GGIF WAGIF IWGIF SKWGIF AnisGF ROG GSF".split()]
EXTENSIONS = [".yml", ".xml", ".json", ".yml.gz"]


@pytest.mark.parametrize("kind", KINDS)
def test_parameters_and_defaults_are_those_of_cpp(kind):
    native = _native.Filter.create(kind.__name__)
    assert kind()._text() == native.text(".xml")
    assert len(dataclasses.fields(kind)) == len(native.parameters()) - 1  # Less the format's version.


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("extension", EXTENSIONS)
def test_saving_and_pickling(kind, extension, tmp_path, photo):
    filter = kind(lam=1 / 3)
    if isinstance(filter, epgif.LocalLinearFilter):
        filter.window_border = "reflected"
        filter.freeze(photo)
    path = tmp_path / f"préréglage{extension}"
    filter.save(path)
    for twin in (
        epgif.load(path),
        pickle.loads(pickle.dumps(filter)),
        copy.copy(filter),
        copy.deepcopy(filter),
    ):
        assert type(twin) is kind and twin == filter and repr(twin) == repr(filter)
        twin.lam = 0.5
        assert twin != filter and filter.lam == 1 / 3
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_files_are_those_of_cpp(run_cpp, cpp, tmp_path, extension):
    ours, theirs = tmp_path / f"python{extension}", tmp_path / f"cpp{extension}"
    filter = epgif.EPGIF(5, 0.1)
    filter.freeze(cpp["src"][..., ::-1])
    filter.save(ours)
    results = run_cpp(ours, theirs)
    assert_allclose(results["filter_0"], results["filter_1"], atol=1e-3)
    result = epgif.load(theirs)(cpp["guide"][..., ::-1], dtype=np.float32)
    assert_allclose(result[..., ::-1], results["filter_1"], atol=1e-3)


def test_yaml_as_opencv_4_and_5_begin_it(tmp_path):
    for directive in ("%YAML:1.0", "%YAML 1.2"):
        (tmp_path / "f.yml").write_text(f"{directive}\n---\nformat_version: 1\nname: GIF\nradius: 3\n")
        assert epgif.load(tmp_path / "f.yml") == epgif.GIF(3)


def test_file_errors(tmp_path):
    with pytest.raises(FileNotFoundError, match="none.yml"):
        epgif.load(tmp_path / "none.yml")
    with pytest.raises(FileNotFoundError, match="filter.yml"):
        epgif.GIF().save(tmp_path / "none/filter.yml")
    (tmp_path / "odd.yml").write_bytes(b"name: \xe9\n")
    with pytest.raises(ValueError, match="odd.yml.*filter name"):
        epgif.load(tmp_path / "odd.yml")


def test_attributes_are_checked_and_take_effect(grey):
    filter = epgif.EPGIF()
    filter.radius = np.int64(3)
    with pytest.raises(ValueError, match="c is 2"):
        filter.c = 2
    with pytest.raises(AttributeError, match="'raduis' is not a parameter"):
        filter.raduis = 4
    assert filter == epgif.EPGIF(3) and type(filter.radius) is int
    assert_array_equal(filter(grey), epgif.smooth(grey, radius=3))


def test_frozen_statistics(photo, valid):
    filter = epgif.EPGIF(4)
    expected = filter(photo, dtype=float)
    filter.freeze(photo)
    assert filter.frozen
    left = photo[:, : 40 + filter.tile_margin]
    assert_allclose(filter(left, dtype=float)[:, :40], expected[:, :40], atol=255 * 5e-4)
    mask = np.dstack([~valid, valid, np.zeros_like(valid)])
    assert_allclose(
        filter(np.ma.array(photo, mask=mask), dtype=float)[..., 2], expected[..., 2], atol=255 * 5e-4
    )
    filter.radius = 5
    with pytest.raises(ValueError, match="frozen with another radius"):
        filter(photo)
    filter.release()
    assert not filter.frozen and filter == epgif.EPGIF(5)


@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_saving_keeps_the_permissions(tmp_path, mode):
    path = tmp_path / "preset.yml"
    path.touch()
    path.chmod(mode)
    epgif.GIF(radius=3).save(path)
    assert (path.stat().st_mode & 0o777, epgif.load(path).radius) == (mode, 3)
