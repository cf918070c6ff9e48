"""Arrays of edges as networks. Only this module needs NumPy."""
from collections.abc import Hashable
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError
from ._networks import MemoryNetwork

# Node ids up to this many times the edges are used as they are. Larger ones, like OpenStreetMap's, are renumbered.
DENSE_IDS_AN_EDGE = 4


def _are_ids(ends: Any) -> bool:
    if ends.dtype.kind != "f":
        return int(ends.max()) < 2**63
    return bool(np.all(ends == np.floor(ends)) and abs(ends).max() < 2.0 ** (np.finfo(ends.dtype).nmant + 1))


def _has_mask(values: Any) -> bool:
    return isinstance(values, np.ma.MaskedArray)


def _numbers(values: Any) -> Any:
    """As floats. What a masked array hides is missing, as NaN is."""
    numbers: Any = np.asanyarray(values).astype(np.float64, copy=False)
    return numbers.filled(np.nan) if _has_mask(numbers) else numbers


class ArrayNetwork(MemoryNetwork):
    """Edges as rows of (u, v, weight), as rows of (u, v) beside an array of weights, or as a tuple of three columns."""

    def __init__(self, edges: Any, sink: Any, demands: Any, weight: Any) -> None:
        super().__init__(sink, demands)
        self._edges, self._weight = edges, weight
        self._count = 0
        self._ids: list[int] = []  # Empty where the nodes are their own numbers.
        self._numbers: dict[int, int] = {}

    def _find(self, node: Any) -> int | None:
        try:
            number = int(node)
        except (TypeError, ValueError, OverflowError):
            return None
        if number != node:
            return None
        if self._ids:
            return self._numbers.get(number)
        return number if 0 <= number < self._count else None

    def node(self, number: int) -> Hashable:
        if not self._ids:
            return number
        return self._ids[number] if number < len(self._ids) else super().node(number)

    def _columns(self) -> list[Any]:
        wanted = "the network must be a NetworkX graph, a path, or an array of edges with the columns u, v and weight"
        try:
            # A tuple of tuples is rows, as any other list of edges is.
            by_column = isinstance(self._edges, tuple) and all(isinstance(part, np.ndarray) for part in self._edges)
            columns = list(self._edges) if by_column else self._split_rows()
            if self._weight is not None:
                columns.append(np.asarray(_numbers(self._weight)))
        except (TypeError, ValueError) as error:
            raise InputError(wanted) from error
        if len(columns) != 3 or any(c.shape != (columns[0].size,) or c.dtype.kind not in "iuf" for c in columns):
            raise InputError(wanted)
        if columns[0].size == 0:
            raise InputError("the network has no edges")
        if any(map(np.ma.is_masked, columns[:2])):
            raise InputError("in an array of edges, a node is masked; leave out its row")
        if not all(map(_are_ids, columns[:2])):
            raise InputError("in an array of edges, the nodes must be whole numbers that its type holds exactly")
        return [np.asarray(columns[0]), np.asarray(columns[1]), _numbers(columns[2])]

    def _column(self, role: str, source: Any) -> list[float]:
        if role not in _core.Input.edge_roles():
            raise InputError(f"an array of edges has no attributes of nodes to take the role {role!r} from")
        try:
            return [float(number) for number in _numbers(source)]
        except (TypeError, ValueError) as error:
            raise InputError(f"the role {role!r} needs an array with a number for each edge") from error

    def _split_rows(self) -> list[Any]:
        if isinstance(self._edges, (list, tuple)):  # Column by column, so that whole ids are not made floats.
            return [np.asarray(column) for column in zip(*self._edges, strict=True)]
        return list((self._edges if _has_mask(self._edges) else np.asarray(self._edges)).T)

    def _describe(self, data: _core.GraphData) -> None:
        tails, heads, weights = self._columns()
        self._count = int(max(tails.max(), heads.max())) + 1
        if min(tails.min(), heads.min()) < 0 or self._count > DENSE_IDS_AN_EDGE * len(tails):
            ends = np.concatenate([tails.astype(np.int64), heads.astype(np.int64)])
            ids, numbers = np.unique(ends, return_inverse=True)
            tails, heads = np.split(numbers, 2)
            self._ids, self._count = ids.tolist(), len(ids)
            self._numbers = {node: number for number, node in enumerate(self._ids)}
            data.names = list(map(str, self._ids))
        data.node_count = self._count
        data.set_edges(np.ascontiguousarray(tails, dtype=np.intc), np.ascontiguousarray(heads, dtype=np.intc),
                       np.ascontiguousarray(weights, dtype=np.float64))
