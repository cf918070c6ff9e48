"""A network as solve() was given it, and the way between the caller's nodes and the library's numbers."""
import os
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from math import nan
from typing import Any

from . import _core
from ._errors import InputError
from ._options import is_path, number_text, scalar

# The keywords that may hold a planning term for each node or edge, with its role.
ROLE_OF_KEYWORD = {"prizes": "prize", "opening": "opening", "supply": "supply", "feeders": "feeders",
                   "trench": "trench", "built": "built"}


def is_mapping(value: object) -> bool:
    """True also for a pandas series."""
    return hasattr(value, "items")


def term_number(role: str, value: Any) -> float:
    try:
        return nan if value is None or value == "" else float(number_text(value))
    except (TypeError, ValueError):
        raise InputError(f"the role {role!r} must hold numbers, not {value!r}") from None


def _demand_texts(demands: Any) -> list[tuple[Any, str]]:
    if is_mapping(demands):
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
        """Takes out of the keywords the roles that the network itself holds. The rest are for files."""
        given = options.get("columns")
        columns = dict(given) if isinstance(given, Mapping) else {}
        for keyword, role in ROLE_OF_KEYWORD.items():
            value = options.get(keyword)
            if keyword in ("prizes", "built") or is_mapping(value) or getattr(value, "ndim", 0) > 0:
                if options.pop(keyword, None) is not None and columns.setdefault(role, value) is not value:
                    raise InputError(f"give {keyword} or the role {role!r} of columns, not both")
        self.columns = {role: source for role, source in columns.items() if self._holds(role, source, options)}
        rest = {role: source for role, source in columns.items() if role not in self.columns}
        options["columns"] = rest if isinstance(given, Mapping) else [given, rest]

    @abstractmethod
    def _holds(self, role: str, source: Any, options: Mapping[str, Any]) -> bool:
        """Whether the role's numbers are in memory, and not in a file's column."""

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

    def _holds(self, role: str, source: Any, options: Mapping[str, Any]) -> bool:
        if is_mapping(source):
            raise InputError(f"with a network in a file, the role {role!r} must be the title of a column")
        return False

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
    def _holds(self, role: str, source: Any, options: Mapping[str, Any]) -> bool:
        if role not in _core.Input.edge_roles() + _core.Input.node_roles():
            return False
        if not isinstance(source, (str, int)) or role == "rate":
            return True
        if role in _core.Input.edge_roles():
            return options.get("existing") is None or self._has_attribute(role, source)
        has_sinks, has_terminals = is_path(options.get("sinks")), options.get("terminals") not in (None, "all")
        if role == "demand":
            return not has_sinks and not has_terminals
        if role == "prize":
            return not has_terminals
        return not has_sinks and (not has_terminals or self._has_attribute(role, source))

    def _has_attribute(self, role: str, name: Hashable) -> bool:
        return False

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

    def _node_column(self, role: str, by_node: Any, count: int) -> list[float]:
        numbers = [nan] * count
        for node, value in by_node.items():
            numbers[self._number(node, f"{role}'s node")] = term_number(role, value)
        return numbers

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
        columns = {role: self._node_column(role, source, data.node_count)
                   if is_mapping(source) and role in _core.Input.node_roles() else self._column(role, source)
                   for role, source in self.columns.items()}
        self.source = _core.Input.take(data, columns, request)
