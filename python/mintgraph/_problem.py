"""The four questions, as methods of a problem and as functions that convert it first."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _library as c
from . import _options as o
from ._network import Network
from ._options import Alpha, NodeSet, NodeValues, Rule, read_alpha, read_settings, scaled
from ._regions import Regions
from ._result import Question, Result
from ._search import new_settings, search
from ._tradeoff import Tradeoff
from ._values import check_keywords, choice, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Problem:
    """A graph with its scores, converted once. It holds a copy, and any threads may share it.

    graph       pairs of ids, a 2 x m edge_index, a SciPy sparse matrix, a DataFrame, or a graph of
                networkx, igraph or PyTorch Geometric
    scores      each node's probability of being malicious: an array, a Series, a mapping, or the
                name of a node attribute
    cost        what losing each node costs if it is benign, in the same forms; by default 1
    labels      true classes in the same forms: 1 is malicious, 0 benign, None or NaN unknown
    weight      a column's or attribute's name, a value per edge, or None for all 1; by default
                what is called "weight"
    covariance  of an edge's ends being malicious, likewise
    source, target  the columns of a DataFrame that hold the edges' ends
    directed    True if harm runs only from source to target
    bipartite   True if the targets are items, such as products, which are benign and stay
    merge       the weights of a repeated edge must be "equal", or their "sum" or "max" counts
    jobs        the most threads to use; by default one for each core
    """

    def __init__(
        self, graph: object, scores: NodeValues, **options: Unpack[o.ProblemOptions]
    ) -> None:
        check_keywords(options, o.ProblemOptions.__annotations__)
        self._network = Network(graph, scores, options)

    @property
    def nodes(self) -> list[Any]:
        """The ids, in the order of the scores and of every mask."""
        return list(self._network.nodes.ids.tolist())

    def _question(self, alpha: Alpha, options: Mapping[str, Any], known: type) -> Question:
        check_keywords(options, known.__annotations__)
        network = self._network
        weights, settings = tuple(read_alpha(alpha)), read_settings(network, options)
        return Question(network, weights, settings, network.read_labels(options.get("labels")))

    def solve(self, alpha: Alpha, **options: Unpack[o.SolveOptions]) -> Result:
        """Chooses the nodes to remove.

        alpha        the weights of benign nodes lost, benign links cut and malicious links left,
                     such as (1, 2, 7); only their ratios matter
        max_removed  the budget: a number of nodes, or a share such as "5%"
        min_score    a node that scores below it stays, unless it is under `remove`
        keep, remove nodes that must stay, and go: ids, or a boolean mask
        labels       true classes, by which to judge the decision; they never change it
        method       "exact" (the default), "lp", "sdp", "less", "threshold" or "greedy"
        time_limit   seconds, or 0 for none; by default 10 for "exact", and else none
        progress     True for a line on standard error; or a function of (stage, seconds, limit),
                     which may return False to take the best decision so far
        seed, jobs, threshold, rho, less_cut, epsilon, perturbations, roundings
                     as the program's options
        """
        question = self._question(alpha, options, o.SolveOptions)
        settings = new_settings(question.settings)
        arguments = self._network.instance, question.alpha, settings
        solution = search(
            lambda: c.made(c.lib.mint_solution_free, c.lib.mint_solve, *arguments),
            settings,
            options.get("progress"),
        )
        method = c.METHODS[question.settings.get("method", 0)]
        return question.result(solution, settings, method, warn=True)

    def loss(self, alpha: Alpha, removed: NodeSet, *, labels: NodeValues | None = None) -> Result:
        """Judges a decision of your own: `removed` has ids, or is a boolean mask."""
        question = self._question(alpha, {"labels": labels}, o.LabelOptions)
        mask = np.zeros(self._network.size, bool)
        mask[self._network.nodes.subset(removed, "removed")] = True
        arguments = self._network.instance, question.alpha, c.address(mask)
        solution = c.made(c.lib.mint_solution_free, c.lib.mint_evaluate, *arguments)
        return question.result(solution, None, None, warn=True)

    def rule(self, name: Rule, alpha: Alpha, **options: Unpack[o.RuleOptions]) -> Result:
        """The decision of a simple rule, such as "top_scores", which spends the whole budget."""
        choice(name, "the rule", c.RULES)
        return self._question(alpha, options, o.RuleOptions).apply_rule(name)

    def tradeoff(
        self, alpha: Alpha, *, steps: int = 25, **options: Unpack[o.TradeoffOptions]
    ) -> Tradeoff:
        """The best decision within each of many budgets, under one time limit.

        The budgets are round numbers in at most `steps` steps. They end at `max_removed`, or else
        at what the optimum removes. The other keywords are those of solve() for the exact method.
        """
        question = self._question(alpha, options, o.TradeoffOptions)
        settings, count = new_settings(question.settings), whole(steps, "steps")

        def trace() -> c.Handle:
            arguments = question.network.instance, question.alpha, settings, count
            labels = c.address(question.labels)
            return c.made(c.lib.mint_tradeoff_free, c.lib.mint_tradeoff_new, *arguments, labels)

        traced = search(trace, settings, options.get("progress"))
        return Tradeoff(
            traced, self._network, scaled(question.weights), question.labels is not None
        )

    def regions(self, **options: Unpack[o.RegionsOptions]) -> Regions:
        """Maps the best decision over all alphas.

        It takes min_score, keep, remove, time_limit, progress and jobs, as solve() does.
        """
        check_keywords(options, o.RegionsOptions.__annotations__)
        settings = new_settings(read_settings(self._network, options))
        arguments = self._network.instance, settings
        mapped = search(
            lambda: c.made(c.lib.mint_regions_free, c.lib.mint_regions_new, *arguments),
            settings,
            options.get("progress"),
        )
        return Regions(mapped)

    def __repr__(self) -> str:
        size = c.lib.mint_instance_size(self._network.instance)
        counts = {"items": size.items, "loops dropped": size.loops, "repeats merged": size.repeats}
        more = "".join(f", {count} {name}" for name, count in counts.items() if count)
        kind = "directed, " * self._network.directed
        return f"<Problem: {kind}{size.nodes - size.items} nodes, {size.edges} edges{more}>"


def _convert(
    graph: object, scores: NodeValues, options: Mapping[str, Any], known: type
) -> tuple[Problem, dict[str, Any]]:
    """The problem, and the keywords that it has left over."""
    check_keywords(options, known.__annotations__)
    rest = dict(options)
    own = {name: rest.pop(name) for name in options if name in o.ProblemOptions.__annotations__}
    return Problem(graph, scores, **own), rest


def solve(
    graph: object, scores: NodeValues, alpha: Alpha, **options: Unpack[o.GraphSolveOptions]
) -> Result:
    """Chooses the nodes to remove. The keywords are those of Problem and Problem.solve.

    >>> solve([("ann", "eve"), ("bob", "eve")], {"ann": 0.1, "bob": 0.2, "eve": 0.9}, (1, 2, 7),
    ...       max_removed=1, min_score=0.5).removed
    ['eve']
    """
    problem, rest = _convert(graph, scores, options, o.GraphSolveOptions)
    return problem.solve(alpha, **rest)


def loss(
    graph: object,
    scores: NodeValues,
    alpha: Alpha,
    removed: NodeSet,
    **options: Unpack[o.ProblemOptions],
) -> Result:
    """Judges a decision of your own. The keywords are those of Problem."""
    return Problem(graph, scores, **options).loss(alpha, removed)


def tradeoff(
    graph: object,
    scores: NodeValues,
    alpha: Alpha,
    *,
    steps: int = 25,
    **options: Unpack[o.GraphTradeoffOptions],
) -> Tradeoff:
    """What each budget buys. The keywords are those of Problem and Problem.tradeoff."""
    problem, rest = _convert(graph, scores, options, o.GraphTradeoffOptions)
    return problem.tradeoff(alpha, steps=steps, **rest)


def regions(graph: object, scores: NodeValues, **options: Unpack[o.GraphRegionsOptions]) -> Regions:
    """The best decision at every alpha. The keywords are those of Problem and Problem.regions."""
    problem, rest = _convert(graph, scores, options, o.GraphRegionsOptions)
    return problem.regions(**rest)
