"""The cut-down compiler gives a kernel the meaning that Python gives it."""

import math

import numba
import numpy as np
import pytest

from pilecheck_methods import _jit

POINT = np.dtype([("x", np.float64), ("y", np.float64)])


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))


def mixture(grid, strided, counts, points, i, x, found):
    first = x
    for step in range(3):
        x += step  # an argument that changes
    pair = (i, -1)
    grid[pair] = counts[-2] ** 3
    counts[i] = 2.75
    found[0], found[1], found[2] = grid[i, 1], grid[1][i], strided[i, 1]
    found[3], found[4] = points[i]["y"], len(grid) + len(pair)
    found[5], found[6] = max(first, math.nan), min(math.nan, first)
    found[7], found[8] = min(i, 0.5, first), int(first) + int(i)
    found[9], found[10], found[11] = math.sqrt(abs(x)), x**4, x**-2
    found[np.uint64(12)] = first if i > 0 else x // 2 + i % 3


def test_each_shortcut_agrees_with_python():
    compiled = _jit.entry_point(mixture)

    def outputs(function, i, x):
        grid, counts, found = np.arange(12.0).reshape(3, 4), np.array([3, -5, 7]), np.zeros(13)
        points = np.arange(6.0).view(POINT)
        function(grid, np.arange(24.0).reshape(4, 6)[:, ::2], counts, points, i, x, found)
        return np.concatenate([grid.ravel(), counts, found])

    for i, x in ((0, 1.5), (2, -7.5), (-1, 0.25), (-3, -0.5)):
        np.testing.assert_allclose(outputs(compiled, i, x), outputs(mixture, i, x), rtol=1e-14)


@_jit.kernel
def successor(number):
    return number + 1


def third(number):
    return successor(1) + successor(2) + successor(number)


def test_a_kernel_is_compiled_once_and_only_into_its_entry_point():
    if numba.version_info.short not in _jit._KNOWN_NUMBAS:
        pytest.skip("This Numba's own compiler is used, so a first run is slower.")
    compiled = _jit.entry_point(third)
    assert compiled(3) == 9
    [only] = successor.overloads.values()
    assert not only.library.get_pointer_to_function(only.fndesc.llvm_func_name)


def element(values, i):
    return values[i]


def test_numbas_own_compiler_serves_when_bounds_are_to_be_checked(monkeypatch):
    monkeypatch.setattr("numba.config.BOUNDSCHECK", 1)
    with pytest.raises(IndexError):
        _jit.entry_point(element)(np.zeros(2), 2)
