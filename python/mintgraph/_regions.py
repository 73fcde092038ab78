"""The map of all alphas."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _library as c
from ._values import frame, objects, optional

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

# Where each weight is 1 in the plot, and the loss that it weighs.
_TRIANGLE = np.array([[0, 0], [1, 0], [0.5, 0.75**0.5]])
_CORNER_NAMES = (
    r"$\alpha_1$: benign nodes lost",
    r"$\alpha_2$: benign links cut",
    r"$\alpha_3$: malicious links left",
)
_GREYS = {"fractional": "0.6", "unresolved": "0.9"}


class Regions:
    """Polygons that tile the triangle of all alphas, the largest first. On an "integral" one, one
    decision is optimal throughout. `columns` has the table of to_frame() as arrays."""

    def __init__(self, handle: c.Handle) -> None:
        made = c.Regions.from_address(handle.value)
        rows = c.copied(made.region, c.Region, made.regions)
        rows = rows[np.argsort(-rows["area"], kind="stable")]
        points = c.copied(made.corner, float, 3 * made.corners).reshape(-1, 3)
        corners = [
            points[first : first + count] for first, count in rows[["first", "corners"]].tolist()
        ]
        self.columns: dict[str, NDArray[Any]] = {
            "kind": np.array(c.REGION_KINDS)[rows["kind"]],
            "area": rows["area"].copy(),
            **{part: rows["loss"][part].copy() for part in ("l1", "l2", "l3")},
            "removed": rows["removed"].copy(),
            "alpha": objects([tuple(polygon.mean(axis=0).tolist()) for polygon in corners]),
            "corners": objects(corners),
        }

    def __len__(self) -> int:
        return len(self.columns["area"])

    def to_frame(self) -> pd.DataFrame:
        """A row per region. To get its decision, solve at its `alpha`, the mean of its corners."""
        return frame(self.columns)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the triangle, coloured by the number of nodes that the optimum removes."""
        axes: Axes = ax or optional("matplotlib.pyplot").subplots(layout="compressed")[1]
        for kind in c.REGION_KINDS:
            chosen = self.columns["kind"] == kind
            if not chosen.any():
                continue
            polygons = optional("matplotlib.collections").PolyCollection(
                [corners @ _TRIANGLE for corners in self.columns["corners"][chosen]],
                edgecolors="white" if len(self) <= 300 else "face",
                linewidths=0.3,
            )
            axes.add_collection(polygons)
            if kind in _GREYS:
                polygons.set(facecolor=_GREYS[kind], label=kind)
                axes.legend(loc="upper left", bbox_to_anchor=(0, 0.85), frameon=False)
            else:
                polygons.set_array(self.columns["removed"][chosen])
                ticks = optional("matplotlib.ticker").MaxNLocator(integer=True)
                axes.figure.colorbar(
                    polygons, ax=axes, label="nodes removed", shrink=0.7, ticks=ticks
                )
        for (x, y), name in zip(_TRIANGLE, _CORNER_NAMES, strict=True):
            side = {0: "left", 1: "right"}.get(x, "center")
            axes.text(x, y + (0.04 if y else -0.05), name, ha=side, va="center")
        axes.set(xlim=(-0.02, 1.02), ylim=(-0.1, 0.95), aspect="equal")
        axes.set_axis_off()
        return axes

    def __repr__(self) -> str:
        kinds, areas = self.columns["kind"], self.columns["area"]
        shares = [
            f"{kind} on {areas[kinds == kind].sum():.2%}"
            for kind in ("integral", *_GREYS)
            if (kinds == kind).any()
        ]
        return f"{len(self)} regions. The LP is {', '.join(shares)} of all alphas."
