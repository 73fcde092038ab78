"""Choose the nodes to remove from a network, given each node's probability of being malicious.

    result = mintgraph.solve(graph, scores, alpha=(1, 2, 7), max_removed=100, min_score=0.5)

This is a thin layer over the C library libmint. help(Problem) lists the forms of input, and
docs/python.md in the sources is the manual.
"""

from ._library import lib as _lib
from ._problem import Problem, loss, regions, solve, tradeoff
from ._regions import Regions
from ._result import Realised, Result, Stability
from ._tradeoff import Tradeoff
from ._warnings import MintWarning

__version__: str = _lib.mint_version().decode()
__all__ = [
    "MintWarning",
    "Problem",
    "Realised",
    "Regions",
    "Result",
    "Stability",
    "Tradeoff",
    "loss",
    "regions",
    "solve",
    "tradeoff",
]
