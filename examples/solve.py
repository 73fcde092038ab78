"""Solves a small network with the Python package, which `pip install .` installs."""

import mintgraph

edges = [("ann", "bob"), ("ann", "eve"), ("bob", "eve"), ("cal", "eve"), ("cal", "dan")]
scores = {"ann": 0.05, "bob": 0.1, "cal": 0.2, "dan": 0.9, "eve": 0.7}

# dan has the highest score, but eve does more harm.
result = mintgraph.solve(edges, scores, alpha=(1, 2, 7), max_removed=1, min_score=0.5)
print(result)
assert result.removed == ["eve"]
assert result.optimal

print(mintgraph.tradeoff(edges, scores, alpha=(1, 2, 7), min_score=0.5))
