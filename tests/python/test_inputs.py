"""Every form of a problem gives one answer, and whatever is wrong or in doubt is refused."""

import warnings
from types import SimpleNamespace

import numpy as np
import pytest
from support import ALPHA, QUIET, all_masks, losses, random_problem

import mintgraph

pd = pytest.importorskip("pandas")
nx = pytest.importorskip("networkx")
ig = pytest.importorskip("igraph")
sparse = pytest.importorskip("scipy.sparse")

pytestmark = pytest.mark.filterwarnings(QUIET)

PAIRS, P, WEIGHT, COST = random_problem(1)
N = len(P)
BOTH_WAYS = np.vstack([PAIRS, PAIRS[:, ::-1], [[3, 3]]])
SHUFFLE = np.random.default_rng(0).permutation(N)
MASKS = all_masks(N)


def assert_best(result, ids=range(N), **problem):
    every = losses(MASKS, PAIRS, P, (4, 2, 3), **problem)
    assert 0 < MASKS[every.argmin()].sum() < N
    assert result.loss == pytest.approx(every.min())
    assert set(result.removed) == {ids[k] for k in np.flatnonzero(MASKS[every.argmin()])}
    assert result.removed == [x for x, goes in zip(result.nodes, result.mask, strict=True) if goes]


def solve(graph, scores, **options):
    return mintgraph.solve(graph, scores, (4, 2, 3), **options)


def numbered_networkx(kind=nx.Graph):
    graph = kind()
    graph.add_nodes_from((k, {"p": P[k], "c": COST[k]}) for k in range(N))
    graph.add_weighted_edges_from(
        (*pair, w) for pair, w in zip(PAIRS.tolist(), WEIGHT, strict=True)
    )
    return graph


UNWEIGHTED = {
    "pairs": lambda: PAIRS,
    "edge_index": lambda: BOTH_WAYS.T.copy(),
    "floats": lambda: PAIRS.astype(np.float32),
    "unsigned": lambda: PAIRS.astype(np.uint64),
    "swapped_bytes": lambda: PAIRS.astype(">i2"),
    "lists": PAIRS.tolist,
    "two_lists": PAIRS.T.tolist,
    "two_arrays": lambda: (PAIRS[:, 0], PAIRS[:, 1]),
    "zip": lambda: zip(*PAIRS.T, strict=True),
    "edge_view": lambda: numbered_networkx().edges,
    "unnamed_columns": lambda: pd.DataFrame(BOTH_WAYS),
    "friends": lambda: pd.DataFrame(PAIRS, columns=["user_id", "friend_id"]),
    "nullable": lambda: pd.DataFrame(PAIRS, columns=["u", "v"], dtype="Int64"),
    "boolean_matrix": lambda: sparse.csr_matrix(([True] * 33, BOTH_WAYS.T), (N, N)),
    "igraph": lambda: ig.Graph(N, BOTH_WAYS.tolist()),
    "geometric": lambda: SimpleNamespace(edge_index=BOTH_WAYS.T, num_nodes=N, edge_attrs=list),
}
WEIGHTED = {
    "frame": lambda: pd.DataFrame({"Weight": WEIGHT, "dst": PAIRS[:, 1], "src": PAIRS[:, 0]}),
    "to_before_from": lambda: pd.DataFrame(
        {"toUser": PAIRS[:, 1], "fromUser": PAIRS[:, 0], "w": WEIGHT}
    ),
    "matrix": lambda: sparse.coo_array((WEIGHT, PAIRS.T), (N, N)),
    "matrix_of_halves": lambda: sparse.coo_array(
        (np.tile(WEIGHT / 2, 2), np.tile(PAIRS.T, 2)), (N, N)
    ),
    "networkx": lambda: numbered_networkx(nx.MultiDiGraph),
    "igraph": lambda: ig.Graph(N, PAIRS.tolist(), True, edge_attrs={"weight": WEIGHT}),
}


@pytest.mark.parametrize("form", UNWEIGHTED)
def test_each_form_of_graph(form):
    assert_best(solve(UNWEIGHTED[form](), P))
    assert_best(solve(UNWEIGHTED[form](), pd.Series(P).iloc[SHUFFLE]))


@pytest.mark.parametrize("form", WEIGHTED)
def test_weights_and_directions(form):
    graph = WEIGHTED[form]()
    assert_best(solve(graph, P, cost=COST), weight=WEIGHT, cost=COST)
    assert_best(solve(graph, P, weight=None))
    assert_best(solve(graph, P, directed=True), weight=WEIGHT, directed=True)


@pytest.mark.parametrize(
    "ids",
    [
        [f"né {k}" for k in range(N)],
        [10**18 - 7 * k for k in range(N)],
        [2**64 - 1 - k for k in range(N)],
        [(k, "a") for k in range(N)],
        ["7", 7, "007", 7.5, -1, (7,), b"7", frozenset(), "\ud800"],
        [pd.Timestamp(2020, 1, 1 + k) for k in range(N)],
    ],
    ids=["text", "large", "unsigned", "tuples", "mixed", "times"],
)
def test_ids_come_back_as_they_went_in(ids):
    edges = [(ids[u], ids[v]) for u, v in PAIRS]
    by_id = {ids[k]: P[k] for k in SHUFFLE}
    series = pd.Series(by_id.values(), pd.Index(list(by_id), tupleize_cols=False))
    cost = {ids[k]: COST[k] for k in reversed(range(N))}
    for graph in edges, nx.Graph(edges), pd.DataFrame(edges, columns=["from", "to"]):
        for scores in by_id, series:
            result = solve(graph, scores, cost=cost)
            assert_best(result, ids, cost=COST)
            assert list(map(type, result.nodes)) == list(map(type, by_id))
            assert result.report()["node"].tolist() == list(by_id)


def test_columns_by_name():
    edges = pd.DataFrame({0: WEIGHT, 1: PAIRS[:, 1], 2: PAIRS[:, 0], 3: 0})
    result = solve(edges, P, source=2, target=1, weight=0, directed=True)
    assert_best(result, weight=WEIGHT, directed=True)


def test_node_attributes():
    graph = nx.relabel_nodes(numbered_networkx(), str)
    names = [str(k) for k in range(N)]
    assert_best(solve(graph, "p", cost="c"), names, weight=WEIGHT, cost=COST)
    graph = ig.Graph(N, PAIRS.tolist(), vertex_attrs={"name": names, "p": P, "c": COST})
    assert_best(solve(graph, "p", cost="c"), names, cost=COST)


def test_a_series_is_matched_by_its_index():
    edges = pd.DataFrame(PAIRS, columns=["source", "target"], index=np.arange(16) + 100)
    weight, cost = pd.Series(WEIGHT, edges.index).iloc[::-1], pd.Series(COST).iloc[SHUFFLE]
    assert_best(solve(edges, P, weight=weight, cost=cost), weight=WEIGHT, cost=COST)
    flags = pd.Series(np.arange(N) == 2).iloc[SHUFFLE]
    assert mintgraph.loss(edges, P, ALPHA, flags).removed == [2]


def test_each_form_of_a_set_of_nodes():
    problem, mask = mintgraph.Problem(PAIRS, P), np.isin(np.arange(N), [0, 4])
    for nodes in [4, 0, 4], {0, 4}, range(0, 5, 4), mask, mask.tolist(), pd.Series([4, 0]):
        assert problem.loss(ALPHA, nodes).removed == [0, 4]
    assert problem.loss(ALPHA, []).removed == []


def test_repeats_merge_as_asked():
    edges, scores = [(0, 1), (1, 0), (1, 1)], [0.0, 1.0]
    for merge, harm in ("sum", 5), ("max", 3):
        problem = mintgraph.Problem(edges, scores, weight=[2, 3, 9], merge=merge)
        assert problem.loss(ALPHA, []).l3 == harm
    assert repr(problem) == "<Problem: 2 nodes, 1 edges, 1 loops dropped, 1 repeats merged>"


def test_the_callers_data_is_copied_and_left_alone():
    matrix, scores = sparse.csr_array(([1.0, 0.0], [1, 0], [0, 1, 2])), np.array([0.9, 0.1])
    problem = mintgraph.Problem(matrix, scores)
    assert matrix.nnz == 2
    matrix.data[:], scores[:] = 7, 0
    result = problem.loss(ALPHA, [])
    assert result.l3 == pytest.approx(0.82)
    assert result.report()["score"].tolist() == [0.9, 0.1]


def test_no_edges():
    for graph in [], np.empty((2, 0)), sparse.csr_array((2, 2)), nx.empty_graph(2), ig.Graph(2):
        assert solve(graph, [0.2, 0.9]).loss == 0


def test_items_share_no_ids_and_stay_out_of_answers():
    pairs, p = np.array([[0, 0], [0, 1], [1, 0], [2, 1], [0, 2]]), np.array([0.9, 0.1, 0.2])
    masks = np.hstack([all_masks(3), np.zeros((8, 3), bool)])
    best = losses(masks, pairs + np.array([0, 3]), np.append(p, [0, 0, 0]), (4, 2, 3)).min()
    sides = nx.Graph((f"item {v}", u) for u, v in pairs.tolist())
    nx.set_node_attributes(sides, {v: isinstance(v, str) for v in sides}, "bipartite")
    for graph in (
        pairs,
        pd.DataFrame(pairs, columns=["user_id", "item_id"]),
        sparse.coo_array(([1] * 5, pairs.T), (3, 40)),
        sides,
        ig.Graph.Bipartite([0, 0, 0, 1, 1, 1], (pairs + np.array([0, 3])).tolist()),
    ):
        result = solve(graph, p, bipartite=True, labels=[1, 0, 0], cost=[1, 1, 1])
        assert result.loss == pytest.approx(best)
        assert result.mask.tolist() == [True, False, False]
        assert result.report()["node"].tolist() == result.nodes == [0, 1, 2]
        assert result.realised.edges == 5
    assert mintgraph.tradeoff(pairs, p, ALPHA, bipartite=True).mask(1).tolist() == [1, 0, 0]
    reasons = solve(sides, p, bipartite=True).to_frame()["because_of"][0]
    assert sorted(reasons) == ["item 0", "item 1", "item 2"]


AB, SCORES = [("a", "b")], {"a": 0.9, "b": 0.1}
PATH, THREE = [(0, 1), (1, 2)], [0.9, 0.1, 0.2]


def table(*columns, rows=PATH):
    return pd.DataFrame(rows, columns=list(columns))


IN_DOUBT = [
    (np.array([[0, 1], [2, 0]]), THREE, {}, "rows or its columns"),
    (([0, 1], [2, 0]), THREE, {}, "rows or its columns"),
    (nx.Graph([(2, 0), (0, 1)]), THREE, {}, "give scores by id"),
    (nx.Graph([("b", "a")]), [0.1, 0.9], {}, "give scores by id"),
    (ig.Graph(3, PATH, vertex_attrs={"name": [2, 0, 1]}), THREE, {}, "give scores by id"),
    (PATH, pd.Series(THREE, [2, 0, 1]), {"cost": [1, 2, 3]}, "give a Series or a mapping"),
    (nx.Graph([("b", "a")]), SCORES, {"cost": [1, 2]}, "different orders"),
    (table("user_id", "item_id"), THREE, {}, "bipartite=True if so"),
    (table("uid", "iid"), THREE, {}, "bipartite=True if so"),
    (table("source", "photoId"), THREE, {}, "bipartite=True if so"),
    (table("a", "b", "c", rows=[(0, 1, 2)]), THREE, {}, "source= and target="),
    (PATH, THREE, {"keep": [0, 1, 0]}, "ids or a mask"),
    (PATH, THREE, {"labels": [1, -1, -1]}, "-1 could be a class"),
]
WRONG_VALUES = [
    (AB, {"a": 0.9}, {}, "'b' of graph has no score"),
    (AB, [0.9, 0.1], {}, "'a' of graph has no score"),
    ([("0", "1")], pd.Series([0.9, 0.1]), {}, "'0' of graph has no score"),
    (np.array([[0, -1]]), THREE, {}, "-1 of graph has no score"),
    (np.array([[0, 2**32 + 1]]), THREE, {}, "4294967297 of graph has no score"),
    (np.array([[0, 1.5]]), THREE, {}, "the end 1.5"),
    (np.array([[0, 2**24]], np.float32), THREE, {}, "no exact whole number"),
    (table("u", "v", rows=[(0, 1), (1, None)]), THREE, {}, "row 1 .* 'v'"),
    (np.eye(3), THREE, {}, "scipy.sparse"),
    ([("a", "b", 1.0), ("b", "a", 1.0)], SCORES, {}, "edge 0 has 3 entries"),
    (sparse.csr_array((3, 4)), THREE, {}, "must be square"),
    (sparse.csr_array((4, 4)), THREE, {}, "3 entries, for 4 nodes"),
    (ig.Graph(2, vertex_attrs={"name": ["a", "a"]}), SCORES, {}, "'a' more than once"),
    (AB, pd.Series([0.1, 0.2, 0.3], ["a", "b", "a"]), {}, "'a' more than once"),
    (AB, {"a": 0.9, "b": 1.5}, {}, "of 'b' is 1.5"),
    (AB, {"a": None, "b": 0.5}, {}, "'a'.* nan"),
    (AB, {}, {}, "empty"),
    (PATH, np.full((3, 2), 0.5), {}, r"\[:, 1\]"),
    (PATH, np.ma.array(THREE, mask=[0, 1, 0]), {}, "masked"),
    (nx.Graph(AB), "p", {}, "no node attribute"),
    (nx.Graph(AB), SCORES, {"weight": "w"}, "weight is 'w'"),
    (nx.Graph(AB), SCORES, {"directed": True}, "no direction"),
    (nx.Graph(AB), SCORES, {"bipartite": True}, "attribute 'bipartite'"),
    (nx.DiGraph(AB), SCORES, {"bipartite": True}, "'b' is an item"),
    (nx.DiGraph(PATH), THREE, {"bipartite": True}, "from 1 to 2"),
    (AB, SCORES, {"weight": [-1]}, "'a'.*'b'"),
    (AB, SCORES, {"weight": [1, 2]}, "2 entries, for 1 edges"),
    (AB, SCORES, {"covariance": [0.5]}, "'a'.*'b'"),
    ([("a", "b"), ("b", "a")], SCORES, {"weight": [1, 2]}, "'[ab]'.*'[ab]'.*merge"),
    (AB, SCORES, {"cost": {"a": 1}}, "'b' has no cost"),
    (AB, SCORES, {"cost": {"a": 1, "b": -1}}, "'b'"),
    (AB, SCORES, {"labels": {"a": 2}}, "'a' is 2"),
    (AB, SCORES, {"labels": {"z": 1}}, "no class for any node"),
    (AB, SCORES, {"keep": ["z"]}, "'z' of keep"),
    (AB, SCORES, {"keep": ["a"], "remove": ["a"]}, "'a' is under both"),
    (AB, SCORES, {"remove": ["a", "b"], "max_removed": 1}, "budget|max_removed"),
    (AB, SCORES, {"max_removed": -1}, "max_removed is -1"),
    (AB, SCORES, {"max_removed": 2**64 + 1}, "max_removed"),
    (AB, SCORES, {"max_removed": "nan%"}, "max_removed"),
    (AB, SCORES, {"max_removed": 1, "method": "lp"}, "budget"),
    (AB, SCORES, {"method": "best"}, "'exact'"),
    (AB, SCORES, {"min_score": 50}, "50"),
    (AB, SCORES, {"time_limit": float("nan")}, "nan"),
    (AB, SCORES, {"jobs": 0}, "jobs"),
    (AB, SCORES, {"alpha": (1, 2)}, "must have 3"),
    (AB, SCORES, {"alpha": (0, 0, 0)}, "alpha|weights"),
    (AB, SCORES, {"alpha": "1-2-7\0x"}, "alpha|weights"),
]
WRONG_TYPES = [
    ("edges.csv", SCORES, {}, "type str"),
    (SimpleNamespace(edge_attrs=list), THREE, {}, "no edge_index"),
    (None, SCORES, {}, "type NoneType"),
    ({"a": "b"}, SCORES, {}, "type dict"),
    (["ab"], SCORES, {}, "edge 0 is 'ab'"),
    (np.ones((3, 2), bool), THREE, {}, "type bool"),
    (AB, {"a": "0.9", "b": 0.1}, {}, "node 'a' is '0.9'"),
    (PATH, np.array(THREE, complex), {}, "node 0"),
    (PATH, table("node", "score"), {}, "give a Series"),
    (PATH, set(THREE), {}, "type set"),
    (AB, SCORES, {"labels": {"a": "bot"}}, "node 'a' is 'bot'.*booleans"),
    (PATH, THREE, {"keep": np.where([1, 0, 0])}, r"array\(\[0\]\) cannot be a node's id"),
    (table("u", "v"), THREE, {"source": pd.Series([0, 1])}, "name columns"),
    (AB, SCORES, {"keep": "a"}, r"\['a'\]"),
    (AB, SCORES, {"max_removed": 0.1}, "'5%'"),
    (AB, SCORES, {"directed": "no"}, "True or False"),
    (AB, SCORES, {"budget": 1}, "'budget'.*max_removed"),
    (AB, SCORES, {"source": "u"}, "no pandas DataFrame"),
    (nx.Graph(AB), SCORES, {"weight": [1]}, "name an attribute"),
]


@pytest.mark.parametrize(
    ("error", "graph", "scores", "options", "message"),
    [(ValueError, *case) for case in IN_DOUBT + WRONG_VALUES]
    + [(TypeError, *case) for case in WRONG_TYPES],
    ids=range(len(IN_DOUBT + WRONG_VALUES + WRONG_TYPES)),
)
def test_refusals(error, graph, scores, options, message):
    with pytest.raises(error, match=message):
        mintgraph.solve(graph, scores, **{"alpha": ALPHA, **options})


def test_two_edges_that_are_not_in_doubt():
    for graph in [(0, 1), (2, 0)], np.array([[1, 0], [0, 2]]):
        assert mintgraph.loss(graph, [1, 0, 0], ALPHA, []).l3 == 2


@pytest.mark.parametrize(
    ("graph", "scores", "settled", "message"),
    [
        (nx.DiGraph(AB), SCORES, {"directed": False}, "read as undirected"),
        (table("from", "to", "amount", rows=[("a", "b", 5)]), SCORES, {"weight": None}, "amount"),
        (nx.Graph(AB), SCORES | {"c": 0.5}, None, "1 nodes have a score"),
    ],
    ids=["directed", "unused_column", "isolated"],
)
def test_notes(graph, scores, settled, message):
    with pytest.warns(mintgraph.MintWarning, match=message) as caught:
        mintgraph.Problem(graph, scores)
    assert caught[0].filename == __file__
    if settled:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            mintgraph.Problem(graph, scores, **settled)
