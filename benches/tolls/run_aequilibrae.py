"""The equilibrium by AequilibraE's bi-conjugate Frank-Wolfe, to a gap of 1e-5. Only its solve is timed.

Usage: run_aequilibrae.py NETWORK.json RESULT.json THREADS
"""

import json
import os
import sys
import time
from pathlib import Path
from typing import Any

os.environ["AEQ_SHOW_PROGRESS"] = "FALSE"

import numpy as np
import pandas as pd
from aequilibrae.matrix import AequilibraeMatrix
from aequilibrae.paths import Graph, TrafficAssignment, TrafficClass


def graph_of(network: dict[str, Any], zones: int) -> Graph:
    links: pd.DataFrame = pd.DataFrame(network["links"]).rename(columns={"from": "a_node", "to": "b_node"})
    links["link_id"] = np.arange(1, len(links) + 1)
    links["direction"] = 1
    # It refuses times of 0 and powers below 1. The latter come only with a B of 0, where they change nothing.
    links["free"] = links["free"].clip(lower=1e-9)
    links["power"] = links["power"].where(links["b"] > 0, 1.0)
    # It joins two links that end in the same dead end into a road, which Barcelona lacks. No trip can use them.
    links = links[links["b_node"].isin(links["a_node"]) | (links["b_node"] <= zones)]
    graph: Graph = Graph()
    graph.network = links
    graph.prepare_graph(np.arange(1, zones + 1))
    graph.set_graph("free")
    graph.set_blocked_centroid_flows(network["first_through"] > 1)
    return graph


def matrix_of(network: dict[str, Any], zones: int) -> AequilibraeMatrix:
    matrix: AequilibraeMatrix = AequilibraeMatrix()
    matrix.create_empty(zones=zones, matrix_names=["trips"], memory_only=True)
    matrix.index[:] = np.arange(1, zones + 1)
    matrix.matrices[:] = 0.0
    for origin, destination, trips in network["trips"]:
        matrix.matrices[origin - 1, destination - 1, 0] += trips
    matrix.computational_view(["trips"])
    return matrix


def main(order: str, result: str, threads: str) -> None:
    network: dict[str, Any] = json.loads(Path(order).read_text())
    zones: int = max(network["first_through"] - 1, *(max(trip[:2]) for trip in network["trips"]))
    cars: TrafficClass = TrafficClass("cars", graph_of(network, zones), matrix_of(network, zones))
    cars.set_fixed_cost("fixed")
    assignment: TrafficAssignment = TrafficAssignment()
    assignment.set_classes([cars])
    assignment.set_vdf("BPR")
    assignment.set_vdf_parameters({"alpha": "b", "beta": "power"})
    assignment.set_capacity_field("capacity")
    assignment.set_time_field("free")
    assignment.set_algorithm("bfw")
    assignment.set_cores(int(threads))
    assignment.max_iter = 5000
    assignment.rgap_target = 1e-5
    started: float = time.perf_counter()
    assignment.execute()
    seconds: float = time.perf_counter() - started
    flows: pd.Series = assignment.results()["PCE_tot"].reindex(range(1, len(network["links"]) + 1)).fillna(0.0)
    Path(result).write_text(json.dumps({"flows": flows.tolist(), "seconds": seconds}))


if __name__ == "__main__":
    main(*sys.argv[1:])
