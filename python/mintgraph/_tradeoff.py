"""The best decision within each of many budgets."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _library as c
from ._network import Network
from ._values import frame, optional

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

# Each mint_curve: its columns' prefix, and its name, colour and marker in the plot.
_CURVES = (
    ("", "best decision", "#0072b2", "o"),
    ("top_score_", "top scores", "#e69f00", "^"),
    ("top_score_degree_", "top score x degree", "#009e73", "s"),
    ("greedy_", "greedy", "#cc79a7", "x"),
)
_PARTS = ("l1", "l2", "l3")


def _columns_of(rows: NDArray[Any], labelled: bool) -> dict[str, NDArray[Any]]:
    curves = {prefix: rows["curve"][:, k] for k, (prefix, *_) in enumerate(_CURVES)}
    best = curves[""]
    columns = {
        "max_removed": rows["max_removed"],
        "removed": best["removed"],
        "loss": best["loss"]["total"],
        **{name: rows[name] for name in ("lower_bound", "gap", "optimal")},
        **{part: best["loss"][part] for part in _PARTS},
        "expected_precision": best["expected_precision"],
        **{f"{prefix}loss": curve["loss"]["total"] for prefix, curve in curves.items()},
        "greedy_ties": rows["greedy_ties"],
    }
    if labelled:
        for prefix, curve in curves.items():
            columns[f"{prefix}realised_loss"] = curve["realised"]["loss"]["total"]
            columns |= {prefix + name: curve["realised"][name] for name in ("precision", "recall")}
        columns |= {f"realised_{part}": best["realised"]["loss"][part] for part in _PARTS}
    return {name: values.copy() for name, values in columns.items()}


class Tradeoff:
    """What each budget buys. `columns` has the table of to_frame() as arrays."""

    def __init__(
        self, handle: c.Handle, network: Network, alpha: tuple[float, ...], labelled: bool
    ) -> None:
        made = c.Tradeoff.from_address(handle.value)
        self.alpha = alpha
        self.columns = _columns_of(c.copied(made.row, c.TradeoffRow, made.rows), labelled)
        self.budgets: list[int] = self.columns["max_removed"].tolist()
        # The least budget that saves half as much as the last; None if none saves anything.
        self.half_saved = self.budgets[made.half_saved] if made.half_saved >= 0 else None
        self.optimum_removes: int = made.optimum_removes  # without a budget
        self.optimum_is_proved: bool = made.optimum_is_proved
        self.cut_short: bool = made.was_cut_short
        self._ids = network.nodes.ids
        self._masks = [
            np.packbits(c.copied(mask, bool, len(self._ids))) for mask in made.removed[: made.rows]
        ]

    def mask(self, max_removed: int) -> NDArray[np.bool_]:
        """The best decision within one of `budgets`, in the order of the scores."""
        if max_removed not in self.budgets:
            raise ValueError(
                f"there is no row for the budget {max_removed!r}; take one of {self.budgets}, "
                "or call solve with it"
            )
        bits = self._masks[self.budgets.index(max_removed)]
        return np.unpackbits(bits, count=len(self._ids)).astype(bool)

    def removed(self, max_removed: int) -> list[Any]:
        """The ids that the best decision within one of `budgets` removes."""
        return list(self._ids[self.mask(max_removed)].tolist())

    def to_frame(self) -> pd.DataFrame:
        """A row per budget, with the columns of the program's table."""
        return frame(self.columns)

    def plot(self, ax: Axes | None = None, *, column: str = "loss") -> Axes:
        """Draws a column against the budget, beside the simple rules where the table has them."""
        if column not in self.columns:
            raise ValueError(f"there is no column {column!r}; there are {', '.join(self.columns)}")
        axes: Axes = ax or optional("matplotlib.pyplot").subplots(layout="constrained")[1]
        for k, (prefix, label, colour, marker) in enumerate(_CURVES):
            if (values := self.columns.get(prefix + column)) is not None:
                style: dict[str, Any] = {"linewidth": 1, "zorder": 3} if k else {"linewidth": 2.5}
                axes.plot(
                    self.budgets,
                    values,
                    marker=marker,
                    markersize=4 if k else 6,
                    color=colour,
                    label=label,
                    **style,
                )
        if column == "loss" and not self.columns["optimal"].all():
            low, high = np.maximum(self.columns["lower_bound"], 0), self.columns["loss"]
            axes.fill_between(
                self.budgets, low, high, color=_CURVES[0][2], alpha=0.2, label="not proved"
            )
        axes.locator_params(axis="x", integer=True)
        axes.set_xlabel("budget: the most nodes to remove")
        axes.set_ylabel("expected loss" if column == "loss" else column.replace("_", " "))
        axes.set_title("alpha = {:.3g}, {:.3g}, {:.3g}".format(*self.alpha))
        axes.grid(alpha=0.3)
        axes.legend()
        return axes

    def __repr__(self) -> str:
        names = ("max_removed", "removed", "loss", "gap", "l1", "top_score_loss", "greedy_loss")
        cells = {name: [f"{x:.6g}" for x in self.columns[name].tolist()] for name in names[2:]}
        cells |= {name: list(map(str, self.columns[name])) for name in names[:2]}
        gaps = zip(self.columns["optimal"], self.columns["gap"], strict=True)
        cells["gap"] = ["proved" if optimal else f"{100 * gap:.2g}%" for optimal, gap in gaps]
        table = [[name, *cells[name]] for name in names]
        aligned = [[cell.rjust(max(map(len, column))) for cell in column] for column in table]
        lines = ["  ".join(row) for row in zip(*aligned, strict=True)]
        if self.half_saved is not None:
            lines.append(
                f"A budget of {self.half_saved} saves at least half of what the last does."
            )
        return "\n".join(lines)
