"""A script of release 1.1. It uses every public name of that release's package, and fails if one has changed."""
import inspect
import tempfile
import unittest
from pathlib import Path
from typing import Any

import networkx as nx

import treeroute

SAMPLES = Path(__file__).resolve().parents[1] / "samples/release-1.1"
NAMES = "Error InfeasibleError InputError InstalledEdge OracleInfo Plan Progress Route RunError oracles " \
        "register_oracle solve"
KEYWORDS = "problem kappa lam cables trench terminals columns instance format missing_weight encoding decimal " \
           "drop_unreachable sink_at sinks edges_where terminals_where sinks_where snap max_drop layer " \
           "terminals_layer sinks_layer cables_layer crs terminals_crs sinks_crs oracle_options oracle_option plugin " \
           "algorithm improve bound time_limit iterations start seed threads weight oracle progress out edges"


def fork() -> Any:
    return nx.Graph([("s", "m", {"weight": 10}), ("m", "a", {"weight": 1}), ("m", "b", {"weight": 2})])


class Release11Test(unittest.TestCase):
    def test_names_and_fields(self) -> None:
        self.assertLessEqual(set(NAMES.split()), set(treeroute.__all__) & set(dir(treeroute)))
        self.assertTrue(treeroute.__version__.startswith("1."))
        # Scripts unpack these tuples, so they cannot even grow.
        self.assertEqual(treeroute.Route._fields, ("terminals", "edges", "sink"))
        self.assertEqual(treeroute.InstalledEdge._fields, ("u", "v", "copies", "load", "weight", "cost", "cables"))
        self.assertEqual(treeroute.Progress._fields, ("seconds", "cost", "lower_bound"))
        self.assertEqual(treeroute.OracleInfo._fields, ("name", "ratio", "summary"))
        self.assertEqual(list(inspect.signature(treeroute.solve).parameters)[:3], ["graph", "sink", "demands"])
        for error, base in ((treeroute.InputError, ValueError), (treeroute.RunError, RuntimeError),
                            (treeroute.InfeasibleError, Exception)):
            self.assertTrue(issubclass(error, treeroute.Error) and issubclass(error, base))

    def test_every_keyword_is_known(self) -> None:
        keywords: dict[str, Any] = {**dict.fromkeys(KEYWORDS.split()), "problem": "steiner"}
        self.assertEqual(treeroute.solve(fork(), "s", ["a"], **keywords).cost, 11)

    def test_a_plan(self) -> None:
        treeroute.register_oracle(name="whole", function=lambda graph, _: graph, ratio=1.5, summary="Every edge")
        self.assertIn(("whole", 1.5, "Every edge"), treeroute.oracles())
        seen: list[treeroute.Progress] = []
        plan = treeroute.solve(graph=fork(), sink="s", demands={"a": 2, "b": 0.5}, weight="weight", kappa=3, lam=1,
                               oracle="whole", progress=seen.append)
        self.assertEqual((plan.cost, plan.lower_bound, plan.optimal, plan.gap, plan.tree_cost), (13, 13, True, 0, 13))
        self.assertEqual((plan.guarantee, plan.interrupted, plan.notes, plan.sinks), (3.5, False, [], ["s"]))
        self.assertEqual((plan.details["route_count"], plan.routes[0].edges[0], seen[-1].cost), (1, ("s", "m"), 13))
        self.assertIn((1, 1, 10, 10, {}), [edge[2:] for edge in plan.installed])
        self.assertEqual(plan.to_networkx().size("cost"), 13)
        self.assertIn("<svg", plan._repr_svg_() or "")
        with tempfile.TemporaryDirectory() as folder:
            plan.save(path=Path(folder, "plan.json"))
            plan.save_bill(path=Path(folder, "bill.csv"))
            plan.draw(path=Path(folder, "plan.html"))
            self.assertEqual(len(list(Path(folder).iterdir())), 3)

    def test_a_map_continues_from_a_stored_solution(self) -> None:
        plan = treeroute.solve(SAMPLES / "streets.geojson", terminals=SAMPLES / "homes.geojson", sink_at=(9.1, 54.1899),
                               problem="cnd", cables=SAMPLES / "cables.csv", trench=10, start=SAMPLES / "map.json")
        self.assertAlmostEqual(plan.cost, 5374.73693957)


if __name__ == "__main__":
    unittest.main()
