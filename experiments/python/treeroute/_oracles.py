"""Steiner oracles written in Python."""
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from . import _core
from ._errors import InputError, RunError
from ._networks import Network

# Takes a NetworkX graph and its terminals, the sink first. Gives a tree through them, as a graph or as its edges.
Oracle = Callable[[Any, list[Hashable]], Any]


class OracleInfo(NamedTuple):
    """An oracle's name, its proven ratio to the optimum if it has one, and a line on what it does."""

    name: str
    ratio: float | None
    summary: str


_registered: dict[str, tuple[OracleInfo, Oracle]] = {}


def register_oracle(name: str, function: Oracle, ratio: float | None = None, summary: str = "") -> None:
    """Lets `solve(oracle=name)` use a function. Registering a name again replaces it, as a notebook needs.

    `ratio` is the ratio to the optimum that is proven for the function. The guarantee and the lower bound rely on it.
    """
    if any(name == taken for taken, _, _ in _core.list_oracles()):
        raise InputError(f"an oracle named {name!r} is already registered")
    if not callable(function):
        raise InputError(f"oracle {name!r} must be a function of a graph and its terminals")
    _registered[name] = OracleInfo(name, ratio, summary), function


def oracles() -> list[OracleInfo]:
    """Every oracle that `solve` knows by name."""
    infos = [OracleInfo(*info) for info in _core.list_oracles()] + [info for info, _ in _registered.values()]
    return sorted(infos, key=lambda info: info.name)


def python_oracle(oracle: object) -> tuple[OracleInfo, Oracle] | None:
    if callable(oracle):
        return OracleInfo(getattr(oracle, "__name__", type(oracle).__name__), None, ""), oracle
    return _registered.get(oracle) if isinstance(oracle, str) else None


def ask(name: str, function: Oracle, network: Network, edges: list[tuple[int, int, float]],
        terminals: list[int]) -> list[int]:
    """Puts the library's question in the caller's nodes, and gives the answer as positions in `edges`."""
    import networkx as nx
    graph = nx.Graph()
    named = [(network.node(u), network.node(v), weight) for u, v, weight in edges]
    graph.add_weighted_edges_from(named)
    nodes = [network.node(terminal) for terminal in terminals]
    # Many of NetworkX's algorithms need a connected graph.
    graph.remove_nodes_from(set(graph) - nx.node_connected_component(graph, nodes[0]))
    answer = function(graph, nodes)

    positions = {ends: position for position, (u, v, _) in enumerate(named) for ends in ((u, v), (v, u))}
    try:
        listed = iter(answer.edges() if isinstance(answer, nx.Graph) else answer)
    except TypeError:
        raise RunError(f"oracle '{name}' failed: it gave {answer!r}, not edges or a graph") from None
    tree = []
    for edge in listed:
        try:
            tree.append(positions[edge[0], edge[1]])
        except (LookupError, TypeError):
            raise RunError(f"oracle '{name}' failed: {edge!r} is not an edge of the graph") from None
    return tree
