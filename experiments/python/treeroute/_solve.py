"""The one way in."""
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from . import _core
from ._errors import InputError
from ._graphs import GraphNetwork
from ._networks import FileNetwork, Network
from ._options import is_path, make_request, scalar
from ._oracles import Oracle, ask, python_oracle
from ._plan import AnyPath, Plan
from ._worker import Worker


class Progress(NamedTuple):
    """The best that a solve has so far."""

    seconds: float
    cost: float
    lower_bound: float


def _network_of(graph: Any, sink: Any, demands: Any, weight: Any) -> Network:
    if is_path(graph):
        return FileNetwork(graph, sink, demands, weight)
    if hasattr(graph, "is_multigraph"):
        return GraphNetwork(graph, sink, demands, weight)
    from ._arrays import ArrayNetwork
    return ArrayNetwork(graph, sink, demands, weight)


def _take_nodes(options: dict[str, Any], keyword: str, value: Any, other: str) -> Any:
    """`sinks` and `terminals` name files on the command line. Given nodes, they stand for `sink` and `demands`."""
    if options.get(keyword) is None:
        options.pop(keyword, None)
        return value
    if value is not None:
        raise InputError(f"give {other} or {keyword}, not both")
    return None if is_path(options[keyword]) else options.pop(keyword)


def solve(graph: Any, sink: Any = None, demands: Mapping[Any, Any] | Iterable[Hashable] | str | None = None, *,
          weight: Any = None, oracle: str | Oracle | None = None, progress: Callable[[Progress], object] | None = None,
          out: AnyPath | None = None, compact: bool = False, edges: AnyPath | None = None,
          totals: AnyPath | None = None, draw: AnyPath | Iterable[AnyPath] = (), **options: Any) -> Plan:
    """Designs a network that routes every terminal to a sink, verifies it, and gives it with a lower bound.

    Args:
        graph: A NetworkX graph, the path of a file, or a NumPy array of edges with the columns u, v and weight.
        sink: A node, or a list of nodes. Default: the file's sinks, else the first terminal.
        demands: A mapping from terminals to demands, a list of terminals at demand 1, or a node attribute's name.
        weight: The attribute or column that holds the edge costs. For a graph it may be a function of (u, v,
            attributes), and for an array with two columns it is an array.
        oracle: A name, or a function that takes a NetworkX graph and its terminals and gives the edges of a tree.
        progress: Called with a Progress as the solve goes on, on this thread.
        out: Where to save the solution file.
        compact: Whether routes share their common paths in that file.
        edges: Where to save the bill of materials.
        totals: Where to save its totals.
        draw: Where to save a drawing, or several.
        options: Those of `treeroute solve`, such as problem, kappa, cables, trench, improve and time_limit, with `lam`
            for lambda. For a graph in memory, prizes, opening, supply and feeders may be mappings by node, and trench
            and built mappings by edge. `columns` names attributes that hold them.

    Raises:
        InputError: The input or an option is wrong.
        InfeasibleError: No solution exists.
        NoDesignError: No design was found that keeps all limits. It is a RunError.
        RunError: An oracle's answer is faulty, or a write failed.
        KeyboardInterrupt: On Ctrl-C. Its attribute `plan` is the best plan so far, or None.
    """
    worker: Worker[_core.Plan] = Worker()
    if not is_path(options.get("sinks")):  # A file of sinks adds to `sink`.
        sink = _take_nodes(options, "sinks", sink, "sink")
    demands = _take_nodes(options, "terminals", demands, "demands")
    network = _network_of(graph, scalar(sink), demands, weight)
    network.take_columns(options)
    has_terminals = demands is not None or "terminals" in options or {"demand", "prize"} & network.columns.keys()
    if not has_terminals and not is_path(graph):
        raise InputError("say which nodes are terminals: give demands, or terminals='all'")
    own = python_oracle(oracle)
    request = make_request({**options, "oracle": None if own else oracle})
    request.stop_on(worker.stop)
    if own:
        (name, ratio, _), function = own
        request.use_oracle(name, ratio,
                           lambda links, nodes: worker.call(lambda: ask(name, function, network, links, nodes)))
    if progress is not None:
        report = progress
        request.on_progress(lambda *state: worker.post(lambda: report(Progress(*state))))

    def work() -> _core.Plan:
        network.load(request)
        return _core.Plan.solve(network.source, request)

    try:
        plan = Plan(worker.run(work), network)
    except KeyboardInterrupt as interrupt:
        has_plan = worker.outcome.done() and worker.outcome.exception() is None
        setattr(interrupt, "plan", Plan(worker.outcome.result(), network) if has_plan else None)
        raise
    if out is not None:
        plan.save(out, compact)
    if edges is not None:
        plan.save_bill(edges)
    if totals is not None:
        plan.save_totals(totals)
    for path in [draw] if isinstance(draw, (str, os.PathLike)) else draw:
        plan.draw(path)
    return plan
