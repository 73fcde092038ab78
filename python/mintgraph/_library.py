"""include/mint.h, as ctypes sees it. ctypes releases the GIL during every call."""

from __future__ import annotations

import ctypes
import itertools
import os
import re
from collections.abc import Callable
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray


def _struct(name: str, /, **fields: Any) -> Any:
    return type(name, (ctypes.Structure,), {"_fields_": list(fields.items())})


def _each(kind: Any, names: str) -> dict[str, Any]:
    return dict.fromkeys(names.split(), kind)


Alpha = c_double * 3
NameFunction = ctypes.CFUNCTYPE(c_void_p, c_void_p, c_int)
ProgressFunction = ctypes.CFUNCTYPE(c_bool, c_void_p, c_char_p, c_double, c_double)

# The names of the enums' values, in their order.
BEYOND = ("nothing", "change", "fractional", "unsearched")
LESS_CUTS = ("undirected", "forward")
MERGES = ("equal", "sum", "max")
REGION_KINDS = ("fractional", "integral", "unresolved")  # the last is -1
RULES = ("nothing", "everything", "above_half", "top_scores", "top_score_degree", "greedy")
STABILITIES = ("proved", "unproved", "stopped")

Error = _struct("mint_error", message=ctypes.c_char * 1024)
Network = _struct(
    "mint_network",
    nodes=c_size_t,
    **_each(c_void_p, "p cost item"),
    edges=c_size_t,
    **_each(c_void_p, "from to weight covariance"),
    directed=c_bool,
    **_each(c_int, "merge threads"),
    name=NameFunction,
    context=c_void_p,
)
Size = _struct("mint_size", **_each(c_int, "nodes items edges loops repeats"))
Review = _struct(
    "mint_review",
    removed=c_int,
    expected_precision=c_double,
    probably_benign=c_int,
    lowest_score=c_double,
    **_each(c_bool, "too_many too_few"),
)
Reason = _struct(
    "mint_reason",
    **_each(c_int, "node degree rank forced"),
    **_each(c_double, "flip_change flip_l1 flip_l2 flip_l3 swap_change"),
    swap_with=c_int,
    because_of=c_int * 3,
)
Loss = _struct("mint_loss", **_each(c_double, "l1 l2 l3 total"))
Realised = _struct(
    "mint_realised",
    **_each(Loss, "loss expected"),
    **_each(c_int, "nodes edges malicious removed caught"),
    **_each(c_double, "precision recall"),
)
ScoreCheck = _struct(
    "mint_score_check",
    **_each(c_int, "nodes malicious"),
    **_each(c_double, "mean_score auc"),
    **_each(c_bool, "reversed miscalibrated made_from_labels"),
)
Outcome = _struct(
    "mint_outcome", removed=c_int, expected_precision=c_double, loss=Loss, realised=Realised
)
TradeoffRow = _struct(
    "mint_tradeoff_row",
    max_removed=c_int,
    **_each(c_bool, "optimal greedy_ties"),
    **_each(c_double, "lower_bound gap"),
    curve=Outcome * 4,
)
Tradeoff = _struct(
    "mint_tradeoff",
    rows=c_int,
    row=c_void_p,
    removed=POINTER(c_void_p),
    **_each(c_int, "half_saved optimum_removes"),
    **_each(c_bool, "optimum_is_proved was_cut_short"),
)
WeightLimit = _struct("mint_weight_limit", weight=c_double, beyond=c_int)
Stability = _struct("mint_stability", status=c_int, **_each(WeightLimit * 3, "low high"))
Region = _struct(
    "mint_region",
    kind=c_int,
    area=c_double,
    loss=Loss,
    removed=c_double,
    **_each(c_int, "first corners"),
)
Regions = _struct(
    "mint_regions", **_each(c_int, "regions corners"), **_each(c_void_p, "region corner")
)

# The settings that are one number, and its type.
SETTINGS: dict[str, Any] = {
    **_each(c_int, "method less_cut perturbations roundings threads"),
    **_each(c_double, "time_limit threshold rho epsilon min_score"),
    "seed": c_uint64,
    "max_removed": c_size_t,
}

_P = c_void_p
# Functions that return a status, and their parameters but the last, which is the error.
_FALLIBLE: dict[str, list[Any]] = {
    "instance_build": [_P, _P],
    "alpha_parse": [c_char_p, _P],
    "settings_new": [_P],
    **{f"settings_set_{name}": [_P, kind] for name, kind in SETTINGS.items()},
    **_each([_P, c_size_t, _P], "settings_set_keep settings_set_remove"),
    "settings_set_progress": [_P, ProgressFunction, _P],
    "check_scores": [_P] * 3,
    "regions_new": [_P] * 3,
    **_each([_P] * 4, "solve evaluate review_decision"),
    **_each([_P] * 5, "realise find_stability"),
    "apply_rule": [_P, _P, _P, c_int, _P],
    "explain": [_P, _P, _P, _P, c_size_t, _P],
    "tradeoff_new": [_P, _P, _P, c_int, _P, _P],
}
# The others: the result, and then the parameters.
_INFALLIBLE: dict[str, list[Any]] = {
    "version": [c_char_p],
    "method_name": [c_char_p, c_int],
    "instance_size": [Size, _P],
    "instance_percent": [c_size_t, _P, c_double],
    "settings_set_stop": [None, _P, c_bool],
    "solution_removed": [_P, _P],
    **{f"solution_{x}": [c_double, _P] for x in ("loss", "l1", "l2", "l3")},
    **{f"solution_{x}": [c_double, _P] for x in ("lower_bound", "gap", "statistic")},
    **_each([c_bool, _P], "solution_is_optimal solution_is_integral"),
    **_each([c_bool, _P], "solution_was_cut_short solution_has_converged"),
    **_each([None, _P], "instance_free settings_free solution_free tradeoff_free regions_free"),
}


def _load() -> ctypes.CDLL:
    path = os.environ.get("MINT_LIBRARY") or str(Path(__file__).with_name("libmint.so"))
    signatures = {name: [c_int, *types, _P] for name, types in _FALLIBLE.items()} | _INFALLIBLE
    try:
        library = ctypes.CDLL(path)
        for name, (result, *parameters) in signatures.items():
            function = getattr(library, f"mint_{name}")
            function.restype, function.argtypes = result, parameters
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"mintgraph cannot use libmint ({error}). Install the package with `pip install .`, or "
            "set MINT_LIBRARY to the libmint.so of the same release."
        ) from None
    return library


lib = _load()
METHODS = tuple(
    name.decode() for name in itertools.takewhile(bool, map(lib.mint_method_name, range(100)))
)
_EXCEPTIONS = {2: ValueError, 3: MemoryError, 5: TimeoutError}


def call(function: Callable[..., int], *arguments: object) -> None:
    """Calls a function that returns a status, and raises its failure."""
    error = Error()
    status = function(*arguments, ctypes.byref(error))
    if status:
        # A message marks each setting that it names: see SETTING in core/error.h.
        message = error.message.decode(errors="replace")
        message = re.sub("\x1f([a-z-]+)", lambda name: name[1].replace("-", "_"), message)
        raise _EXCEPTIONS.get(status, RuntimeError)(message)


def filled(struct: Any, function: Callable[..., int], *arguments: object) -> Any:
    """Calls a function whose last parameter before the error is a struct to fill."""
    value = struct()
    call(function, *arguments, ctypes.byref(value))
    return value


class Handle(c_void_p):
    """A pointer to an object of the library, which is freed when Python lets go of it."""

    free: Callable[[Handle], None]

    def __del__(self) -> None:
        self.free(self)


def made(free: Callable[[Handle], None], make: Callable[..., int], *arguments: object) -> Handle:
    """Calls a function whose last parameter before the error receives a new object."""
    handle = Handle()
    handle.free = free
    call(make, *arguments, ctypes.byref(handle))
    return handle


def address(array: NDArray[Any] | None) -> int | None:
    """Where a contiguous array starts. The caller keeps the array alive."""
    return None if array is None else array.ctypes.data


def copied(start: int | None, kind: Any, count: int) -> NDArray[Any]:
    """A copy of `count` values of a ctypes type from the library's memory."""
    array = np.empty(count, kind)
    if start:
        ctypes.memmove(array.ctypes.data, start, array.nbytes)
    return array
