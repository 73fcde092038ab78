"""The manual's Python runs, and prints and draws what it says."""

import re
import textwrap

import numpy as np
import pytest
from support import QUIET, ROOT, random_problem

import mintgraph

pytest.importorskip("pandas")
pytest.importorskip("matplotlib")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def wording(text):
    """The figures depend on the release of scikit-learn."""
    return re.sub(r"[\d.\s]+", " ", text).strip()


@pytest.mark.filterwarnings("error::mintgraph.MintWarning")
def test_from_a_classifier_to_a_reviewed_list(tmp_path, monkeypatch, capsys):
    pytest.importorskip("sklearn")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec("\n".join(blocks("docs/python.md", "python")), names)
    [shown] = blocks("docs/python.md", "text")
    assert wording(shown) in wording(capsys.readouterr().out)
    assert len(names["final"].removed) == 40
    assert names["cleared"][0] in set(names["result"].removed) - set(names["final"].removed)
    assert (tmp_path / "tradeoff.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "remove.json").read_text().count('"node"') == 40


def test_the_readmes_example(monkeypatch, capsys):
    readme = (ROOT / "README.md").read_text()
    indented = map(textwrap.dedent, re.findall(r"(?:^    .*\n)+", readme, re.M))
    examples = blocks("README.md", "python") or [x for x in indented if "import mintgraph" in x]
    if not examples:
        pytest.skip("the README has no Python")
    monkeypatch.chdir(ROOT)
    exec("\n".join(examples), {})
    assert capsys.readouterr().out


def test_no_page_installs_the_package_by_name():
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        assert not re.search(r"pip3? install ['\"]?mintgraph(?!\S* @|-\d)", page.read_text()), page


@pytest.mark.filterwarnings(QUIET)
def test_the_plots_draw_their_tables():
    pairs, p, _, _ = random_problem(3)
    problem = mintgraph.Problem(pairs, p, labels=p > 0.3)
    curve = problem.tradeoff((1, 2, 7))
    for column, lines in ("loss", 4), ("precision", 4), ("l1", 1):
        axes = curve.plot(column=column)
        assert len(axes.lines) == lines
        np.testing.assert_equal(axes.lines[0].get_ydata(), curve.columns[column])
    regions = problem.regions()
    axes.clear()
    assert regions.plot(axes) is axes
    assert sum(len(polygons.get_paths()) for polygons in axes.collections) == len(regions)
