"""NetworkX's answers after every increment of a stream.

Reads one question a line and writes one reply a line, both JSON; package parity
has their shapes. Vertices are 0 to n-1, and all exist from the first increment.
"""
import itertools
import json
import sys

import networkx as nx


def by_vertex(g, values):
    return {"values": [values.get(v) for v in range(len(g))]}


def by_edge(values):
    edges = sorted(values)
    return {"edges": edges, "values": [values[e] for e in edges]}


def bfs(g, q):
    return by_vertex(g, nx.single_source_shortest_path_length(g, q["root"]))


def sssp(g, q):
    return by_vertex(g, nx.single_source_dijkstra_path_length(g, q["root"]))


def cc(g, q):
    lowest = {}
    for component in nx.weakly_connected_components(g):
        lowest.update(dict.fromkeys(component, min(component)))
    return by_vertex(g, lowest)


def pagerank(g, q):
    weight = "weight" if q.get("weighted") else None
    return by_vertex(g, nx.pagerank(g, alpha=0.85, weight=weight, tol=1e-12 / len(g), max_iter=1000))


def triangles(g, q):
    return by_vertex(g, nx.triangles(g))


def kcore(g, q):
    return by_vertex(g, nx.core_number(g))


def jaccard(g, q):
    pairs = [(min(u, v), max(u, v)) for u, v in g.edges]
    return by_edge({(u, v): share for u, v, share in nx.jaccard_coefficient(g, pairs)})


def betweenness(g, q):
    weight = "weight" if q.get("weighted") else None
    sources = q.get("sources") or list(g)
    if q.get("per_edge"):
        return by_edge(nx.edge_betweenness_centrality_subset(g, sources, list(g), normalized=False, weight=weight))
    return by_vertex(g, nx.betweenness_centrality_subset(g, sources, list(g), normalized=False, weight=weight))


def add_all(g, edges):
    g.add_weighted_edges_from(edges)


def add_simple(g, edges):
    """Leaves out loops, and keeps the lightest of any repeats."""
    for u, v, weight in edges:
        if u != v and (not g.has_edge(u, v) or weight < g[u][v]["weight"]):
            g.add_edge(u, v, weight=weight)


ALGORITHMS = {
    "bfs": (bfs, nx.DiGraph, add_all),
    "sssp": (sssp, nx.MultiDiGraph, add_all),
    "cc": (cc, nx.DiGraph, add_all),
    "pagerank": (pagerank, nx.MultiDiGraph, add_all),
    "triangles": (triangles, nx.Graph, add_simple),
    "kcore": (kcore, nx.Graph, add_simple),
    "jaccard": (jaccard, nx.Graph, add_simple),
    "betweenness": (betweenness, nx.DiGraph, add_simple),
}


def answers(q):
    solve, graph_type, add = ALGORITHMS[q["algorithm"]]
    live, numbers = {}, itertools.count()
    for k, edges in enumerate(q["increments"]):
        live.update((next(numbers), edge) for edge in edges)
        deleted = q["deleted"][k] if "deleted" in q else []
        for number in deleted:
            del live[number]
        if k == 0 or deleted:
            g, edges = graph_type(), live.values()
            g.add_nodes_from(range(q["vertices"]))
        add(g, edges)
        yield solve(g, q)


for line in sys.stdin:
    print(json.dumps({"networkx": nx.__version__, "answers": list(answers(json.loads(line)))}))
