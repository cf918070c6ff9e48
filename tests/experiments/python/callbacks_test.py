"""Oracles in Python, progress, threads and Ctrl-C."""
import os
import signal
import threading
import traceback
import unittest
from pathlib import Path
from typing import Any

import networkx as nx

import treeroute

TOWN = Path(__file__).resolve().parents[3] / "examples/town.stp"
# A search that only a stop ends.
ENDLESS: dict[str, Any] = {"improve": "search", "time_limit": 1e6}


def solve_ring(oracle: Any) -> treeroute.Plan:
    graph = nx.cycle_graph("sabc")
    graph.add_edge("far", "away")
    return treeroute.solve(graph, "s", ["a", "b"], kappa=2, lam=1, oracle=oracle, improve="none")


class OracleTest(unittest.TestCase):
    def test_it_sees_the_callers_nodes_and_its_tree_is_used(self) -> None:
        def long_way(graph: Any, terminals: list[Any]) -> list[str]:
            self.assertEqual((sorted(graph), terminals, graph["s"]["a"]), (list("abcs"), list("sab"), {"weight": 1}))
            return ["sc", "bc", "ab"]

        plan = solve_ring(long_way)
        self.assertEqual((plan.tree_cost, plan.guarantee, plan.details["oracle"]["name"]), (3, None, "long_way"))

    def test_a_registered_ratio_gives_a_guarantee(self) -> None:
        treeroute.register_oracle("mine", nx.approximation.steiner_tree, ratio=2)
        self.assertEqual(solve_ring("mine").guarantee, 4)
        self.assertLessEqual({"mine", "mehlhorn"}, {info.name for info in treeroute.oracles()})
        self.assertRaises(treeroute.InputError, treeroute.register_oracle, "mehlhorn", print)

    def test_its_tree_is_checked(self) -> None:
        answers: list[tuple[Any, str]] = [(["sa"], "terminal b"), (["sa", "ab", "bc", "cs"], "cycle"),
                                          (["sb"], "not an edge"), ([1], "not an edge"), (None, "not edges")]
        for answer, message in answers:
            with self.subTest(message), self.assertRaisesRegex(treeroute.RunError, message):
                solve_ring(lambda *_: answer)

    def test_its_exception_keeps_its_traceback(self) -> None:
        def broken(*_: Any) -> None:
            raise ZeroDivisionError("mine")

        try:
            solve_ring(broken)
        except ZeroDivisionError as error:
            self.assertEqual(traceback.extract_tb(error.__traceback__)[-1].name, "broken")
        else:
            self.fail("the exception was lost")

    def test_a_plugin_can_be_named_again(self) -> None:
        plugin = Path(os.environ["TREEROUTE_BUILD_DIR"], "tests/plugins/libhub.so")
        costs = {treeroute.solve(TOWN, plugin=plugin, oracle="hub", improve="none").cost for _ in range(2)}
        self.assertEqual(len(costs), 1)


class RunningTest(unittest.TestCase):
    def test_progress_comes_on_this_thread(self) -> None:
        seen: list[tuple[treeroute.Progress, int]] = []
        plan = treeroute.solve(TOWN, progress=lambda progress: seen.append((progress, threading.get_ident())))
        self.assertEqual(seen[-1][0].cost, plan.cost)
        self.assertEqual({thread for _, thread in seen}, {threading.get_ident()})

    def test_an_exception_from_progress_ends_the_solve(self) -> None:
        self.assertRaises(ZeroDivisionError, treeroute.solve, TOWN, progress=lambda _: 1 / 0, **ENDLESS)

    def test_another_thread_runs_meanwhile_and_ctrl_c_keeps_the_plan(self) -> None:
        interrupter = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt) as caught:
            treeroute.solve(TOWN, progress=lambda _: None if interrupter.ident else interrupter.start(), **ENDLESS)
        self.assertTrue(getattr(caught.exception, "plan").interrupted)


if __name__ == "__main__":
    unittest.main()
