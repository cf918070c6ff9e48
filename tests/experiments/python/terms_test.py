"""Planning terms of graphs in memory."""
import tempfile
import unittest
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

import treeroute

HEAT: dict[str, Any] = {"problem": "cnd", "lam": 5}


def street_and_duct(kind: Any = nx.MultiGraph) -> Any:
    graph = kind()
    graph.add_edge("s", "a", weight=10, dig=9)
    graph.add_edge("s", "a", weight=13, dig=0)
    graph.add_edge("a", "b", weight=5, have=2)
    graph.nodes["s"]["capex"] = 4
    return graph


class Terms(unittest.TestCase):
    def test_attributes_and_mappings_agree(self) -> None:
        named = {"columns": {"trench": "dig", "built": "have", "opening": "capex"}}
        mapped = {"trench": {("a", "s", 0): 9, ("s", "a", 1): 0}, "built": {("b", "a"): 2}, "opening": {"s": 4}}
        for kind in (nx.MultiGraph, nx.MultiDiGraph):
            for terms in list[dict[str, Any]]([named, mapped]):
                plan = treeroute.solve(street_and_duct(kind), "s", {"a": 1, "b": 2}, **HEAT, **terms)
                self.assertEqual(plan.cost, 13 + 4)
                self.assertIn("s~a~2", plan.to_networkx())

    def test_both_directions_of_a_street_share_a_price_and_a_capacity(self) -> None:
        graph = nx.DiGraph([("s", "a", {"weight": 10, "have": 2}), ("a", "s", {"weight": 10, "have": 2})])
        self.assertEqual(treeroute.solve(graph, "s", ["a"], trench={("s", "a"): 3}, **HEAT).cost, 40)
        graph.add_edge("a", "b", weight=0)
        for demands, cost in (({"a": 2}, 0), ({"a": 2, "b": 2}, 10)):
            self.assertEqual(treeroute.solve(graph, "s", demands, built="have", **HEAT).cost, cost)

    def test_prizes_alone_make_terminals(self) -> None:
        self.assertEqual(treeroute.solve(street_and_duct(), "s", prizes={"a": 50, "b": 3}, problem="steiner").cost, 13)

    def test_arrays_take_arrays_for_edges_and_mappings_for_nodes(self) -> None:
        edges = np.array([[700, 800, 10], [700, 800, 13], [800, 900, 5]])
        plan = treeroute.solve(edges, 700, [800, 900], trench=np.array([9, 0, np.nan]), prizes={900: 2}, **HEAT)
        self.assertEqual(plan.cost, 13 + 2)
        self.assertEqual(plan.routes[0].edges, [(700, "700~800~2"), ("700~800~2", 800)])

    def test_roles_go_to_the_graph_or_to_a_table(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            table = Path(folder, "homes.csv")
            table.write_text("node,demand,value\na,1,\nb,1,3\n", encoding="utf-8")
            plan = treeroute.solve(street_and_duct(), "s", terminals=table, **HEAT,
                                   columns={"prize": "value", "opening": "capex"})
            self.assertEqual(plan.cost, 10 + 3 + 4)
            with self.assertRaisesRegex(treeroute.InputError, "title of a column"):
                treeroute.solve(table, prizes={"a": 1})

    def test_faulty_terms_are_refused(self) -> None:
        faults: list[tuple[dict[str, Any], str]] = [
            ({"built": {("s", "a"): 1}}, "several edges"), ({"trench": {("s", "b"): 1}}, "not an edge"),
            ({"supply": {"x": 1}}, "not a node"), ({"prizes": {"a": "much"}}, "must hold numbers"),
            ({"prizes": "value"}, "no node has"), ({"built": "have", "columns": {"built": "dig"}}, "not both")]
        for terms, cause in faults:
            with self.assertRaisesRegex(treeroute.InputError, cause):
                treeroute.solve(street_and_duct(), "s", ["a"], **HEAT, **terms)

    def test_finding_no_design_is_a_run_error_of_its_own(self) -> None:
        with self.assertRaises(treeroute.NoDesignError) as caught:
            treeroute.solve(nx.star_graph(5), [1, 2], {3: 2, 4: 2, 5: 2}, supply=3, **HEAT)
        self.assertIsInstance(caught.exception, treeroute.RunError)


if __name__ == "__main__":
    unittest.main()
