"""Each library's graph as two arrays of ids. Repeats and loops are left for libmint."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._nodes import Ids, Nodes, id_at, is_numbering, is_shuffled_numbering
from ._values import as_array, is_a, objects

# What a column or an attribute is usually called, best first, in lower case and without joints.
SOURCE_NAMES = ("source", "from", "src", "sourceid", "fromid", "sender", "follower")
TARGET_NAMES = ("target", "to", "dst", "dest", "targetid", "toid", "receiver", "recipient")
WEIGHT_NAMES = ("weight", "weights", "edgeweight", "w", "strength", "value")
COVARIANCE_NAMES = ("covariance", "cov")
# Words by which the names of two columns of one kind of node may differ.
PAIR_NAMES = ({"a", "b"}, {"u", "v"}, {"i", "j"}, {"x", "y"}, {"row", "col"}, {"start", "end"})
PEER_WORDS = re.compile("friend|follow|neighbo|contact|partner|peer|other")


@dataclass
class Graph:
    source: Ids
    target: Ids
    directed: bool | None = None  # None where the type does not say
    nodes: Ids | None = None  # its own list, where it has one; without the items
    order_is_plain: bool = True  # an array can only be meant in the order of `nodes`
    items: Ids | None = None  # where they are nodes of the same graph
    node_values: Callable[[str], Any] = lambda _name: None  # an attribute, or None
    edge_names: Collection[Any] = ()  # the attributes or columns that `edge_values` has
    edge_values: Callable[[Any], Any] = lambda _name: None
    edge_labels: Any = None  # a DataFrame's index
    edges_are_ordered: bool = True  # so that an array can give a value for each


def _plain(name: object) -> str:
    return re.sub(r"[\W_]", "", str(name).lower())


def is_name(value: object) -> bool:
    """Whether it could name a column or an attribute."""
    return isinstance(value, (str, int, np.integer)) and not isinstance(value, bool)


def usual_name(names: Iterable[Any], usual: Iterable[str]) -> Any:
    """The first of the usual names that is among `names`, as it is written there; or None."""
    written = {_plain(name): name for name in names}
    return next((written[name] for name in usual if name in written), None)


def _checked_ends(ends: Ids) -> Ids:
    if ends.dtype.kind == "f":
        # From this size on, two whole numbers may have become one float.
        exact = (np.abs(ends) < 2.0 ** min(np.finfo(ends.dtype).nmant + 1, 53)) & (
            ends == np.floor(ends)
        )
        if not exact.all():
            edge = exact.argmin()
            raise ValueError(
                f"edge {edge} has the end {ends[edge]}, which is no exact whole number"
            )
        return ends.astype(np.int64)
    if ends.dtype.kind not in "iuUSOT":
        raise TypeError(f"the edges' ends are of type {ends.dtype}, and must be ids")
    return ends


def _from_array(edges: Any) -> Graph:
    array = as_array(edges, "graph")
    if array.size == 0 and (array.ndim == 1 or array.shape in ((0, 2), (2, 0))):
        return Graph(np.empty(0, int), np.empty(0, int))
    if array.ndim != 2 or 2 not in array.shape:
        raise ValueError(
            f"graph has the shape {array.shape}, and must be m x 2 or 2 x m. Give weights "
            "apart, as in edges[:, :2] with weight=edges[:, 2], and an adjacency matrix as "
            "scipy.sparse.coo_array(matrix)."
        )
    if array.shape == (2, 2) and array[0, 1] != array[1, 0]:
        raise ValueError(
            "graph is 2 x 2, so its edges could be its rows or its columns; give a list of tuples: "
            "[tuple(edge) for edge in pairs.tolist()], or list(zip(*edge_index.tolist()))"
        )
    source, target = array.T if array.shape[1] == 2 else array
    return Graph(_checked_ends(source), _checked_ends(target))


def _from_iterable(edges: Iterable[Any]) -> Graph:
    rows = list(edges)
    for k, row in enumerate(rows):
        if isinstance(row, (str, bytes, Mapping)) or not isinstance(row, Collection):
            raise TypeError(f"edge {k} is {row!r}, and must be a pair of ids")
    # Two rows may also be the sources and the targets, unless they are a list's tuples.
    is_pairs = not isinstance(edges, tuple) and all(isinstance(row, tuple) for row in rows)
    if len(rows) == 2 and not is_pairs:
        source, target = (as_array(row, "graph") for row in rows)
        if source.ndim != 1 or source.shape != target.shape:
            raise ValueError(f"graph has two rows, of the shapes {source.shape} and {target.shape}")
        return _from_array(np.stack([source.astype(object), target.astype(object)]))
    for k, row in enumerate(rows):
        if len(row) != 2:
            raise ValueError(
                f"edge {k} has {len(row)} entries, and must be a pair of ids; "
                "give any weights as weight=[...]"
            )
    return Graph(objects([u for u, _ in rows]), objects([v for _, v in rows]))


def _words(name: object) -> set[str]:
    """Those of user_id, userId2 and USER are the same."""
    return {
        word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[^\W\d_][^\W\d_A-Z]*", str(name))
    } - {"id"}


def _may_be_two_kinds(source: object, target: object) -> bool:
    """Whether two columns' names, such as user_id and item_id, leave that open."""
    different = _words(source) ^ _words(target)
    return not (
        different <= {*SOURCE_NAMES, *TARGET_NAMES}
        or different in PAIR_NAMES
        or any(map(PEER_WORDS.match, different))
    )


def _end_columns(table: Any, options: Mapping[str, Any]) -> tuple[Any, Any]:
    columns = list(table.columns)
    ends = [options.get("source"), options.get("target")]
    for end in ends:
        if end is not None and not is_name(end):
            raise TypeError(f"source and target name columns, and cannot be a {type(end).__name__}")
        if end is not None and end not in columns:
            raise ValueError(f"graph has no column {end!r}; it has {columns}")
    values = [options.get(name) for name in ("weight", "covariance")]
    taken = [name for name in values if is_name(name)]
    taken += [usual_name(columns, usual) for usual in (WEIGHT_NAMES, COVARIANCE_NAMES)]
    for k, usual in enumerate((SOURCE_NAMES, TARGET_NAMES)):
        if ends[k] is None:
            ends[k] = usual_name((name for name in columns if name not in ends), usual)
    rest = [name for name in columns if name not in taken + ends]
    if None in ends:
        if len(rest) != ends.count(None):
            raise ValueError(
                f"graph has the columns {columns[:10]}; name the edges' ends by source= and target="
            )
        rest.sort(key=lambda name: _words(name).isdisjoint(SOURCE_NAMES))  # from_user goes first
        ends = [rest.pop(0) if end is None else end for end in ends]
        if options.get("bipartite") is None and _may_be_two_kinds(*ends):
            raise ValueError(
                f"the columns {ends[0]!r} and {ends[1]!r} may hold two kinds of things, such as "
                "users and products; give bipartite=True if so, and bipartite=False if not"
            )
    if ends[0] == ends[1]:
        raise ValueError(f"source and target are both the column {ends[0]!r}")
    return ends[0], ends[1]


def _from_frame(table: Any, options: Mapping[str, Any]) -> Graph:
    if not table.columns.is_unique:
        raise ValueError(f"graph has two columns of one name: {list(table.columns)}")
    names = _end_columns(table, options)
    for name in names:
        if table[name].hasnans:
            row = table.index[table[name].isna()].tolist()[0]
            raise ValueError(f"row {row!r} of graph has no id in the column {name!r}")
    source, target = (_checked_ends(as_array(table[name], "graph")) for name in names)
    others = [name for name in table.columns if name not in names]
    return Graph(
        source, target, edge_names=others, edge_values=table.__getitem__, edge_labels=table.index
    )


def _from_sparse(matrix: Any, bipartite: bool) -> Graph:
    if matrix.ndim != 2 or (matrix.shape[0] != matrix.shape[1] and not bipartite):
        raise ValueError(
            f"graph is a matrix of the shape {matrix.shape}, and must be square; "
            "give bipartite=True if its columns are items"
        )
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()  # which is what SciPy means by them
    rows.eliminate_zeros()
    entries = rows.tocoo(copy=False)
    return Graph(
        entries.row,
        entries.col,
        nodes=np.arange(matrix.shape[0]),
        edge_names=["weight"],
        edge_values=lambda _name: entries.data,
        edges_are_ordered=False,
    )


def _is_sorted(ids: list[Any]) -> bool:
    try:
        return ids == sorted(ids)
    except TypeError:
        return False


def _from_networkx(graph: Any) -> Graph:
    edges = list(graph.edges(data=True))
    return Graph(
        objects([u for u, _, _ in edges]),
        objects([v for _, v, _ in edges]),
        directed=graph.is_directed(),
        nodes=objects(graph.nodes),
        # networkx lists the nodes as it met them, which is seldom the order of a table.
        order_is_plain=_is_sorted(list(graph)),
        node_values=lambda name: {v: d[name] for v, d in graph.nodes.items() if name in d} or None,
        edge_names=dict.fromkeys(name for _, _, data in edges for name in data),
        edge_values=lambda name: [data.get(name) for _, _, data in edges],
        edges_are_ordered=False,
    )


def _from_igraph(graph: Any) -> Graph:
    attributes = graph.vs.attributes()
    ids = objects(graph.vs["name"]) if "name" in attributes else np.arange(graph.vcount())
    Nodes(ids, "graph")  # names may repeat
    source, target = ids[np.array(graph.get_edgelist(), int).reshape(-1, 2).T]

    def node_values(name: str) -> dict[Any, Any] | None:
        return dict(zip(ids.tolist(), graph.vs[name], strict=True)) if name in attributes else None

    return Graph(
        source,
        target,
        directed=graph.is_directed(),
        nodes=ids,
        order_is_plain=not is_shuffled_numbering(ids),
        node_values=node_values,
        edge_names=graph.es.attributes(),
        edge_values=graph.es.__getitem__,
    )


def _from_geometric(data: Any, bipartite: bool) -> Graph:
    if getattr(data, "edge_index", None) is None:
        raise TypeError("graph has no edge_index; of a HeteroData, give one type of edge")
    ends = as_array(data.edge_index, "edge_index")
    if ends.ndim != 2 or len(ends) != 2:
        raise ValueError(f"edge_index has the shape {ends.shape}, and must be 2 x m")
    source, target = map(_checked_ends, ends)
    return Graph(
        source,
        target,
        nodes=None if bipartite else np.arange(data.num_nodes),
        node_values=lambda name: getattr(data, name, None),
        edge_names=data.edge_attrs(),
        edge_values=lambda name: getattr(data, name),
    )


def _with_items_as_targets(graph: Graph, attribute: str) -> Graph:
    """Where a graph has both kinds among its nodes, an attribute is true for the items."""
    assert graph.nodes is not None
    marks = graph.node_values(attribute)
    if marks is None and not graph.directed:
        raise ValueError(f"graph has no node attribute {attribute!r} that is 1 for the items")
    nodes = Nodes(graph.nodes, "graph")
    is_item = np.zeros(len(nodes), bool)
    if marks is None:
        is_item[nodes.find(graph.target)] = True
    else:
        is_item = nodes.floats(marks, attribute) == 1
    turn, straight = is_item[nodes.find(graph.source)], is_item[nodes.find(graph.target)]
    wrong = (turn == straight) | (turn & bool(graph.directed))
    if wrong.any():
        ends = (id_at(ids, wrong.argmax()) for ids in (graph.source, graph.target))
        raise ValueError("the edge from {!r} to {!r} must go from a node to an item".format(*ends))
    items = set(graph.nodes[is_item].tolist())

    def node_values(name: str) -> dict[Any, Any] | None:
        values = graph.node_values(name) or {}
        return {node: value for node, value in values.items() if node not in items} or None

    rest = graph.nodes[~is_item]
    return dataclasses.replace(
        graph,
        source=np.where(turn, graph.target, graph.source),
        target=np.where(turn, graph.source, graph.target),
        nodes=rest,
        order_is_plain=graph.order_is_plain or is_numbering(rest),
        items=graph.nodes[is_item],
        node_values=node_values,
    )


def read_graph(graph: Any, options: Mapping[str, Any]) -> Graph:
    bipartite = bool(options.get("bipartite"))
    if is_a(graph, "pandas", "DataFrame"):
        return _from_frame(graph, options)
    if options.get("source") is not None or options.get("target") is not None:
        raise TypeError("source and target name columns, and graph is no pandas DataFrame")
    if hasattr(graph, "tocsr"):
        return _from_sparse(graph, bipartite)
    for module, read, side in (
        ("networkx", _from_networkx, "bipartite"),
        ("igraph", _from_igraph, "type"),
    ):
        if is_a(graph, module, "Graph"):
            return _with_items_as_targets(read(graph), side) if bipartite else read(graph)
    if hasattr(graph, "edge_attrs"):
        return _from_geometric(graph, bipartite)
    if hasattr(graph, "__array__"):
        return _from_array(graph)
    is_dict = isinstance(graph, Mapping) and not is_a(
        graph, "networkx.classes.reportviews", "OutEdgeView"
    )
    if isinstance(graph, (str, bytes)) or is_dict or not isinstance(graph, Iterable):
        raise TypeError(
            f"graph cannot be of type {type(graph).__name__}; give pairs of ids, an edge_index, a "
            "sparse matrix, a DataFrame, or a graph of networkx, igraph or PyTorch Geometric"
        )
    return _from_iterable(graph)
