"""Small random problems, and their loss by the definition."""

import itertools
import json
import os
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[2]
ALPHA = (1, 2, 7)
QUIET = "ignore::mintgraph.MintWarning"


def random_problem(seed, nodes=9, edges=16):
    """Distinct pairs in random directions, scores, weights and costs."""
    random = np.random.default_rng(seed)
    pairs = random.permutation(list(itertools.combinations(range(nodes), 2)))[:edges]
    return (
        random.permuted(pairs, axis=1),
        random.beta(0.6, 1, nodes),
        random.uniform(0.2, 3, edges),
        random.uniform(0, 3, nodes),
    )


def losses(masks, pairs, p, alpha=ALPHA, weight=1, cost=1, directed=False):
    """The loss of each row of `masks`."""
    u, v = np.transpose(pairs)
    benign = (1 - p[u]) * (1 - p[v]) * weight / (2 if directed else 1)
    harm = (p[u] * (1 - p[v]) + (0 if directed else p[v] * (1 - p[u]))) * weight
    parts = (
        masks @ (cost * (1 - p)),
        (masks[..., u] != masks[..., v]) @ benign,
        (~masks[..., u] & ~masks[..., v]) @ harm,
    )
    return np.dot(alpha, parts) / sum(alpha)


def all_masks(nodes):
    return np.array(list(itertools.product([False, True], repeat=nodes)))


def mint(*arguments):
    """Runs the program, and returns its output; as an object if it is JSON."""
    program = os.environ.get("MINT", ROOT / "build/mint")
    done = subprocess.run([program, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout) if "--json" in arguments else done.stdout
