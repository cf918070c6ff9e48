"""A network as solve() was given it, and the way between the caller's nodes and the library's numbers."""
import os
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _core
from ._errors import InputError
from ._options import is_path, number_text, scalar


def _demand_texts(demands: Any) -> list[tuple[Any, str]]:
    if hasattr(demands, "items"):
        return [(node, number_text(demand)) for node, demand in demands.items()]
    if is_path(demands) or not isinstance(demands, Iterable):
        raise InputError("demands must be a mapping or a list of terminals, unless the nodes have attributes")
    return [(node, "1") for node in (demands.tolist() if hasattr(demands, "tolist") else demands)]


def _is_several(sink: object) -> bool:
    return isinstance(sink, Iterable) and not isinstance(sink, (str, bytes))


class Network(ABC):
    """load() comes first."""

    source: _core.Input

    def __init__(self, sink: Any, demands: Any) -> None:
        self._sink, self._demands = sink, demands
        self.notes: list[str] = []
        self.columns: dict[str, Any] = {}

    def take_columns(self, options: dict[str, Any]) -> None:
        """Takes out of the keyword `columns` the roles that the network itself holds. The rest are for files."""

    @abstractmethod
    def load(self, request: _core.Request) -> None:
        """Hands the network to the library."""

    def node(self, number: int) -> Hashable:
        """The caller's node. One that the library has made, or read from a file, is its name."""
        return self.source.name(number)

    def node_attributes(self, node: Hashable) -> Mapping[str, Any]:
        return {}

    def graph_attributes(self) -> Mapping[str, Any]:
        return {}

    def edge_attributes(self, u: Hashable, v: Hashable) -> Mapping[str, Any]:
        return {}


class FileNetwork(Network):
    def __init__(self, path: Any, sink: Any, demands: Any, weight: Any) -> None:
        super().__init__(sink, demands)
        self._path, self._weight = os.fsencode(path), weight

    def load(self, request: _core.Request) -> None:
        if self._weight is not None:
            request.set("weight", str(self._weight))
        if self._sink is not None:
            for sink in self._sink if _is_several(self._sink) else [self._sink]:
                request.set("sink", str(sink))
        self.source = _core.Input.read(self._path, request)
        if self._demands is not None:
            terminals = [(self.source.node(str(node)), text) for node, text in _demand_texts(self._demands)]
            self.source = self.source.with_terminals(terminals)


class MemoryNetwork(Network):
    def take_columns(self, options: dict[str, Any]) -> None:
        columns = options.get("columns")
        if not isinstance(columns, Mapping):
            return
        has_tables = is_path(options.get("sinks")) or options.get("terminals") not in (None, "all")
        roles = _core.Input.edge_roles() + ([] if has_tables else _core.Input.node_roles())
        self.columns = {role: source for role, source in columns.items() if role in roles}
        options["columns"] = {role: source for role, source in columns.items() if role not in roles}

    @abstractmethod
    def _describe(self, data: _core.GraphData) -> None:
        """Gives the nodes and edges."""

    @abstractmethod
    def _column(self, role: str, source: Any) -> list[float]:
        """A number for each edge or for each node, with NaN where there is none."""

    @abstractmethod
    def _find(self, node: Any) -> int | None:
        """The node's number, if it is a node."""

    def _number(self, node: Any, role: str) -> int:
        number = self._find(scalar(node))
        if number is None:
            raise InputError(f"the {role} {node!r} is not a node of the graph")
        return number

    def load(self, request: _core.Request) -> None:
        data = _core.GraphData()
        self._describe(data)
        if self._sink is not None:
            # A tuple may be one node, as in a grid.
            several = self._find(self._sink) is None and _is_several(self._sink)
            if isinstance(self._sink, tuple) and all(self._find(part) is None for part in self._sink):
                several = False
            data.sinks = [self._number(sink, "sink") for sink in (self._sink if several else [self._sink])]
            if not data.sinks:
                raise InputError("sink lists no node")
        if self._demands is not None:
            data.terminals = [(self._number(node, "terminal"), text) for node, text in _demand_texts(self._demands)]
        columns = {role: self._column(role, source) for role, source in self.columns.items()}
        self.source = _core.Input.take(data, columns, request)
