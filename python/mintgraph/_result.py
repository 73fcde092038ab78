"""A decision, and what libmint can say about it."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _library as c
from ._network import Network
from ._options import read_settings, scaled
from ._search import Progress, new_settings, search
from ._values import frame, objects, or_none
from ._warnings import warn_of_decision

if TYPE_CHECKING:
    import pandas as pd

_IDS_SHOWN = 10


@dataclass(frozen=True)
class Realised:
    """What a decision really cost, over the labelled nodes and the edges between them."""

    loss: float
    l1: float
    l2: float
    l3: float
    expected_loss: float  # by the scores, over the same nodes and edges
    nodes: int
    edges: int
    malicious: int
    removed: int
    caught: int  # both malicious and removed
    precision: float | None
    recall: float | None


@dataclass(frozen=True)
class Stability:
    """If `status` is "proved", the decision is optimal wherever weight k of alpha lies from low[k]
    to high[k] and the other two stay. below[k] and above[k] say what lies beyond those limits."""

    status: str
    alpha: tuple[float, ...]
    low: tuple[float, ...] = ()
    high: tuple[float, ...] = ()
    below: tuple[str, ...] = ()
    above: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """A row per weight; none without a proof."""
        limits = {name: getattr(self, name) for name in ("low", "high", "below", "above")}
        rows = len(self.low)
        return frame({"weight": (1, 2, 3)[:rows], "alpha": self.alpha[:rows], **limits})


@dataclass(frozen=True)
class Question:
    """What a decision answers: all that is needed to ask libmint more about it."""

    network: Network
    weights: tuple[float, ...]  # alpha as it was given
    settings: Mapping[str, Any]
    labels: NDArray[np.int8] | None

    @property
    def alpha(self) -> Any:
        return c.Alpha(*self.weights)

    def realise(self, removed: NDArray[np.bool_]) -> Realised | None:
        if self.labels is None:
            return None
        arrays = c.address(removed), c.address(self.labels)
        true = c.filled(c.Realised, c.lib.mint_realise, self.network.instance, self.alpha, *arrays)
        return Realised(
            *(true.loss.total, true.loss.l1, true.loss.l2, true.loss.l3, true.expected.total),
            *(true.nodes, true.edges, true.malicious, true.removed, true.caught),
            *(or_none(true.precision), or_none(true.recall)),
        )

    def apply_rule(self, rule: str) -> Result:
        settings = new_settings(self.settings)
        arguments = self.network.instance, self.alpha, settings, c.RULES.index(rule)
        solution = search(
            lambda: c.made(c.lib.mint_solution_free, c.lib.mint_apply_rule, *arguments), settings
        )
        return self.result(solution, settings, rule)

    def result(
        self, solution: c.Handle, settings: c.Handle | None, method: str | None, warn: bool = False
    ) -> Result:
        lib, network = c.lib, self.network
        removed = c.copied(lib.mint_solution_removed(solution), bool, network.size)
        review = c.filled(
            c.Review, lib.mint_review_decision, network.instance, settings, c.address(removed)
        )
        if warn:
            warn_of_decision(review, len(network.nodes), method)
        return Result(
            mask=removed[: len(network.nodes)].copy(),
            loss=lib.mint_solution_loss(solution),
            l1=lib.mint_solution_l1(solution),
            l2=lib.mint_solution_l2(solution),
            l3=lib.mint_solution_l3(solution),
            lower_bound=or_none(lib.mint_solution_lower_bound(solution)),
            gap=or_none(lib.mint_solution_gap(solution)),
            optimal=lib.mint_solution_is_optimal(solution),
            cut_short=lib.mint_solution_was_cut_short(solution),
            expected_precision=or_none(review.expected_precision),
            realised=self.realise(removed),
            alpha=scaled(self.weights),
            method=method,
            max_removed=self.settings.get("max_removed"),
            integral=lib.mint_solution_is_integral(solution) if method == "lp" else None,
            converged=lib.mint_solution_has_converged(solution) if method == "sdp" else None,
            statistic=or_none(lib.mint_solution_statistic(solution)),
            _question=self,
            _removed=removed,
        )


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A decision and its expected loss. It refers to its problem, and pickles with it."""

    mask: NDArray[np.bool_]  # true where a node is removed, in the order of the scores
    loss: float  # alpha[0] l1 + alpha[1] l2 + alpha[2] l3
    l1: float  # benign nodes lost
    l2: float  # benign links cut
    l3: float  # malicious links left
    lower_bound: float | None  # on the loss of any decision that obeys the same keywords
    gap: float | None  # the share of the loss that a better decision might still save
    optimal: bool  # proved so
    cut_short: bool  # by the time limit, or by `progress`
    expected_precision: float | None  # the mean score of the removed nodes
    realised: Realised | None  # with labels
    alpha: tuple[float, float, float]  # scaled to sum to 1
    method: str | None  # or the rule; None from loss()
    max_removed: int | None
    integral: bool | None  # "lp": whether the LP has an integral optimum
    converged: bool | None  # "sdp": whether the relaxation was solved closely
    statistic: float | None  # "less": the scan statistic
    _question: Question = field(repr=False)
    _removed: NDArray[np.bool_] = field(repr=False)  # with the items

    @cached_property
    def removed(self) -> list[Any]:
        """The ids to remove, in the order of the scores."""
        return self._question.network.ids_in(self._removed)

    @property
    def nodes(self) -> list[Any]:
        """The id of each entry of `mask`."""
        return list(self._question.network.nodes.ids.tolist())

    def _explain(self, count: int) -> NDArray[Any]:
        question, reasons = self._question, np.zeros(count, c.Reason)
        instance, settings = question.network.instance, new_settings(question.settings)
        arrays = c.address(self._removed), count, c.address(reasons)
        c.call(c.lib.mint_explain, instance, question.alpha, settings, *arrays)
        return reasons

    def _tabulate(self, reasons: NDArray[Any]) -> pd.DataFrame:
        network, node = self._question.network, reasons["node"]
        ids = [*network.nodes.ids.tolist(), *network.items.tolist(), None]  # -1 is no node
        columns = {
            "node": [ids[k] for k in node.tolist()],
            "score": network.p[node],
            "degree": reasons["degree"],
            "decision": np.where(self._removed[node], "remove", "keep"),
            "flip_change": reasons["flip_change"],
            "forced": reasons["forced"] != 0,
            **{name: reasons[name] for name in ("flip_l1", "flip_l2", "flip_l3")},
            "rank": np.where(reasons["rank"], reasons["rank"], np.nan),
            "because_of": objects(
                [[ids[k] for k in row if k >= 0] for row in reasons["because_of"].tolist()]
            ),
        }
        if self.max_removed is not None:
            columns["swap_change"] = reasons["swap_change"]
            columns["swap_with"] = objects([ids[k] for k in reasons["swap_with"].tolist()])
        return frame(columns).astype({"rank": "Int64"})

    def report(self) -> pd.DataFrame:
        """The program's --report: why each node goes or stays, in the order of the scores."""
        reasons = self._explain(len(self._removed))
        return self._tabulate(reasons[reasons["node"].argsort()][: len(self.mask)])

    def to_frame(self) -> pd.DataFrame:
        """The list to review: the report's rows for the removed nodes, by rank."""
        return self._tabulate(self._explain(int(self._removed.sum())))

    def compare(self) -> pd.DataFrame:
        """This decision beside the simple rules, under the same budget and forced nodes."""
        unfit = (
            ("everything",) if self.max_removed is not None else ("top_scores", "top_score_degree")
        )
        results = {"this": self} | {
            rule: self._question.apply_rule(rule) for rule in c.RULES if rule not in unfit
        }
        columns: dict[str, list[Any]] = {"decision": list(results)}
        columns["removed"] = [int(result._removed.sum()) for result in results.values()]
        for name in ("loss", "l1", "l2", "l3", "expected_precision"):
            columns[name] = [getattr(result, name) for result in results.values()]
        if self.realised:
            for column in ("realised_loss", "precision", "recall"):
                name = column.removeprefix("realised_")
                columns[column] = [getattr(result.realised, name) for result in results.values()]
        return frame(columns).set_index("decision")

    def stability(
        self, *, time_limit: float | None = None, progress: Progress | bool | None = None
    ) -> Stability:
        """How far each weight may move with the decision still optimal. It takes no budget."""
        question, network = self._question, self._question.network
        limit = read_settings(
            network, {"time_limit": time_limit, "jobs": question.settings["threads"]}
        )
        settings = new_settings({**question.settings, **limit})

        def find() -> Any:
            arguments = network.instance, question.alpha, settings, c.address(self._removed)
            return c.filled(c.Stability, c.lib.mint_find_stability, *arguments)

        found = search(find, settings, progress)
        stability = Stability(c.STABILITIES[found.status], self.alpha)
        if stability.status != "proved":
            return stability
        return dataclasses.replace(
            stability,
            low=tuple(limit.weight for limit in found.low),
            high=tuple(limit.weight for limit in found.high),
            below=tuple(c.BEYOND[limit.beyond] for limit in found.low),
            above=tuple(c.BEYOND[limit.beyond] for limit in found.high),
        )

    def __repr__(self) -> str:
        removed = np.flatnonzero(self._removed)
        shown = [repr(self._question.network.id_of(k)) for k in removed[:_IDS_SHOWN]]
        listed = ", ".join(shown + ["..."] * (len(removed) > _IDS_SHOWN))
        lines = [
            f"Remove {len(removed)} of {len(self.mask)} nodes" + (f": {listed}" if shown else "."),
            "Loss {:.6g} at alpha {:.3g}, {:.3g}, {:.3g}.".format(self.loss, *self.alpha),
            f"Expect {self.l1:.4g} benign nodes lost, {self.l2:.4g} benign links cut and "
            f"{self.l3:.4g} malicious links left.",
        ]
        if self.expected_precision is not None:
            lines.append(f"Expect {self.expected_precision:.0%} of those removed to be malicious.")
        if self.optimal:
            budget = f" within the budget of {self.max_removed}" * (self.max_removed is not None)
            lines.append(f"Proved optimal{budget}.")
        elif self.gap is not None:
            lines.append(f"Not proved: a better decision may save up to {100 * self.gap:.2g}%.")
        if self.cut_short and not self.optimal:
            lines.append("The search was cut short; time_limit gives it longer.")
        if true := self.realised:
            lines.append(
                f"By the {true.nodes} labels the loss is {true.loss:.6g}, where the scores "
                f"expected {true.expected_loss:.6g}.\nOf the labelled nodes, {true.removed} are "
                f"removed, {true.malicious} are malicious, and {true.caught} are both."
            )
        return "\n".join(lines)
