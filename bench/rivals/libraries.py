"""Times one task in SciPy or igraph: libraries.py TASK ARRAYS [ARGUMENT ...]. Vertices count from 1."""
import json
import re
import statistics
import sys
import time
from pathlib import Path

import numpy as np

task, base, *arguments = sys.argv[1:]
offsets, targets, weights = (np.fromfile(f"{base}.{name}", np.int32) for name in ("offsets", "targets", "weights"))
vertices = len(offsets) - 1


def timed(solve, repeat):
    times = []
    for _ in range(repeat):
        started = time.perf_counter()
        result = solve()
        times.append(1000 * (time.perf_counter() - started))
    return statistics.median(times), result


def summary(distances):
    finite = np.asarray(distances)[np.isfinite(distances)]
    return {"reached": len(finite), "sum": finite.sum(), "max": finite.max()}


def igraph_graph():
    import igraph

    tails = np.repeat(np.arange(vertices), np.diff(offsets))
    graph = igraph.Graph(n=vertices, directed=True)
    graph.add_edges(np.column_stack((tails, targets)))
    return graph, weights.astype(float).tolist()


def scipy_single(source):
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import dijkstra

    # Built from its parts and already float64, so that SciPy does not add parallel arcs together.
    matrix = csr_matrix((weights.astype(float), targets, offsets), shape=(vertices, vertices))
    ms, distances = timed(lambda: dijkstra(matrix, indices=source - 1), 3)
    return ms, summary(distances)


def scipy_access(limit):
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import dijkstra

    matrix = csr_matrix((weights.astype(float), targets, offsets), shape=(vertices, vertices))
    batches = np.array_split(np.arange(vertices), vertices // 32 + 1)
    ms, weighted = 0, 0
    for batch in batches:
        # Only the search is timed, and not the counting.
        spent, rows = timed(lambda: dijkstra(matrix, indices=batch, limit=limit), 1)
        ms += spent
        weighted += int(np.isfinite(rows).sum(axis=1) @ (batch + 1))
    return ms, {"weighted": weighted}


def igraph_single(source):
    graph, lengths = igraph_graph()
    ms, rows = timed(lambda: graph.distances(source - 1, weights=lengths), 3)
    return ms, summary(rows[0])


def igraph_simple():
    """Of parallel arcs the lightest counts, and igraph would count each as a path of its own."""
    graph, graph.es["weight"] = igraph_graph()
    return graph.simplify(combine_edges="min")


def igraph_closeness():
    graph = igraph_simple()
    ms, values = timed(lambda: graph.closeness(mode="in", weights="weight"), 1)
    # NetworkX also scales by the share of vertices that reach each one.
    reaching = np.array(graph.neighborhood_size(order=vertices, mode="in")) - 1
    return ms, np.nan_to_num(values * reaching / (vertices - 1)).tolist()


def igraph_betweenness():
    graph = igraph_simple()
    ms, values = timed(lambda: graph.betweenness(weights="weight"), 1)
    return ms, (np.array(values) / (vertices - 1) / (vertices - 2)).tolist()


def igraph_routes(source, target, count):
    graph = igraph_simple()
    ms, routes = timed(lambda: graph.get_k_shortest_paths(source - 1, target - 1, count, weights="weight", output="epath"), 1)
    return ms, [sum(graph.es[route]["weight"]) for route in routes]


ms, answer = globals()[task](*map(int, arguments))
peak = 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) if sys.platform == "linux" else 0
print(json.dumps({"ms": ms, "peakMemoryBytes": peak, "answer": answer}))
