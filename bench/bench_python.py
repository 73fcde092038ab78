"""The Python package beside libmint and the program: a small solve, a large one, and memory."""

import ctypes
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import mintgraph
from mintgraph import _library as c

ALPHA = (2, 7, 1)
Problem = tuple[NDArray[np.int64], NDArray[np.float64]]


def timed(work: Callable[[], object], repeats: int) -> float:
    """The median, in seconds."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def small_problem() -> Problem:
    """One of the paper's instances, with each edge in both directions as in an edge_index."""
    pairs = np.loadtxt("tests/cases/ba-spam.edges.csv", np.int64, delimiter=",", skiprows=1)
    scores = np.loadtxt("tests/cases/ba-spam.scores.csv", delimiter=",", skiprows=1, usecols=1)
    return np.hstack([pairs.T, pairs.T[::-1]]), scores


def small_solve() -> None:
    edges, scores = small_problem()
    source, target = np.ascontiguousarray(edges, np.intc)
    network = c.Network(nodes=len(scores), p=c.address(scores), edges=len(source))
    network.to = c.address(target)
    setattr(network, "from", c.address(source))
    instance, solution, alpha = ctypes.c_void_p(), ctypes.c_void_p(), c.Alpha(*ALPHA)

    def bare() -> None:
        failed = c.lib.mint_instance_build(ctypes.byref(network), ctypes.byref(instance), None)
        if failed or c.lib.mint_solve(instance, alpha, None, ctypes.byref(solution), None):
            sys.exit("bench: libmint failed")
        c.lib.mint_solution_free(solution)
        c.lib.mint_instance_free(instance)

    ours = 1e3 * timed(lambda: mintgraph.solve(edges, scores, ALPHA).removed, 3000)
    peer = 1e3 * timed(bare, 3000)
    work = f"Python: 128 nodes from arrays, {ours - peer:.2f} ms over libmint's own calls"
    print(f"| {work} | {ours:.2f} ms | {peer:.2f} ms | {peer / ours:.2g} x |")


def large_solve(nodes: int = 10**6, edges: int = 10**7) -> None:
    random = np.random.default_rng(1)
    # The ends are drawn in proportion to rank^-0.625, and a tenth of the nodes are suspect.
    pairs = random.permutation(nodes)[(nodes * random.random((edges, 2)) ** (8 / 3)).astype(int)]
    suspect = random.random(nodes) < 0.1
    scores = np.where(suspect, random.beta(8, 2, nodes), random.beta(1, 20, nodes)).round(6)
    ours = timed(lambda: mintgraph.solve(pairs, scores, ALPHA).removed, 3)
    loss = mintgraph.solve(pairs, scores, ALPHA).loss
    with tempfile.TemporaryDirectory() as folder:
        graph_file, scores_file = Path(folder, "edges.csv"), Path(folder, "scores.csv")
        with graph_file.open("w") as stream:
            stream.write("source,target\n")
            for part in np.array_split(pairs, 100):
                stream.write("%d,%d\n" * len(part) % tuple(part.ravel().tolist()))
        rows = (f"{node},{score}\n" for node, score in enumerate(scores.tolist()))
        scores_file.write_text("node,score\n" + "".join(rows))
        command = [os.environ["MINT"], "solve", str(graph_file), str(scores_file), "--json"]

        def program() -> bytes:
            options = ["--alpha", ",".join(map(str, ALPHA))]
            return subprocess.run(command + options, capture_output=True, check=True).stdout

        if abs(json.loads(program())["loss"] / loss - 1) > 1e-9:
            sys.exit("bench: the package and the program disagree")
        peer = timed(program, 3)
    work = "Python: 10^7 edges from arrays, beside the program from CSV"
    print(f"| {work} | {ours:.2f} s | {peer:.2f} s | {peer / ours:.1f} x |")


def memory() -> None:
    edges, scores = small_problem()

    def megabytes_after(solves: int) -> float:
        for _ in range(solves):
            mintgraph.solve(edges, scores, ALPHA)
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6

    early, late = megabytes_after(1000), megabytes_after(10**5)
    work = "Python: resident memory after 10^5 more solves, beside that after 10^3"
    print(f"| {work} | {late:.1f} MB | {early:.1f} MB | {early / late:.2f} x |")


if __name__ == "__main__":
    warnings.simplefilter("ignore", mintgraph.MintWarning)
    small_solve()
    memory()
    large_solve()
