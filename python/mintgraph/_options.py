"""The keywords, which are the program's options, and their checked values for libmint."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from . import _library as c
from ._network import Network
from ._search import Progress, thread_count
from ._values import as_column, as_floats, choice, real, whole
from ._warnings import warn

Alpha = ArrayLike | str
NodeValues = ArrayLike | Mapping[Any, Any] | str
NodeSet = Iterable[Any]
Method = Literal["exact", "lp", "sdp", "less", "threshold", "greedy"]
Rule = Literal["nothing", "everything", "above_half", "top_scores", "top_score_degree", "greedy"]


class GraphOptions(TypedDict, total=False):
    cost: NodeValues | None
    weight: ArrayLike | str | bool | None
    covariance: ArrayLike | str | bool | None
    source: str | int | None
    target: str | int | None
    directed: bool | None
    bipartite: bool | None
    merge: Literal["equal", "sum", "max"]


class LabelOptions(TypedDict, total=False):
    labels: NodeValues | None


class JobOptions(TypedDict, total=False):
    jobs: int | None


class ForcingOptions(TypedDict, total=False):
    min_score: float | None
    keep: NodeSet | None
    remove: NodeSet | None


class RuleOptions(ForcingOptions, LabelOptions, total=False):
    max_removed: int | str | None


class RegionsOptions(ForcingOptions, JobOptions, total=False):
    time_limit: float | None
    progress: Progress | bool | None


class TradeoffOptions(RuleOptions, RegionsOptions, total=False):
    seed: int | None


class SolveOptions(TradeoffOptions, total=False):
    method: Method
    threshold: float | None
    rho: float | None
    less_cut: Literal["undirected", "forward"] | None
    epsilon: float | None
    perturbations: int | None
    roundings: int | None


class ProblemOptions(GraphOptions, LabelOptions, JobOptions):
    pass


class GraphSolveOptions(GraphOptions, SolveOptions):
    pass


class GraphTradeoffOptions(GraphOptions, TradeoffOptions):
    pass


class GraphRegionsOptions(GraphOptions, RegionsOptions):
    pass


_READ_BY = {
    "threshold": ("threshold",),
    "rho": ("less",),
    "less_cut": ("less",),
    "epsilon": ("lp",),
    "perturbations": ("lp",),
    "roundings": ("lp", "sdp"),
}


def read_alpha(alpha: Any) -> Any:
    """Three C doubles. libmint checks their values."""
    if isinstance(alpha, str):
        text = alpha.replace("\0", "?").encode(errors="replace")
        return c.filled(c.Alpha, c.lib.mint_alpha_parse, text)
    weights = as_floats(as_column(alpha, "alpha"), lambda k: f"alpha[{k}]")
    if len(weights) != 3:
        raise ValueError(f"alpha has {len(weights)} weights, and must have 3")
    return c.Alpha(*weights.tolist())


def scaled(alpha: Any) -> tuple[float, float, float]:
    first, second, third = alpha
    total = first + second + third
    if total == np.inf:
        return scaled([weight / 4 for weight in alpha])
    return first / total, second / total, third / total


def _budget(network: Network, budget: object) -> int:
    advice = "max_removed must be a whole number or a share such as '5%'"
    if isinstance(budget, float):
        raise TypeError(f"{advice}, not {budget!r}")
    if not isinstance(budget, str):
        return whole(budget, "max_removed", 0, 2**63)
    try:
        percent = float(budget[:-1]) if budget.endswith("%") else -1
    except ValueError:
        percent = -1
    if not 0 <= percent <= 100:
        raise ValueError(f"{advice}, not {budget!r}")
    return int(c.lib.mint_instance_percent(network.instance, percent))


def read_settings(network: Network, options: Mapping[str, Any]) -> dict[str, Any]:
    """The values for new_settings. A keyword that is None keeps libmint's default."""
    settings: dict[str, Any] = {"threads": network.threads}
    for name, value in options.items():
        if value is None or name in ("labels", "progress"):
            continue
        if name in ("keep", "remove"):
            settings[name] = np.unique(network.nodes.subset(value, name))
        elif name == "jobs":
            settings["threads"] = thread_count(value)
        elif name == "max_removed":
            settings[name] = _budget(network, value)
        elif name in ("method", "less_cut"):
            settings[name] = choice(value, name, c.METHODS if name == "method" else c.LESS_CUTS)
        elif name == "seed":
            settings[name] = whole(value, name, 0, 2**64 - 1)
        else:
            settings[name] = (real if c.SETTINGS[name] is ctypes.c_double else whole)(value, name)
    method = c.METHODS[settings.get("method", 0)]
    for name in settings.keys() & _READ_BY.keys():
        if method not in _READ_BY[name]:
            warn(f"{name} has no effect on the method {method!r}, only on {_READ_BY[name][0]!r}.")
    if "keep" in settings and "remove" in settings:
        for node in np.intersect1d(settings["keep"], settings["remove"])[:1]:
            raise ValueError(f"the node {network.id_of(node)!r} is under both keep and remove")
    return settings
