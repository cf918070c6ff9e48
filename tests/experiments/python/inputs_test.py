"""Graphs, arrays and files in; plans out."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import networkx as nx
import numpy as np

import treeroute

ROOT = Path(__file__).resolve().parents[3]
TOWN = ROOT / "examples/town.stp"
PROGRAM = Path(os.environ["TREEROUTE_BUILD_DIR"], "treeroute")


def fork(kind: Any = nx.Graph) -> Any:
    graph = kind()
    graph.add_weighted_edges_from([("s", "m", 10), ("m", "a", 1), ("m", "b", 2)])
    return graph


class GraphTest(unittest.TestCase):
    def test_routes_are_trees_of_the_callers_nodes(self) -> None:
        graph = nx.grid_2d_graph(6, 6)
        terminals = [node for node in graph if sum(node) % 3 == 1]
        for sink in ((0, 0), [(0, 0), (5, 4)]):
            plan = treeroute.solve(graph, sink, terminals, problem="cmtr", kappa=3)
            self.assertCountEqual([terminal for route in plan.routes for terminal in route.terminals], terminals)
            for route in plan.routes:
                self.assertTrue(nx.is_tree(nx.Graph(route.edges)) and route.sink in plan.sinks)
                self.assertTrue(all(graph.has_edge(*edge) for edge in route.edges))
            self.assertEqual(plan.cost, sum(len(route.edges) for route in plan.routes))
            self.assertEqual(plan.cost, plan.to_networkx().size("cost"))
            self.assertEqual(plan.routes[-1:], [plan.routes[len(plan.routes) - 1]])

    def test_the_cheapest_arc_of_a_street_graph_is_meant(self) -> None:
        graph = nx.MultiDiGraph(crs="epsg:4326")
        for node, x in ((9_000_000_001, 9.0), (9_000_000_002, 9.001), (7, 9.002)):
            graph.add_node(node, x=x, y=54.0)
        graph.add_edge(9_000_000_001, 9_000_000_002, length=90.0, name="long")
        graph.add_edge(9_000_000_002, 9_000_000_001, length="70.5", name="short")
        graph.add_edge(9_000_000_001, 9_000_000_002, length=80.0)
        graph.add_edge(7, 7, length=1.0)
        plan = treeroute.solve(graph, 9_000_000_001, [9_000_000_002, 7], problem="steiner", drop_unreachable=True)
        self.assertEqual(plan.cost, 70.5)
        self.assertEqual([name for *_, name in plan.to_networkx().edges(data="name")], ["short"])
        self.assertTrue(any("1 of the 2 terminals" in note for note in plan.notes))
        with tempfile.TemporaryDirectory() as folder:
            plan.draw(Path(folder, "plan.geojson"))
            self.assertIn("9.001", Path(folder, "plan.geojson").read_text())

    def test_places_attach_to_a_graph_with_coordinates(self) -> None:
        graph = nx.Graph([("west", "east")], crs="EPSG:25832")
        nx.set_node_attributes(graph, {"west": {"x": 500_000, "y": 6e6}, "east": {"x": 500_100, "y": 6e6}})
        plan = treeroute.solve(graph, demands=["east"], sink_at=(500_040, 6_000_010), problem="steiner")
        self.assertEqual((plan.cost, plan.routes[0].edges[-1][1], len(plan.to_networkx())), (70, "east", 3))

    def test_demands_are_exact_in_every_form(self) -> None:
        graph = fork()
        nx.set_node_attributes(graph, {"a": 0.1, "b": "0.2", "m": float("nan"), "s": 0}, "need")
        forms: list[Any] = ["need", {"a": np.float32(0.1), "b": Decimal("0.2")}, {"a": Fraction(1, 10), "b": 0.2}]
        for demands in forms:
            self.assertEqual(treeroute.solve(graph, "s", demands, problem="cmtr", kappa=0.3).cost, 13)
        self.assertEqual(treeroute.solve(graph, "s", "need", problem="cmtr", kappa=0.29).cost, 23)
        self.assertEqual(treeroute.solve(graph, "s", terminals="all", kappa=float("inf"), lam=1).cost, 13)

    def test_numpy_scalars_are_values(self) -> None:
        graph = nx.relabel_nodes(fork(), {"s": 0, "m": 1, "a": 2, "b": 3})
        graph.add_node(4)
        keywords: dict[str, Any] = {"problem": "cmtr", "kappa": np.array(1.1, dtype=np.float32), "seed": np.array(3)}
        demands = {2: np.True_, 3: np.array(0.1, dtype=np.float32), 4: np.array(1)}
        plan = treeroute.solve(graph, np.array(0), demands, drop_unreachable=np.True_, **keywords)
        self.assertEqual((plan.cost, plan.details["kappa"], plan.details["seed"]), (13, 1.1, 3))
        with self.assertRaises(treeroute.InfeasibleError):
            treeroute.solve(graph, 0, demands, drop_unreachable=np.array(False), **keywords)
        with self.assertRaisesRegex(treeroute.InputError, "masked"):
            treeroute.solve(graph, 0, {2: np.ma.masked}, **keywords)

    def test_the_plan_gives_its_planning_results(self) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            (folder / "farm.csv").write_text("id,x,y,role\nS,0,0,sink\nT,1000,0,terminal\nFar,0,4000,terminal\n")
            (folder / "area.csv").write_text('wkt\n"POLYGON((-9 -500,1100 -500,1100 5000,-9 5000,-9 -500),'
                                             '(400 -300,600 -300,600 100,400 100,400 -300))"\n')
            plan = treeroute.solve(folder / "farm.csv", area=folder / "area.csv", problem="cmst", kappa=2, opening=7,
                                   prize_per_demand=2000, out=folder / "plan.json", compact=True,
                                   totals=folder / "totals.csv", draw=[folder / "plan.svg"])
            self.assertEqual((plan.unserved, plan.forgone, plan.opening), (["Far"], 2000, 7))
            self.assertEqual(plan.sink_loads, {"S": treeroute.SinkLoad(1, 1, 1, 1, 7)})
            self.assertEqual(plan.via, [[(400, 100), (600, 100)][::1 if plan.installed[0].u == "S" else -1]])
            self.assertIn("links", json.loads((folder / "plan.json").read_text()))
            self.assertIn("forgone,,,2000", (folder / "totals.csv").read_text())
            self.assertIn("terminal left out", (folder / "plan.svg").read_text())

    def test_columns_name_attributes_and_the_plan_gives_more(self) -> None:
        graph = fork()
        nx.set_edge_attributes(graph, {("s", "m"): 2, ("m", "a"): "3", ("m", "b"): 0.5}, "price")
        nx.set_node_attributes(graph, {"a": np.float32(0.1), "b": 0.2}, "kw")
        plan = treeroute.solve(graph, "s", columns={"rate": "price", "demand": "kw"}, kappa=0.3, lam=1, trench=1)
        self.assertEqual((plan.cost, plan.column("sink_demand"), sum(plan.column("trench_cost"))), (48, [0.3], 24))
        with self.assertRaisesRegex(treeroute.InputError, "no edge has the attribute 'toll'"):
            treeroute.solve(graph, "s", ["a"], columns={"rate": "toll"}, problem="steiner")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "homes.csv").write_text("node,size,kw\na,1,7\n")
            plan = treeroute.solve(graph, "s", terminals=Path(folder, "homes.csv"), problem="steiner",
                                   columns={"rate": "price", "demand": "kw"})
        self.assertEqual((plan.cost, plan.column("sink_demand")), (23, [7]))

    def test_the_summary_and_the_notes_name_keywords(self) -> None:
        self.assertIn("try improve search", str(treeroute.solve(TOWN, improve="none")))
        notes = treeroute.solve(fork(), demands=["s", "a"], kappa=1, lam=1).notes
        self.assertTrue(any(note.endswith("; sink chooses another") for note in notes))

    def test_a_search_stops_at_the_gap(self) -> None:
        plan = treeroute.solve(TOWN, improve="search", time_limit=1e6, gap=25)
        self.assertTrue(plan.lower_bound < plan.cost <= 1.25 * plan.lower_bound and not plan.optimal)

    def test_nodes_that_print_alike_stay_apart(self) -> None:
        plan = treeroute.solve(nx.path_graph([1, "1", "\udc80"]), 1, ["\udc80"], problem="steiner")
        self.assertEqual(plan.routes[0].edges, [(1, "1"), ("1", "\udc80")])

    def test_errors_name_the_callers_nodes_and_keywords(self) -> None:
        faulty, apart = fork(), fork()
        faulty["m"]["a"]["weight"] = -1
        apart.add_node("island")
        lacking = fork()
        lacking.add_edge("a", "b")
        cases: list[tuple[Any, dict[str, Any], type[Exception], str]] = [
            (apart, {"demands": ["island"]}, treeroute.InfeasibleError, "terminal island is unreachable"),
            (fork(), {"demands": {"b": 9}}, treeroute.InfeasibleError, "terminal b has demand 9"),
            (fork(), {"demands": {"b": -1}}, treeroute.InputError, "terminal b"),
            (fork(), {"demands": {"b": float("nan")}}, treeroute.InputError, "terminal b"),
            (fork(), {"demands": ["z"]}, treeroute.InputError, "terminal 'z'"),
            (fork(), {"demands": "size"}, treeroute.InputError, "attribute 'size'"),
            (fork(), {"demands": None}, treeroute.InputError, "demands"),
            (fork(), {"sink": (8, 8)}, treeroute.InputError, r"sink \(8, 8\)"),
            (faulty, {}, treeroute.InputError, "edge m to a is -1"),
            (lacking, {}, treeroute.InputError, "'a' to 'b' is missing.* missing_weight"),
            (fork(), {"weight": "length"}, treeroute.InputError, "no edge has the attribute 'length'"),
            (fork(), {"lam": None}, treeroute.InputError, "add lam$"),
            (fork(), {"time_limt": None}, treeroute.InputError, "'time_limt'; did you mean 'time_limit'"),
            (fork(), {"time_limit": -1}, treeroute.InputError, "^time_limit '-1' is not"),
            (fork(), {"problem": "--time-limit"}, treeroute.InputError, "unknown problem '--time-limit'"),
            (fork(), {"improve": "serch"}, treeroute.InputError, "did you mean 'search'"),
            (fork(), {"cables": [("a", 1, 1)]}, treeroute.InputError, "in place of lam"),
            (fork(), {"cables": [1, 2], "lam": None}, treeroute.InputError, "rows of name"),
            (42, {}, treeroute.InputError, "must be a NetworkX graph"),
            (nx.Graph(), {"sink": None, "demands": []}, treeroute.InputError, "no nodes"),
        ]
        for graph, changes, error, message in cases:
            keywords: dict[str, Any] = {"sink": "s", "demands": ["a"], "kappa": 2, "lam": 1, **changes}
            with self.subTest(message), self.assertRaisesRegex(error, message):
                treeroute.solve(graph, **keywords)


class ArrayTest(unittest.TestCase):
    def test_every_form_gives_the_same_plan(self) -> None:
        for s, m, a in ((0, 1, 2), (-5, 10**12, 7)):
            rows = np.array([[s, m, 10], [m, a, 1], [s, a, 20]])
            forms: list[tuple[Any, Any]] = [(rows, None), (rows.astype(float), None), (tuple(rows.T), None),
                                            (rows[:, :2], rows[:, 2]), (rows.tolist(), None)]
            for edges, weight in forms:
                plan = treeroute.solve(edges, np.int64(s), np.array([a]), weight=weight, problem="steiner")
                self.assertEqual((plan.cost, plan.routes[0].edges), (11, [(s, m), (m, a)]))

    def test_a_masked_weight_is_missing(self) -> None:
        rows: Any = np.ma.masked_equal([[0, 1, 10], [1, 2, 3], [0, 2, 5]], 5)  # type: ignore[no-untyped-call]
        forms: list[tuple[Any, Any]] = [(rows, None), (rows.astype(float), None), (tuple(rows.T), None),
                                        (rows.data[:, :2], rows[:, 2]), (list(rows), None)]
        for edges, weight in forms:
            with self.subTest(edges), warnings.catch_warnings():
                warnings.simplefilter("ignore")  # NumPy's own, that it takes a masked element for NaN.
                with self.assertRaisesRegex(treeroute.InputError, "'0' to '2' is missing"):
                    treeroute.solve(edges, 0, [2], weight=weight, problem="steiner")
                plan = treeroute.solve(edges, 0, [2], weight=weight, problem="steiner", missing_weight="drop")
                self.assertEqual(plan.cost, 13)
        rows[0, 1] = np.ma.masked
        with self.assertRaisesRegex(treeroute.InputError, "a node is masked"):
            treeroute.solve(rows, 0, [2], problem="steiner")

    def test_a_column_is_an_array(self) -> None:
        rows = np.array([[0, 1, 10], [1, 2, 3], [0, 2, 5]])
        self.assertEqual(treeroute.solve(rows, 0, [2], problem="steiner", columns={"rate": [1, 2, 4]}).cost, 16)

    def test_faulty_arrays_are_refused(self) -> None:
        for edges in (np.array([[0, 1.5, 1]]), np.array([[0, np.nan, 1]]), np.array([[0, 1]]), np.zeros((0, 3)),
                      np.array([[0, 1, -1]]), np.array([[0, 2**24, 1], [0, 1, 1]], dtype=np.float32)):
            with self.subTest(edges), self.assertRaises(treeroute.InputError):
                treeroute.solve(edges, 0, [1], problem="steiner")


class FileTest(unittest.TestCase):
    def test_the_plan_is_the_programs(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            cables, saved = Path(folder, "cables.csv"), Path(folder, "plan.json")
            cables.write_text("name,capacity,cost\nsmall,1,1\nlarge,4,2.5\n")
            options: list[Any] = ["--sink", "1", "--sink", "9", "--trench", "3", "--cables", cables]
            printed = subprocess.check_output([PROGRAM, "solve", TOWN, "--json", "--improve=none", *options])
            for catalogue in (cables, {"small": (1, 1), "large": (4, 2.5)}):
                plan = treeroute.solve(TOWN, sink=[1, "9"], trench=3, cables=catalogue, improve="none", out=saved)
                self.assertEqual((plan.cost, plan.sinks), (json.loads(printed)["cost"], ["1", "9"]))
                self.assertAlmostEqual(sum(edge.cost for edge in plan.installed), plan.cost)
                subprocess.run([PROGRAM, "verify", TOWN, saved, *options], check=True, capture_output=True)
            self.assertLessEqual(treeroute.solve(TOWN, [1, 9], trench=3, cables=cables, start=saved).cost, plan.cost)

    def test_demands_replace_the_files(self) -> None:
        plan = treeroute.solve(ROOT / "tests/samples/fork.stp", demands={3: 1})
        self.assertEqual([route.terminals for route in plan.routes], [["3"]])

    def test_a_plan_shows_as_a_drawing(self) -> None:
        plan = treeroute.solve(fork(), "s", ["a", "b"], problem="steiner")
        self.assertTrue(ElementTree.fromstring(plan._repr_svg_() or "").tag.endswith("svg"))
        self.assertIn("this design is optimal", str(plan))

    def test_failures_of_files(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            copy = shutil.copy(TOWN, folder)
            plan = treeroute.solve(copy, improve="none")
            self.assertRaises(treeroute.InputError, plan.save, copy)
            self.assertRaises(treeroute.RunError, plan.save, Path(folder, "absent/plan.json"))
            self.assertRaises(treeroute.InputError, treeroute.solve, Path(folder, "absent.stp"))


if __name__ == "__main__":
    unittest.main()
