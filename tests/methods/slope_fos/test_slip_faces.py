"""The faces that slip are drawn as unbroken lines."""

import numpy as np

from pilecheck_methods.slope_fos._sheets.faces import joined


def test_faces_that_meet_become_one_run():
    faces = np.array([[(1, 1), (2, 1)], [(5, 5), (6, 6)], [(1 + 1e-9, 1), (0, 0)]])
    gaps = np.flatnonzero(np.isnan(joined([*faces])[:, 0]))
    assert sorted(np.diff(gaps) - 1) == [2, 3]
    assert np.isnan(joined([])).all()
