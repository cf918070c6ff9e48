"""The result of solve()."""
import json
import os
import tempfile
from collections.abc import Hashable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, overload

from . import _core
from ._networks import Network

AnyPath = str | os.PathLike[str]
# A plan with more installed edges than this is not drawn in a notebook, which it would stall.
MOST_EDGES_SHOWN = 50_000


class Route(NamedTuple):
    """A tree that joins its terminals to its sink. The edges come outward from the sink, nearer node first."""

    terminals: list[Hashable]
    edges: list[tuple[Hashable, Hashable]]
    sink: Hashable


class InstalledEdge(NamedTuple):
    """An edge in use. Its load counts routes or demand. `copies` and `cables`, by name, count the new cables."""

    u: Hashable
    v: Hashable
    copies: int
    load: float
    weight: float
    cost: float
    cables: dict[str, int]


class SinkLoad(NamedTuple):
    """What a sink serves, and the opening cost that is paid for it. A sink with no route is closed."""

    demand: float
    terminals: int
    routes: int
    feeders: int
    opening: float


class Routes(Sequence[Route]):
    """Lists a route when it is asked for, because all of them in full can be far larger than the graph."""

    def __init__(self, plan: _core.Plan, network: Network) -> None:
        self._plan, self._network = plan, network

    def __len__(self) -> int:
        return self._plan.route_count()

    @overload
    def __getitem__(self, index: int) -> Route: ...

    @overload
    def __getitem__(self, index: slice) -> list[Route]: ...

    def __getitem__(self, index: int | slice) -> Route | list[Route]:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        sink, terminals, edges = self._plan.route(range(len(self))[index])
        node = self._network.node
        return Route([node(terminal) for terminal in terminals], [(node(u), node(v)) for u, v in edges], node(sink))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"<{len(self)} routes>"


class Plan:
    """A verified design, in the caller's own nodes. Printed it is the summary, and in Jupyter it is its drawing.

    Attributes:
        cost: What the design costs.
        lower_bound: No design costs less.
        optimal: True only where that is proven.
        guarantee: The method's worst-case ratio to the optimum, or None where none is proven.
        tree_cost: The weight of the oracle's Steiner tree.
        interrupted: Whether Ctrl-C ended the solve.
        notes: What was assumed or noticed, one sentence each. Some start with "warning: " or "detail: ".
        sinks: All of them.
        routes: Each a Route.
        unserved: The terminals that are left out.
        forgone: Their prizes, which are part of the cost.
        opening: The cost of the opened sinks, which is part of it too.
    """

    def __init__(self, plan: _core.Plan, network: Network) -> None:
        self._plan, self._network = plan, network
        facts = plan.facts()
        self.cost: float = facts.cost
        self.lower_bound: float = facts.lower_bound
        self.optimal: bool = facts.optimal
        self.guarantee: float | None = facts.guarantee
        self.tree_cost: float = facts.tree_cost
        self.interrupted: bool = facts.stopped
        self.notes: list[str] = network.notes + facts.notes
        self.sinks: list[Hashable] = [network.node(sink) for sink in plan.sinks()]
        self.routes: Sequence[Route] = Routes(plan, network)
        self.unserved: list[Hashable] = [network.node(terminal) for terminal in plan.unserved()]
        self.forgone: float = plan.forgone()
        self.opening: float = plan.opening()

    @property
    def gap(self) -> float:
        """(cost - lower bound) / cost."""
        return float(self.details["gap"])

    @cached_property
    def details(self) -> dict[str, Any]:
        """The solution file less its routes and installed edges. Nodes are their names here."""
        return dict(json.loads(self._plan.summary_json()))

    @cached_property
    def installed(self) -> list[InstalledEdge]:
        """The edges that some route uses."""
        node = self._network.node
        return [InstalledEdge(node(u), node(v), copies, load, weight, cost, dict(cables))
                for u, v, weight, copies, load, cost, cables in self._plan.installed()]

    @cached_property
    def via(self) -> list[list[tuple[float, float]]]:
        """For each of `installed`, the places at which an area bends it, from its u to its v."""
        return [self._plan.via(index) for index in range(len(self.installed))]

    @cached_property
    def sink_loads(self) -> dict[Hashable, SinkLoad]:
        """What each sink serves."""
        columns = [self.column(f"sink_{field}") for field in SinkLoad._fields]
        return {sink: SinkLoad(demand, int(terminals), int(routes), int(feeders), opening)
                for sink, demand, terminals, routes, feeders, opening in zip(self.sinks, *columns)}

    def column(self, name: str) -> list[float]:
        """More numbers: "trench_cost", "cable_cost" and "built" for each of `installed`, and "sink_" with a field of
        SinkLoad for each of `sinks`."""
        return self._plan.column(name)

    def to_networkx(self) -> Any:
        """The installed edges as a `networkx.Graph`, with the input's attributes and those of InstalledEdge."""
        import networkx as nx
        graph = nx.Graph()
        graph.graph.update(self._network.graph_attributes())
        graph.add_nodes_from(self.sinks)
        for edge in self.installed:
            own: dict[str, Any] = {"weight": edge.weight, "copies": edge.copies, "load": edge.load, "cost": edge.cost}
            if edge.cables:
                own["cables"] = dict(edge.cables)
            graph.add_edges_from([(edge.u, edge.v, {**self._network.edge_attributes(edge.u, edge.v), **own})])
        for node, attributes in graph.nodes(data=True):
            attributes.update(self._network.node_attributes(node))
        return graph

    def save(self, path: AnyPath, compact: bool = False) -> None:
        """Writes the solution file, in which each node is `str(node)`. It is packed if the path ends in .gz."""
        (self._plan.save_compact if compact else self._plan.save)(os.fsencode(path))

    def save_bill(self, path: AnyPath) -> None:
        """Writes the bill of materials, as CSV."""
        self._plan.save_bill(os.fsencode(path))

    def save_totals(self, path: AnyPath) -> None:
        """Writes the bill's totals by cable and by street, as CSV."""
        self._plan.save_totals(os.fsencode(path))

    def draw(self, path: AnyPath) -> None:
        """Writes a drawing in the format that the path ends in: .svg, .html, .geojson, .gpkg, .kml or .dxf."""
        self._plan.draw(os.fsencode(path))

    def _repr_svg_(self) -> str | None:
        if len(self.installed) > MOST_EDGES_SHOWN:
            return None
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "plan.svg")
            self.draw(path)
            return path.read_text(encoding="utf-8")

    def __str__(self) -> str:
        lines = (note if note.startswith("warning: ") else f"note: {note}"
                 for note in self.notes if not note.startswith("detail: "))
        return self._plan.summary() + "".join(f"{line}\n" for line in lines)

    def __repr__(self) -> str:
        return f"<Plan: cost {self.cost:.12g}, lower bound {self.lower_bound:.12g}, {len(self.routes)} routes>"
