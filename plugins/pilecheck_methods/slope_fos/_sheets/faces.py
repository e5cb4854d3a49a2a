"""The faces of blocks that slip, as a curve for a drawing."""

from collections.abc import Sequence

import numpy as np
import shapely

from .._section.slope import Floats


def joined(faces: Sequence[Floats]) -> Floats:
    """End to end where they meet, so that dashes show along them. NaN parts the runs."""
    lines = shapely.MultiLineString([np.round(face, 6) for face in faces])
    runs = shapely.get_parts(shapely.line_merge(lines))
    gap = np.full((1, 2), np.nan)
    return np.vstack([gap, *(part for run in runs for part in (shapely.get_coordinates(run), gap))])
