"""The layer between Python and C: layouts, the build, threads, signals and memory."""

import ctypes
import gc
import os
import re
import shlex
import signal
import subprocess
import sys
import threading
import time
import typing
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import ALPHA, QUIET, ROOT, random_problem

import mintgraph
from mintgraph import _library, _options

pytestmark = pytest.mark.filterwarnings(QUIET)

HEADER = (ROOT / "include/mint.h").read_text()


def test_the_structs_and_enums_are_those_of_the_header():
    claims = []
    for struct in vars(_library).values():
        if isinstance(struct, type) and issubclass(struct, ctypes.Structure):
            name = struct.__name__
            claims.append(f"sizeof({name}) == {ctypes.sizeof(struct)}")
            for field, kind in struct._fields_:
                claims.append(f"offsetof({name}, {field}) == {getattr(struct, field).offset}")
                claims.append(f"sizeof((({name} *)0)->{field}) == {ctypes.sizeof(kind)}")
    for prefix, names in {
        "BEYOND": _library.BEYOND,
        "LESS_CUT": _library.LESS_CUTS,
        "MERGE": _library.MERGES,
        "REGION": _library.REGION_KINDS[:2],
        "RULE": _library.RULES,
        "STABILITY": _library.STABILITIES,
    }.items():
        claims += [f"MINT_{prefix}_{name.upper()} == {k}" for k, name in enumerate(names)]
    source = HEADER + "".join(f'_Static_assert({claim}, "{claim}");\n' for claim in claims)
    compiler = shlex.split(os.environ.get("CC", "cc"))
    subprocess.run([*compiler, "-fsyntax-only", "-xc", "-"], input=source, text=True, check=True)
    assert typing.get_args(_options.Method) == _library.METHODS
    assert typing.get_args(_options.Rule) == _library.RULES


def test_each_function_has_the_headers_parameters():
    for name in [*_library._FALLIBLE, *_library._INFALLIBLE]:
        declared = re.search(rf"\bmint_{name}\(([^)]*)\);", HEADER)[1]
        count = 0 if declared == "void" else declared.count(",") + 1
        assert len(getattr(_library.lib, f"mint_{name}").argtypes) == count, name


def test_the_wheel_has_the_makefiles_flags_and_the_headers_version():
    makefile = (ROOT / "Makefile").read_text().replace("\\\n", "")
    flags = re.findall(r" (-(?:f|std)\S+)", " ".join(re.findall(r"^COMPILE .=.*", makefile, re.M)))
    assert "-ffp-contract=off" in flags
    hook = (ROOT / "python/build_library.py").read_text()
    assert [flag for flag in flags if f'"{flag}"' not in hook] == []
    assert f'MINT_VERSION "{mintgraph.__version__}"' in HEADER


def test_numpy_is_the_only_requirement():
    optional = ["pandas", "scipy", "networkx", "igraph", "matplotlib", "typing_extensions"]
    script = f"import sys; sys.modules.update(dict.fromkeys({optional}))\n"
    script += (ROOT / "examples/solve.py").read_text() + "result.report()"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "Remove 1 of 5 nodes: 'eve'" in done.stdout
    assert done.stderr.endswith("ImportError: this needs pandas: pip install pandas\n")


@pytest.fixture(scope="module")
def endless():
    """The largest independent set of a random graph, which no search here will prove."""
    edges = np.random.default_rng(0).integers(600, size=(15000, 2))
    problem = mintgraph.Problem(edges, np.full(600, 0.5), jobs=1)
    return lambda **options: problem.solve((2, 0, 9), time_limit=100, **options)


def test_progress_can_stop_a_search(endless):
    seen = []

    def progress(stage, seconds, limit):
        seen.append((stage, seconds > 0, limit, threading.current_thread()))
        return len(seen) < 2

    result = endless(progress=progress)
    assert seen[:2] == [("solving", True, 100, threading.current_thread())] * 2
    assert result.cut_short
    assert 0 < result.lower_bound < result.loss
    assert "Not proved" in repr(result)


def test_progress_on_standard_error_is_wiped(endless, monkeypatch):
    written = []

    class Terminal:
        def write(self, text):
            written.append(text)
            if "solving" in text:
                raise KeyboardInterrupt

        def flush(self):
            pass

    monkeypatch.setattr(sys, "stderr", Terminal())
    with pytest.raises(KeyboardInterrupt):
        endless(progress=True)
    assert re.fullmatch(r"\rsolving: [\d.]+ s of at most 100 s\r +\r", "".join(written))


@pytest.mark.parametrize(
    ("error", "options"),
    [(KeyboardInterrupt, {}), (SystemExit, {"method": "sdp", "roundings": 10**9})],
    ids=["exact", "sdp"],
)
def test_a_signal_ends_a_search(endless, error, options):
    """The timer is Python code, which can only run if the search has released the GIL."""

    def handler(*_):
        raise error

    hook, old = sys.unraisablehook, signal.signal(signal.SIGINT, handler)
    started = time.monotonic()
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    try:
        with pytest.raises(error):
            endless(**options)
    finally:
        signal.signal(signal.SIGINT, old)
    assert time.monotonic() - started < 90, "the search ran to its limit"
    assert sys.unraisablehook is hook


def test_progress_may_raise_in_any_thread(endless):
    with ThreadPoolExecutor(1) as pool, pytest.raises(ZeroDivisionError):
        pool.submit(endless, progress=lambda *_: 1 / 0).result()


def test_threads_share_a_problem():
    problem = mintgraph.Problem(*random_problem(1, 30, 80)[:2])

    def solve(budget):
        return problem.solve(ALPHA, max_removed=budget).removed

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, range(12))) == list(map(solve, range(12)))


def test_every_object_of_the_library_is_freed_without_the_collector():
    def alive():
        return sum(type(x) is _library.Handle for x in gc.get_objects())

    pairs, p, _, _ = random_problem(1)
    gc.collect()
    before = alive()
    gc.disable()
    try:
        result = mintgraph.solve(pairs, p, ALPHA, progress=True)
        result.stability()
        mintgraph.tradeoff(pairs, p, ALPHA)
        mintgraph.regions(pairs, p)
        assert alive() == before + 1  # the result's instance
    finally:
        gc.enable()
