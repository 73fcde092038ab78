"""A method for `mint compare`: remove each node whose removal alone would lower the loss."""

import json
import sys

for line in sys.stdin:
    task = json.loads(line)
    p, (a1, a2, a3) = task["scores"], task["alpha"]
    gain = [-a1 * (1 - score) for score in p]
    for e, (u, v) in enumerate(task["edges"]):
        weight = task["weights"][e] if task["weights"] else 1
        hostile, benign = p[u] + p[v] - 2 * p[u] * p[v], (1 - p[u]) * (1 - p[v])
        for node in u, v:
            gain[node] += weight * (a3 * hostile - a2 * benign)
    best_first = sorted(range(task["nodes"]), key=lambda node: -gain[node])
    print([node for node in best_first if gain[node] > 0][: task["max_removed"]], flush=True)
