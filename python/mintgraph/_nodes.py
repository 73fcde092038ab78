"""The caller's ids for libmint's node numbers, and values that are given per node."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._values import as_array, as_column, as_floats, is_a, is_series, objects

Ids = NDArray[Any]


def id_at(ids: Ids, position: Any) -> Any:
    """One id, as the Python object that the caller would write."""
    return ids[position : position + 1].tolist()[0]


def is_numbering(ids: Ids) -> bool:
    """Whether the ids are 0, 1, 2, ... in this order."""
    if ids.dtype.kind in "iu":
        return bool((ids == np.arange(len(ids))).all())
    return all(isinstance(x, (int, np.integer)) and x == k for k, x in enumerate(ids))


def is_shuffled_numbering(ids: Ids) -> bool:
    """Whether entry k of an array could be meant for node k, or for another node that is k-th."""
    return not is_numbering(ids) and set(ids.tolist()) == set(range(len(ids)))


def split_keyed(values: Any, what: str) -> tuple[Ids | None, NDArray[Any]]:
    """The ids and the values of a Series or a mapping. An array has no ids."""
    if is_a(values, "pandas", "DataFrame"):
        if values.shape[1] != 1:
            raise TypeError(f"{what} is a DataFrame; give a Series: .set_index(ids)[column]")
        values = values.iloc[:, 0]
    if is_series(values):
        return np.array(as_array(values.index, what)), as_array(values, what)
    if isinstance(values, Mapping):
        return objects(values.keys()), objects(values.values())
    return None, as_column(values, what)


class Nodes:
    """Distinct ids. Node k of the library is ids[k]."""

    def __init__(self, ids: Ids, what: str, graph_order: Ids | None = None) -> None:
        self.ids = ids
        self.graph_order = graph_order  # of the graph's own list of nodes, if it has one
        self.numbered = is_numbering(ids)
        if not self.numbered and len(self._index) < len(ids):
            repeated = next(x for k, x in enumerate(ids.tolist()) if self._index[x] != k)
            raise ValueError(f"{what} has the id {repeated!r} more than once")

    def __len__(self) -> int:
        return len(self.ids)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_index"}

    @cached_property
    def _index(self) -> dict[Any, int]:
        return dict(zip(self.ids.tolist(), range(len(self)), strict=True))

    def find(self, ids: Ids) -> NDArray[np.intc]:
        """The number of each id, or -1."""
        if ids.dtype.kind in "iu" and len(ids):
            if self.numbered and ids.min() >= 0 and ids.max() < len(self):
                return ids.astype(np.intc)
            # pandas is several times faster than a dict, but compares mixed types as floats.
            pandas = sys.modules.get("pandas")
            if pandas and all(np.can_cast(x.dtype, np.int64) for x in (ids, self.ids)):
                known = pandas.Index(self.ids.astype(np.int64))
                return np.asarray(known.get_indexer(ids.astype(np.int64, copy=False)), np.intc)
        try:
            return np.fromiter(map(self._index.get, ids.tolist(), repeat(-1)), np.intc, len(ids))
        except TypeError:
            odd = next((x for x in ids.tolist() if not isinstance(x, Hashable)), id_at(ids, 0))
            raise TypeError(f"{odd!r:.80} cannot be a node's id") from None

    def numbers(self, ids: Ids, what: str) -> NDArray[np.intc]:
        """The number of each id, all of which must be known."""
        found = self.find(ids)
        if len(found) and found.min() < 0:
            known = f"0 to {len(self) - 1}" if self.numbered else f"such as {id_at(self.ids, 0)!r}"
            raise ValueError(
                f"the node {id_at(ids, found.argmin())!r} of {what} has no score; the scores' ids "
                f"are {known}. A Series or a mapping gives scores by id, and an array by position."
            )
        return found

    def _check_array(self, array: NDArray[Any], what: str) -> None:
        if len(array) != len(self):
            raise ValueError(f"{what} has {len(array)} entries, for {len(self)} nodes")
        order = self.graph_order
        if order is not None and order is not self.ids and order.tolist() != self.ids.tolist():
            doubt = "the graph and the scores list the nodes in different orders"
        elif not self.numbered and is_shuffled_numbering(self.ids):
            doubt = "its entry k could be for node k, or for the node of the k-th score"
        else:
            return
        raise ValueError(f"{what} is an array, and {doubt}; give a Series or a mapping, by id")

    def floats(self, values: Any, what: str) -> NDArray[np.float64]:
        """A number for each node, or NaN. Values for ids that are no nodes are left out."""
        ids, array = split_keyed(values, what)
        if ids is None:
            self._check_array(array, what)
            return as_floats(array, lambda k: f"{what} of node {id_at(self.ids, k)!r}")
        given = as_floats(array, lambda k: f"{what} of node {id_at(ids, k)!r}")
        return np.append(given, np.nan)[Nodes(ids, what).find(self.ids)]

    def subset(self, nodes: Any, what: str) -> NDArray[np.intc]:
        """The numbers of some nodes, which are given as ids or as a boolean mask."""
        if isinstance(nodes, (str, bytes)) or not isinstance(nodes, Iterable):
            raise TypeError(f"{what} must be a list of ids or a mask; for one id give [{nodes!r}]")
        if not (hasattr(nodes, "__array__") or isinstance(nodes, Mapping)):
            nodes = list(nodes)
        keys, values = split_keyed(nodes, what)
        if values.dtype.kind == "b" or (
            len(values) and all(isinstance(value, (bool, np.bool_)) for value in values)
        ):
            if keys is not None:
                return self.numbers(keys[values.astype(bool)], what)
            self._check_array(values, what)
            return np.flatnonzero(values).astype(np.intc)
        if isinstance(nodes, Mapping):
            raise TypeError(f"{what} is a mapping, so its values must be True or False")
        if len(values) > 2 and set(values.tolist()) <= {0, 1}:
            raise ValueError(
                f"{what} has only 0 and 1, which could be ids or a mask; give a mask as booleans, "
                "with .astype(bool), or each id once"
            )
        return self.numbers(values, what)
