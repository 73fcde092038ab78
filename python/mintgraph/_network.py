"""A graph and its scores as the arrays that libmint takes, and the instance made of them."""

from __future__ import annotations

import ctypes
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _library as c
from ._graphs import COVARIANCE_NAMES, WEIGHT_NAMES, Graph, is_name, read_graph, usual_name
from ._nodes import Ids, Nodes, id_at, split_keyed
from ._search import thread_count
from ._values import as_column, as_floats, choice, flag, is_series, objects
from ._warnings import warn, warn_of_scores

Floats = NDArray[np.float64]


def _node_values(graph: Graph, values: Any, what: str) -> Any:
    if not isinstance(values, str):
        return values
    found = graph.node_values(values)
    if found is None:
        raise ValueError(f"{what} is {values!r}, but graph has no node attribute of that name")
    return found


def _read_scores(graph: Graph, scores: Any) -> tuple[Nodes, Floats]:
    """The nodes are those that have a score, in that order, as in the program."""
    keys, values = split_keyed(_node_values(graph, scores, "scores"), "scores")
    if not len(values):
        raise ValueError("scores is empty")
    if keys is None and graph.nodes is not None:
        if len(values) != len(graph.nodes):
            raise ValueError(f"scores has {len(values)} entries, for {len(graph.nodes)} nodes")
        if not graph.order_is_plain:
            raise ValueError(
                "scores is an array, which could follow the graph's order of the nodes or their "
                "ids; give scores by id, as dict(zip(ids, scores)) or dict(enumerate(scores))"
            )
        keys = graph.nodes
    nodes = Nodes(np.arange(len(values)) if keys is None else keys, "scores", graph.nodes)
    if graph.items is not None and (scored := nodes.find(graph.items) >= 0).any():
        raise ValueError(f"{id_at(graph.items, scored.argmax())!r} is an item, but has a score")
    if graph.nodes is not None and graph.nodes is not keys:
        extra = len(nodes) - len(nodes.numbers(graph.nodes, "graph"))
        if extra:
            warn(f"{extra} nodes have a score but are not in the graph. They count as isolated.")
    return nodes, as_floats(values, lambda k: f"the score of node {id_at(nodes.ids, k)!r}")


def _edge_values(graph: Graph, given: Any, what: str) -> Floats | None:
    """`given` is True for the usual name, None or False for no values, a name, or the values."""
    usual, default = (WEIGHT_NAMES, 1) if what == "weight" else (COVARIANCE_NAMES, 0)
    name = given if is_name(given) else None
    if given is True and graph.edge_names:
        name = usual_name(graph.edge_names, usual)
    if name is not None:
        if name not in graph.edge_names:
            raise ValueError(f"{what} is {name!r}, but the edges have {list(graph.edge_names)}")
        given = graph.edge_values(name)
        if isinstance(given, list):  # of an attribute, which some edges may lack
            given = [default if value is None else value for value in given]
    elif given is None or isinstance(given, bool):
        return None
    elif not graph.edges_are_ordered:
        raise TypeError(f"this graph's edges have no order, so {what} must name an attribute")
    elif is_series(given):
        labels = range(len(graph.source)) if graph.edge_labels is None else graph.edge_labels
        given = given.reindex(labels)
    values = as_column(given, what)
    if len(values) != len(graph.source):
        raise ValueError(f"{what} has {len(values)} entries, for {len(graph.source)} edges")
    return as_floats(
        values,
        lambda e: f"the {what} from {id_at(graph.source, e)!r} to {id_at(graph.target, e)!r}",
    )


def _is_directed(graph: Graph, directed: bool | None) -> bool:
    if directed and graph.directed is False:
        raise ValueError("directed is True, but the graph's edges have no direction")
    if directed is None and graph.directed:
        warn(
            "the graph is directed, and was read as undirected. Give directed=True if harm runs "
            "only from source to target, or else directed=False."
        )
    return bool(directed)


def _number_items(targets: Ids) -> tuple[Ids, NDArray[np.intc]]:
    """The distinct targets, and each target's place among them."""
    if targets.dtype.kind in "iu":
        items, places = np.unique(targets, return_inverse=True)
        return items, places.astype(np.intc)
    items = objects(dict.fromkeys(targets.tolist()))
    return items, Nodes(items, "graph").find(targets)


class Network:
    """Owns copies of the caller's data, so that it can be pickled. Any items follow the nodes."""

    def __init__(self, graph: Any, scores: Any, options: Mapping[str, Any]) -> None:
        bipartite = flag(options.get("bipartite"), "bipartite")
        read = read_graph(graph, options)
        self.directed = _is_directed(read, flag(options.get("directed"), "directed"))
        self.merge = choice(options.get("merge", "equal"), "merge", c.MERGES)
        self.threads = thread_count(options.get("jobs"))
        self.nodes, p = _read_scores(read, scores)
        self.source = self.nodes.numbers(read.source, "graph")
        if bipartite:
            self.items, places = _number_items(read.target)
            self.target = places + np.intc(len(self.nodes))
        else:
            self.items, self.target = np.empty(0), self.nodes.numbers(read.target, "graph")
        self.size = len(self.nodes) + len(self.items)
        self.p = self.with_items(p, 0)
        self.cost = None
        if options.get("cost") is not None:
            cost = self.nodes.floats(_node_values(read, options["cost"], "cost"), "cost")
            if np.isnan(cost).any():
                raise ValueError(f"the node {self.id_of(np.isnan(cost).argmax())!r} has no cost")
            self.cost = self.with_items(cost, 1)
        self.weight = _edge_values(read, options.get("weight", True), "weight")
        self.covariance = _edge_values(read, options.get("covariance", True), "covariance")
        unused = list(read.edge_names) if read.edge_labels is not None else []
        if self.weight is None and self.covariance is None and "weight" not in options and unused:
            warn(f"the columns {unused} were not used. Give weight=NAME, or else weight=None.")
        self.labels: NDArray[np.int8] | None = None
        self.labels = self.read_labels(_node_values(read, options.get("labels"), "labels"))
        _ = self.instance  # so that bad input is refused now

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "instance"}

    def with_items(self, values: NDArray[Any], fill: float) -> NDArray[Any]:
        if not len(self.items):
            return values
        return np.concatenate([values, np.full(len(self.items), fill, values.dtype)])

    def id_of(self, number: Any) -> Any:
        count = len(self.nodes)
        return (
            id_at(self.nodes.ids, number) if number < count else id_at(self.items, number - count)
        )

    def ids_in(self, mask: NDArray[np.bool_]) -> list[Any]:
        return list(self.nodes.ids[mask[: len(self.nodes)]].tolist())

    def _build(self, name: Any) -> c.Handle:
        item = self.with_items(np.zeros(len(self.nodes), bool), True) if len(self.items) else None
        network = c.Network(
            self.size,
            *map(c.address, (self.p, self.cost, item)),
            len(self.source),
            *map(c.address, (self.source, self.target, self.weight, self.covariance)),
            self.directed,
            self.merge,
            self.threads,
            name,
        )
        return c.made(c.lib.mint_instance_free, c.lib.mint_instance_build, ctypes.byref(network))

    @cached_property
    def instance(self) -> c.Handle:
        try:
            return self._build(c.NameFunction())
        except ValueError:
            pass
        # Fail once more, for a message with ids. In the main thread, Ctrl-C could end the callback
        # early, and libmint would then read an undefined pointer.
        texts = []

        def name(_context: None, number: int) -> int:
            text = str(self.id_of(number) if 0 <= number < self.size else number)
            texts.append(ctypes.create_string_buffer(text.encode(errors="replace")))
            return ctypes.addressof(texts[-1])

        with ThreadPoolExecutor(1) as thread:
            return thread.submit(self._build, c.NameFunction(name)).result()

    def read_labels(self, labels: Any) -> NDArray[np.int8] | None:
        """1, 0 or -1 for each node; by default, the labels that came with the graph."""
        if labels is None:
            return self.labels
        if isinstance(labels, str):
            raise TypeError("to take labels from a node attribute, give them to Problem()")
        try:
            values = self.nodes.floats(labels, "the label")
        except TypeError as error:
            raise TypeError(f"{error}; give booleans, such as labels == 'bot'") from None
        known = np.isin(values, (0, 1))
        odd = ~(known | np.isnan(values) | (values == -1))
        if odd.any():
            raise ValueError(
                f"the label of node {self.id_of(odd.argmax())!r} is {values[odd.argmax()]:g}; "
                "it must be 1 for malicious, 0 for benign, or None, NaN or -1 for unknown"
            )
        if (values == -1).any() and not (values == 0).any():
            raise ValueError(
                "labels has -1 and no 0, so -1 could be a class or unknown; give 1 for malicious, "
                "0 for benign, and None or NaN for unknown"
            )
        if not known.any():
            raise ValueError("labels has no class for any node that has a score")
        checked = self.with_items(np.where(known, values, -1).astype(np.int8), -1)
        check = c.filled(c.ScoreCheck, c.lib.mint_check_scores, self.instance, c.address(checked))
        warn_of_scores(check)
        return checked
