"""Checked numbers and arrays from whatever the caller has. Nothing here imports an optional
package to recognise its objects: whoever has such an object has imported it already."""

from __future__ import annotations

import importlib
import math
import sys
from collections.abc import Callable, Collection, Mapping, Sequence
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pandas as pd


def is_a(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def optional(module: str) -> Any:
    """Imports a module that the package does not require."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"this needs {package}: pip install {package}") from error


def frame(columns: Mapping[str, object]) -> pd.DataFrame:
    return cast("pd.DataFrame", optional("pandas").DataFrame(columns))


def objects(values: Collection[Any]) -> NDArray[Any]:
    """An array of the very objects. np.array would unpack tuples, and turn [1, "a"] into text."""
    first = next(iter(values), None)
    if is_a(first, "torch", "Tensor"):  # as from list(tensor); a tensor is no key
        values = [value.tolist() for value in values]
    return np.fromiter(values, object, len(values))


def as_array(values: Any, what: str) -> NDArray[Any]:
    """An array, tensor, column or list as an array, which may share the caller's memory."""
    if type(values) is np.ndarray:
        return values
    if is_a(values, "torch", "Tensor"):
        if values.device.type != "cpu":
            raise TypeError(f"{what} is a tensor on {values.device}; move it with .cpu()")
        if values.layout != sys.modules["torch"].strided:
            raise TypeError(f"{what} is a sparse tensor; give an edge_index, or a SciPy matrix")
        values = values.detach()
        return np.asarray(values.double() if values.is_floating_point() else values)
    if is_series(values) or is_a(values, "pandas", "Index"):
        plain = isinstance(values.dtype, np.dtype) and values.dtype.kind in "biuf"
        return np.asarray(values) if plain else objects(values.tolist())
    if is_a(values, "numpy.ma", "MaskedArray") and np.ma.is_masked(values):
        raise ValueError(f"{what} has masked entries; fill or drop them")
    if hasattr(values, "__array__"):
        return np.asarray(values)
    if isinstance(values, Sequence) and not isinstance(values, (str, bytes)):
        return objects(values)
    raise TypeError(f"{what} cannot be of type {type(values).__name__}")


def as_column(values: Any, what: str) -> NDArray[Any]:
    array = as_array(values, what)
    if array.ndim == 2 and array.shape[1] == 1:
        return array[:, 0]
    if array.ndim != 1:
        advice = "; give the one for the malicious class, such as [:, 1]" * (what == "scores")
        raise ValueError(f"{what} has the shape {array.shape}, and must be one column{advice}")
    return array


def as_floats(values: NDArray[Any], describe: Callable[[int], str]) -> NDArray[np.float64]:
    """A contiguous copy, with NaN for a missing value. `describe` names an entry."""
    if values.dtype.kind in "biuf":
        return values.astype(np.float64)
    missing = getattr(sys.modules.get("pandas"), "NA", None)
    floats = np.empty(len(values))
    for k, value in enumerate(values):
        try:
            if isinstance(value, (str, bytes, complex, np.datetime64, np.timedelta64)):
                raise TypeError
            floats[k] = math.nan if value is None or value is missing else float(value)
        except (TypeError, ValueError, OverflowError):
            raise TypeError(f"{describe(k)} is {value!r}, which is not a number") from None
    return floats


def real(value: Any, what: str) -> float:
    if isinstance(value, bool) or not isinstance(value, (float, int, Real)):
        raise TypeError(f"{what} must be a number, not {value!r}")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{what} is too large") from None


def whole(value: Any, what: str, low: int = 0, high: int = 2**31 - 1) -> int:
    """ctypes would wrap a number that does not fit its type."""
    if isinstance(value, bool) or not isinstance(value, (int, Integral)):
        raise TypeError(f"{what} must be a whole number, not {value!r}")
    if not low <= int(value) <= high:
        raise ValueError(f"{what} is {value}; it must be from {low} to {high}")
    return int(value)


def flag(value: Any, what: str) -> bool | None:
    if value is not None and not isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{what} must be True or False, not {value!r}")
    return None if value is None else bool(value)


def choice(value: object, what: str, names: Sequence[str]) -> int:
    if not isinstance(value, str) or value not in names:
        raise ValueError(f"{what} is {value!r}; it must be one of {', '.join(map(repr, names))}")
    return names.index(value)


def or_none(value: float) -> float | None:
    return None if math.isnan(value) else value


def check_keywords(given: Collection[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            raise TypeError(f"unexpected keyword {name!r}; there are {', '.join(sorted(known))}")
