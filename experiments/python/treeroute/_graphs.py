"""NetworkX graphs as networks."""
import re
from array import array
from collections.abc import Hashable, Mapping
from math import isnan, nan
from numbers import Real
from typing import Any

from . import _core
from ._errors import InputError
from ._networks import MemoryNetwork, is_mapping, term_number
from ._options import number_text

WEIGHT_NAMES = ("weight", "cost", "length")


def _names(nodes: list[Hashable]) -> list[str]:
    """Distinct names for messages and files, though 1 and "1" may both be nodes."""
    for spelling in ("{!s}", "{!r}"):
        names = [spelling.format(node).encode(errors="backslashreplace").decode() for node in nodes]
        if len(set(names)) == len(names):
            return names
    return [f"{name} #{number}" for number, name in enumerate(names)]


class GraphNetwork(MemoryNetwork):
    """A NetworkX graph of any of the four classes."""

    def __init__(self, graph: Any, sink: Any, demands: Any, weight: Any) -> None:
        if isinstance(demands, str):
            demands = self._demands_named(graph, demands)
        super().__init__(sink, demands)
        self._graph = graph
        self._nodes: list[Hashable] = list(graph)
        self._numbers = {node: number for number, node in enumerate(self._nodes)}
        self._weight = weight

    @staticmethod
    def _demands_named(graph: Any, attribute: str) -> dict[Hashable, Any]:
        given = {node: value for node, value in graph.nodes(data=attribute) if value is not None}
        if not given:
            raise InputError(f"no node has the attribute {attribute!r}")
        # Tables mark the nodes that are no terminals with 0 or NaN, and GraphML may give them as text.
        return {node: value for node, value in given.items() if not _is_nothing(value)}

    def _find(self, node: Any) -> int | None:
        try:
            return self._numbers.get(node)
        except TypeError:
            return None

    def node(self, number: int) -> Hashable:
        return self._nodes[number] if number < len(self._nodes) else super().node(number)

    def node_attributes(self, node: Hashable) -> Mapping[str, Any]:
        return dict(self._graph.nodes.get(node, {}))

    def graph_attributes(self) -> Mapping[str, Any]:
        return dict(self._graph.graph)

    def edge_attributes(self, u: Hashable, v: Hashable) -> Mapping[str, Any]:
        """Those of the cheapest edge between the two nodes, in either direction."""
        found: list[tuple[float, Mapping[str, Any]]] = []
        for tail, head in ((u, v), (v, u)):
            if self._graph.has_edge(tail, head):
                between = self._graph[tail][head]
                for attributes in between.values() if self._graph.is_multigraph() else [between]:
                    found.append((self._weight_of(tail, head, attributes), attributes))
        return min(found, key=lambda edge: (isnan(edge[0]), edge[0]))[1] if found else {}

    def _weight_of(self, u: Hashable, v: Hashable, attributes: Mapping[str, Any]) -> float:
        value = self._weight(u, v, attributes) if callable(self._weight) else attributes.get(self._weight)
        try:
            return nan if value is None else float(value)
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"the weight of edge {u!r} to {v!r} is {value!r}, not a number") from None

    def _values(self, role: str, name: Any) -> list[Any]:
        rows = self._graph.edges if role in _core.Input.edge_roles() else self._graph.nodes
        return [attributes.get(name) for *_, attributes in rows(data=True)] if isinstance(name, Hashable) else []

    def _has_attribute(self, role: str, name: Hashable) -> bool:
        return any(value is not None for value in self._values(role, name))

    def _edge_column(self, role: str, by_edge: Any) -> list[float]:
        """An edge is (u, v), in either direction, or in a multigraph (u, v, key)."""
        positions: dict[Any, list[int]] = {}
        for position, edge in enumerate(self._graph.edges):
            for name in {edge[:2], edge}:
                positions.setdefault(name, []).append(position)
        numbers = [nan] * self._graph.number_of_edges()
        for edge, value in by_edge.items():
            back = (*edge[1::-1], *edge[2:]) if isinstance(edge, tuple) else None
            found = positions.get(edge) or positions.get(back)
            if not found:
                raise InputError(f"the role {role!r} has a number for {edge!r}, which is not an edge of the graph")
            if role == "built" and len(found) > 1:
                raise InputError(f"{edge!r} stands for several edges; give the built capacity for (u, v, key)")
            # A price holds for both directions of a street, but a capacity must not count twice.
            for position in found + (positions.get(back, []) if role != "built" and back not in by_edge else []):
                numbers[position] = term_number(role, value)
        return numbers

    def _column(self, role: str, source: Any) -> list[float]:
        if is_mapping(source):
            return self._edge_column(role, source)
        values = self._values(role, source)
        if all(value is None for value in values):
            owner = "edge" if role in _core.Input.edge_roles() else "node"
            raise InputError(f"no {owner} has the attribute {source!r}")
        try:
            return [nan if value is None or value == "" else float(number_text(value)) for value in values]
        except ValueError as error:
            raise InputError(f"the attribute {source!r} must hold numbers: {error}") from None

    def _choose_weight(self, placed: bool) -> None:
        """With no attribute to go by, the library measures the edges of a graph that has coordinates."""
        if callable(self._weight) or self._graph.number_of_edges() == 0:
            return
        names = {name: value for *_, attributes in self._graph.edges(data=True) for name, value in attributes.items()}
        others = f"; they have {', '.join(map(repr, names))}" if names else ""
        if self._weight is not None:
            if self._weight not in names:
                raise InputError(f"no edge has the attribute {self._weight!r}{others}")
            return
        self._weight = next((name for name in WEIGHT_NAMES if name in names), None)
        if self._weight is not None:
            if self._weight != "weight":
                self.notes.append(f"the weights are the attribute {self._weight!r}")
        elif any(isinstance(value, Real) for value in names.values()):
            raise InputError(f"say with weight= which attribute of the edges is their cost{others}")
        elif not placed:
            self._weight = lambda *_: 1
            self.notes.append("the edges have no weights, so each costs 1")

    def _place(self, data: _core.GraphData) -> bool:
        """Gives the coordinates, as OSMnx, NetworkX's generators or a table name them."""
        attributes = [attributes for _, attributes in self._graph.nodes(data=True)]
        for keys in (("x", "y"), ("lon", "lat"), ("Longitude", "Latitude"), ("pos",)):
            if any(keys[0] in node for node in attributes):
                data.places = [_place_in(node, keys) for node in attributes]
                crs = str(self._graph.graph.get("crs", "")).lower()
                data.geographic = keys[0].lower().startswith("lon") or bool(re.search("epsg:4326|crs84|longlat", crs))
                if code := re.fullmatch(r"epsg:(\d{1,6})", crs):
                    data.epsg = int(code[1])
                return True
        return False

    def _describe(self, data: _core.GraphData) -> None:
        data.node_count = len(self._nodes)
        data.names = _names(self._nodes)
        self._choose_weight(self._place(data))
        if self._graph.is_directed():
            self.notes.append("arcs are read as undirected edges; of several between two nodes, the cheapest is kept")
        tails, heads, weights = array("i"), array("i"), array("d")
        for u, v, attributes in self._graph.edges(data=True):
            tails.append(self._numbers[u])
            heads.append(self._numbers[v])
            weights.append(self._weight_of(u, v, attributes))
        data.set_edges(tails, heads, weights)


def _is_nothing(demand: Any) -> bool:
    try:
        return demand == "" or float(demand) == 0 or isnan(float(demand))
    except (TypeError, ValueError):
        return False


def _place_in(attributes: Mapping[str, Any], keys: tuple[str, ...]) -> tuple[float, float]:
    try:
        x, y = [attributes[key] for key in keys] if len(keys) == 2 else attributes[keys[0]]
        return float(x), float(y)
    except (KeyError, TypeError, ValueError):
        return nan, nan
