"""Single-sink capacitated network design, for NetworkX graphs, NumPy arrays and files.

    plan = treeroute.solve(graph, sink="depot", demands={"a": 2, "b": 0.5}, kappa=6, lam=2)
    plan.cost, plan.lower_bound, plan.routes[0].edges
"""
from . import _core
from ._errors import Error, InfeasibleError, InputError, NoDesignError, RunError
from ._oracles import OracleInfo, oracles, register_oracle
from ._plan import InstalledEdge, Plan, Route, SinkLoad
from ._solve import Progress, solve

__version__: str = _core.version
__all__ = ["Error", "InfeasibleError", "InputError", "InstalledEdge", "NoDesignError", "OracleInfo", "Plan",
           "Progress", "Route", "RunError", "SinkLoad", "oracles", "register_oracle", "solve"]
