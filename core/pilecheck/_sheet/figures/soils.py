"""How soils and water look. A soil keeps its look throughout a sheet."""

from collections.abc import Iterable

from pilecheck._kernel.model.soil import Soil
from pilecheck._sheet.figures.svg import Fill, Pen

WATER = Pen("#1f5fa8", 0.8, (6, 2))
WATER_MARK = Pen("#1f5fa8", marker="v", hollow=True)
POND = Fill("#dcebf8", outline="none")
PILE = Fill("#4a4a4a")

# Light and dark in turn, so that neighbours differ in greyscale too.
_TINTS = ("#f4eedc", "#d5c9ae", "#e6ebdd", "#c2c8b8", "#f2e3d8", "#cfbdb3", "#ebebeb", "#bfc4ca")


class SoilLooks:
    def __init__(self, names: Iterable[str]) -> None:
        self._tints = {name: _TINTS[turn % len(_TINTS)] for turn, name in enumerate(names)}

    def plain(self, soil: Soil) -> Fill:
        return Fill(self._tints[soil.name], outline="#777777")

    def hatched(self, soil: Soil) -> Fill:
        return self.plain(soil)._replace(hatch=soil.kind or "")
