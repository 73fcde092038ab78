"""The package's answers, beside the program's and brute force."""

import pickle
import warnings

import numpy as np
import pytest
from support import ALPHA, QUIET, ROOT, all_masks, losses, mint, random_problem

import mintgraph

pd = pytest.importorskip("pandas")

pytestmark = pytest.mark.filterwarnings(QUIET)


def read(path):
    """Some releases of pandas may miss a float's last bit."""
    return pd.read_csv(path, converters=dict.fromkeys(["score", "weight", "covariance"], float))


def case(name):
    """The files of a case, and the same as a graph and scores."""
    files = [ROOT / f"tests/cases/{name}.{part}.csv" for part in ("edges", "scores")]
    return files, read(files[0]), read(files[1]).set_index("node")["score"]


def as_options(keywords):
    flags = {f"--{name.replace('_', '-')}": value for name, value in keywords.items()}
    return [word for name, x in flags.items() for word in ([name] if x is True else [name, x])]


def close_to(value):
    """JSON has 15 digits."""
    return pytest.approx(value, rel=1e-13) if isinstance(value, (float, list)) else value


def assert_same_numbers(ours, theirs, columns):
    for column in columns:
        mine = ours[column].to_numpy(float, na_value=np.nan)
        np.testing.assert_allclose(mine, theirs[column], 1e-5, 1e-9, err_msg=column)


@pytest.fixture
def labelled(tmp_path):
    """A case, and labels for most of its nodes, also as the program's options."""
    files, graph, scores = case("ba-spam")
    labels = (scores > np.random.default_rng(1).random(len(scores))).astype(int).iloc[10:]
    labels.rename("malicious").to_csv(tmp_path / "labels.csv")
    return [*files, "--labels", tmp_path / "labels.csv"], graph, scores, labels


@pytest.mark.parametrize("seed", range(8))
def test_the_optimum_is_that_of_brute_force(seed):
    pairs, p, weight, cost = random_problem(seed)
    terms = {"weight": weight, "cost": cost, "directed": seed % 2 == 1}
    problem, masks = mintgraph.Problem(pairs, p, **terms), all_masks(len(p))
    every = losses(masks, pairs, p, **terms)
    for options, allowed in (
        ({}, np.full(len(masks), True)),
        ({"max_removed": 2}, masks.sum(1) <= 2),
        ({"max_removed": "34%"}, masks.sum(1) <= 3),
        ({"min_score": 0.5}, ~masks[:, p < 0.5].any(1)),
        ({"keep": [0, 2], "remove": [1]}, ~masks[:, 0] & ~masks[:, 2] & masks[:, 1]),
    ):
        result = problem.solve(ALPHA, **options)
        assert result.optimal
        assert (masks[allowed] == result.mask).all(1).any()
        assert result.loss == pytest.approx(losses(result.mask, pairs, p, **terms))
        assert result.loss == pytest.approx(every[allowed].min())
        assert result.lower_bound == pytest.approx(result.loss)
    curve = problem.tradeoff(ALPHA)
    for budget, loss in zip(curve.budgets, curve.columns["loss"], strict=True):
        assert loss == pytest.approx(every[masks.sum(1) <= budget].min())
        assert loss == pytest.approx(problem.loss(ALPHA, curve.removed(budget)).loss)


@pytest.mark.parametrize(
    ("name", "keywords"),
    [
        ("ba-spam", {}),
        ("ba-spam", {"max_removed": "5%", "min_score": 0.5}),
        ("ba-spam", {"directed": True}),
        ("ba-spam", {"bipartite": True}),
        ("ba-spam", {"method": "greedy", "max_removed": 7}),
        ("ba-spam", {"method": "threshold", "threshold": 0.7}),
        ("ws-hate", {"method": "less", "rho": 10, "less_cut": "forward"}),
        ("uncertain", {"method": "lp", "epsilon": 0.05, "perturbations": 2, "seed": 5}),
        ("uncertain", {"method": "sdp", "roundings": 3, "seed": 2**63 + 1}),
        ("weighted-correlated", {}),
    ],
    ids=lambda value: "-".join(value) if isinstance(value, dict) else value,
)
def test_solve_is_the_programs(name, keywords):
    files, graph, scores = case(name)
    theirs = mint("solve", *files, "--alpha", "3-2-5", "--json", *as_options(keywords))
    ours = mintgraph.solve(graph, scores, "3-2-5", **keywords)
    assert list(map(str, ours.removed)) == theirs["removed"]
    assert (ours.method, ours.optimal) == (theirs["method"], theirs["optimal"])
    for field in ["alpha", "loss", "l1", "l2", "l3", "lower_bound", "expected_precision"]:
        assert getattr(ours, field) == close_to(theirs[field]), field
    for field in "integral", "statistic", "max_removed":
        assert getattr(ours, field) == close_to(theirs.get(field)), field


def test_the_report_and_the_realised_loss_are_the_programs(labelled, tmp_path):
    files, graph, scores, labels = labelled
    path = tmp_path / "report.csv"
    theirs = mint(
        "solve", *files, "--alpha", "1-2-7", "--max-removed", 9, "--json", "--report", path
    )
    result = mintgraph.solve(graph, scores, ALPHA, max_removed=9, labels=labels)
    assert theirs["malicious_class"] == "1"
    for field, value in theirs["realised"].items():
        assert getattr(result.realised, field) == close_to(value), field
    ours, theirs = result.report(), read(path)
    assert set(theirs) <= set(ours)
    assert ours["decision"].tolist() == theirs["decision"].tolist()
    assert_same_numbers(ours, theirs, theirs.select_dtypes("number"))
    ranked = ours[result.mask].sort_values("rank", ignore_index=True)
    pd.testing.assert_frame_equal(result.to_frame(), ranked)
    assert ranked["rank"].tolist() == list(range(1, 10))
    for node, reasons in zip(ranked["node"], ranked["because_of"], strict=True):
        assert reasons
        assert set(reasons) <= set(graph[(graph == node).any(axis=1)].to_numpy().flat)


def test_the_tradeoff_is_the_programs(labelled, tmp_path):
    files, graph, scores, labels = labelled
    mint("tradeoff", *files, "--alpha", "1-2-7", "--max-removed", 12, "-o", tmp_path / "curve")
    theirs = read(tmp_path / "curve.csv")
    curve = mintgraph.tradeoff(graph, scores, ALPHA, max_removed=12, labels=labels)
    assert_same_numbers(curve.to_frame(), theirs, theirs)
    with pytest.raises(ValueError, match="no row for the budget 13"):
        curve.removed(13)


def test_stability_is_the_programs():
    files, graph, scores = case("ba-spam")
    theirs = mint("solve", *files, "--alpha", "2-7-1", "--stability", "--json")["stability"]
    problem = mintgraph.Problem(graph, scores)
    ours = problem.solve((2, 7, 1)).stability().to_frame()
    assert_same_numbers(ours.replace(np.inf, np.nan), pd.DataFrame(theirs), ["low", "high"])
    unproved = problem.loss((2, 7, 1), []).stability()
    assert (unproved.status, len(unproved.to_frame())) == ("unproved", 0)


def test_each_integral_region_has_the_optimum():
    pairs, p, _, _ = random_problem(3)
    table = mintgraph.regions(pairs, p, keep=[0]).to_frame()
    assert table["area"].sum() == pytest.approx(1)
    assert table["area"].is_monotonic_decreasing
    masks = all_masks(len(p))[:256]
    integral = table[table["kind"] == "integral"]
    assert len(integral) > 3
    for row in integral.itertuples():
        for alpha in [row.alpha, *row.corners]:
            best = losses(masks, pairs, p, alpha).min()
            assert np.dot(alpha, [row.l1, row.l2, row.l3]) == pytest.approx(best, abs=1e-8)


def test_the_simple_rules():
    pairs, p, _, _ = random_problem(2)
    problem = mintgraph.Problem(pairs, p, labels=p > 0.4)
    top = problem.rule("top_scores", ALPHA, max_removed=3)
    assert top.removed == sorted(np.argsort(-p)[:3])
    table = problem.solve(ALPHA, max_removed=3).compare()
    assert table["loss"]["this"] == table["loss"].min()
    assert table["loss"]["top_scores"] == pytest.approx(losses(top.mask, pairs, p))
    assert table["precision"]["top_scores"] == np.mean(p[top.mask] > 0.4)
    assert problem.solve(ALPHA).compare()["removed"]["everything"] == len(p)


def test_the_safeguards_warn():
    star, p = [(0, k) for k in range(1, 6)], [0.1, *[0.9] * 5]
    with pytest.warns(mintgraph.MintWarning, match="1 of the 1 .*min_score=0.5") as caught:
        mintgraph.solve(star, p, ALPHA, max_removed=1)
    assert caught[0].filename == __file__
    with pytest.warns(mintgraph.MintWarning, match="no node"):
        mintgraph.solve(star, p, (1, 0, 0))
    with pytest.warns(mintgraph.MintWarning, match="6 of the 6 nodes. To remove fewer"):
        mintgraph.solve(star, [0.6] * 6, (0, 1, 1))
    p = np.random.default_rng(0).random(500)
    labels = p > np.random.default_rng(1).random(500)
    for scores, message in (1 - p, "against"), (p**0.1, "calibrated"), (labels, "their label"):
        with pytest.warns(mintgraph.MintWarning, match=message):
            mintgraph.loss(star, scores, ALPHA, [], labels=labels)
    with pytest.warns(mintgraph.MintWarning, match="threshold has no effect"):
        mintgraph.solve(star, p, ALPHA, threshold=0.9)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        mintgraph.solve(star, p, (5, 1, 5), min_score=0.5, labels=labels)


def test_results_print_and_pickle(labelled):
    _, graph, scores, labels = labelled
    problem = pickle.loads(pickle.dumps(mintgraph.Problem(graph, scores, labels=labels)))
    result = problem.solve(ALPHA, max_removed=12, keep=[3], progress=lambda *_: True)
    for answer, text in (
        (result, "Remove 12 of 128 nodes: "),
        (result, "Proved optimal within the budget of 12."),
        (result, "By the 118 labels"),
        (problem.solve((2, 7, 1)).stability(), "proved"),
        (problem.tradeoff(ALPHA, max_removed=3), "proved"),
        (mintgraph.regions(*random_problem(3)[:2]), "The LP is integral on"),
    ):
        copy = pickle.loads(pickle.dumps(answer))
        assert text in repr(copy)
        assert copy.to_frame().to_csv() == answer.to_frame().to_csv()
