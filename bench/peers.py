"""The peers' side of the benchmark: one peer on one job, scored as JSON.

Each peer gets the loosest tolerance at which its answer is as accurate as the
job demands. Finding that takes the reference answer, which no user has, so
this flatters the peers.
"""

import inspect
import json
import re
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np
import scipy.sparse as sp
import scipy.sparse.linalg as spla

Vector = Any
Solve = Callable[[float], Vector]  # from a tolerance to the scores

ORDER: dict[str, Any] = json.loads(sys.argv[1])
DIR = Path(ORDER["Dir"])
ALPHAS: list[float] = ORDER["Alphas"] or [0.85]
ALPHA = ALPHAS[0]


def stored() -> Any:
    """Return the adjacency matrix, or the complement of a very dense one."""
    start = np.fromfile(DIR / "start", "<i4")
    columns = np.fromfile(DIR / "columns", "<i4")
    n = len(start) - 1
    return sp.csr_matrix((np.ones(len(columns)), columns, start), (n, n))


def krylov(method: Any, product: Any, b: Vector, tol: float,
           **more: Any) -> Vector:
    """Solve with one of SciPy's methods, whose keyword for tol has changed."""
    name = "rtol" if "rtol" in inspect.signature(method).parameters else "tol"
    operator = spla.LinearOperator((len(b), len(b)), product, dtype=float)
    return method(operator, b, atol=0, **{name: tol}, **more)[0]


def linear_method() -> Any:
    return spla.bicgstab if ORDER["Directed"] else spla.cg


def katz_scipy() -> Solve:
    a = stored()
    e = np.ones(a.shape[0])

    def solve(alpha: float, tol: float) -> Vector:
        if ORDER["Complement"]:
            return krylov(
                spla.cg, lambda x: x - alpha * (x.sum() - x - a @ x), e, tol)
        return krylov(linear_method(), lambda x: x - alpha * (a @ x), e, tol)

    return lambda tol: np.concatenate([solve(alpha, tol) for alpha in ALPHAS])


def katz_numpy() -> Solve:
    a = stored().toarray()
    if ORDER["Complement"]:
        np.subtract(1, a, out=a)
        np.fill_diagonal(a, 0)
    e = np.ones(len(a))
    return lambda tol: krylov(spla.cg, lambda x: x - ALPHA * (a @ x), e, tol)


def update_scipy() -> Solve:
    """Solve the graph without the edge {1011, 1015} from the old scores."""
    a = stored()
    e = np.ones(a.shape[0])
    old = krylov(spla.cg, lambda x: x - ALPHA * (a @ x), e, 1e-14)
    a[1010, 1014] = a[1014, 1010] = 0
    m = (sp.identity(len(e)) - ALPHA * a).tocsr()
    return lambda tol: krylov(spla.cg, m.dot, e, tol, x0=old)


def pagerank_scipy() -> Solve:
    """Solve the unnormalised system, symmetrised if the graph allows it."""
    a = stored()
    incoming = a.T.tocsr()

    def solve(tol: float) -> Vector:
        degrees = np.maximum(np.diff(a.indptr), 1)
        if ORDER["Directed"]:
            w = ALPHA / degrees
            x = krylov(spla.bicgstab, lambda x: x - incoming @ (w * x),
                       np.ones(len(w)), tol)
        else:
            w = 1 / np.sqrt(degrees)
            x = krylov(spla.cg, lambda x: x - ALPHA * w * (a @ (w * x)),
                       w, tol) / w
        return x / x.sum()

    return solve


def eigenvector_scipy() -> Solve:
    a = stored()
    method = spla.eigs if ORDER["Directed"] else spla.eigsh
    which = "LR" if ORDER["Directed"] else "LA"

    def solve(tol: float) -> Vector:
        x = method(a, 1, which=which, v0=np.ones(a.shape[0]), tol=tol)[1]
        return np.real(x[:, 0] / x.sum())

    return solve


def nbt_scipy() -> Solve:
    """Run GMRES on the explicit Hashimoto matrix, as the thesis does."""
    a = stored()
    n = a.shape[0]
    dangling = sp.csr_matrix((np.diff(a.indptr) == 0).reshape(n, 1))
    w = (a + dangling @ sp.csr_matrix(np.ones((1, n)))).tocsr().tocoo()
    m = len(w.row)
    source = sp.csr_matrix((np.ones(m), (np.arange(m), w.row)), (m, n))
    target = sp.csr_matrix((np.ones(m), (np.arange(m), w.col)), (m, n))
    line = target @ source.T
    hashimoto = line - line.multiply(line.T)
    successors = np.maximum(np.ravel(hashimoto.sum(1)), 1)
    g = (sp.identity(m) - ALPHA * hashimoto.T @ sp.diags(1 / successors))
    g = g.tocsr()
    b = 1 / np.bincount(w.row)[w.row]

    def solve(tol: float) -> Vector:
        y = krylov(spla.gmres, g.dot, b, tol, restart=100)
        return source.T @ y / y.sum()

    return solve


def edge_list(transposed: bool) -> tuple[int, Any]:
    a = stored()
    if not ORDER["Directed"]:
        a = sp.triu(a)
    a = (a.T if transposed else a).tocoo()
    return a.shape[0], np.column_stack([a.row, a.col])


def normalised(x: Any) -> Vector:
    x = np.asarray(x)
    return x / x.sum()


def with_igraph() -> Solve:
    import igraph
    if ORDER["Task"] == "read":
        path = str(DIR / "edges.txt")
        return lambda _: np.array(
            [igraph.Graph.Read_Edgelist(path, directed=False).ecount()])
    n, edges = edge_list(transposed=ORDER["Task"] == "eigenvector")
    g = igraph.Graph(n, edges, directed=ORDER["Directed"])
    if ORDER["Task"] == "pagerank":  # PRPACK, which has no tolerance to set
        return lambda _: np.array(g.pagerank(damping=ALPHA))

    def solve(tol: float) -> Vector:
        options = igraph.ARPACKOptions()
        options.tol = tol
        return normalised(g.eigenvector_centrality(arpack_options=options))

    return solve


def with_graph_tool() -> Solve:
    import graph_tool
    import graph_tool.centrality as measures
    n, edges = edge_list(transposed=ORDER["Task"] != "pagerank")
    g = graph_tool.Graph(directed=ORDER["Directed"])
    g.add_vertex(n)
    g.add_edge_list(edges)
    # Each array is copied because it dies with its property map.
    if ORDER["Task"] == "pagerank":
        return lambda tol: measures.pagerank(g, ALPHA, epsilon=tol).a.copy()
    if ORDER["Task"] == "eigenvector":
        return lambda tol: normalised(
            measures.eigenvector(g, epsilon=tol, max_iter=1000)[1].a.copy())
    return lambda tol: measures.katz(
        g, ALPHA, epsilon=tol * n, norm=False).a.copy()


def with_networkx() -> Solve:
    import networkx as nx
    n, edges = edge_list(transposed=False)
    g = nx.empty_graph(n)
    g.add_edges_from(edges.tolist())

    def solve(tol: float) -> Vector:
        if ORDER["Task"] == "pagerank":
            scores = nx.pagerank(g, ALPHA, tol=tol / n, max_iter=1000)
        elif ORDER["Task"] == "katz":
            scores = nx.katz_centrality_numpy(g, ALPHA, normalized=False)
            return np.array([scores[i] for i in range(n)])
        else:
            scores = nx.eigenvector_centrality_numpy(g, tol=tol)
        return normalised([scores[i] for i in range(n)])

    return solve


def contestant() -> Solve:
    libraries = {"igraph": with_igraph, "graph-tool": with_graph_tool,
                 "NetworkX": with_networkx, "NumPy": katz_numpy}
    scipy = {"katz": katz_scipy, "update": update_scipy, "nbt": nbt_scipy,
             "pagerank": pagerank_scipy, "eigenvector": eigenvector_scipy}
    return (libraries.get(ORDER["Peer"]) or scipy[ORDER["Task"]])()


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    value = work()
    return time.perf_counter() - start, value


def peak_memory() -> int:
    status = Path("/proc/self/status")
    match = status.exists() and re.search(r"VmHWM:\s*(\d+)",
                                          status.read_text())
    return 1024 * int(match[1]) if match else 0


def main() -> None:
    reference = np.fromfile(DIR / "reference", "<f8")
    scale = reference.max() if ORDER["Task"] == "eigenvector" else reference
    build, solve = timed(contestant)

    def error(tol: float) -> float:
        return float(np.max(np.abs(solve(tol) - reference) / scale))

    # Walk down from a loose tolerance, in long strides while far off.
    accuracy = ORDER["Accuracy"]
    tol = 100 * accuracy
    first, _ = timed(lambda: solve(accuracy))
    peak = peak_memory()
    while (off := error(tol)) > accuracy and tol > 1e-17:
        tol /= max(2, min(1000, off / accuracy / 4))

    times: list[float] = []
    while len(times) < 3 or sum(times) < 2:
        times.append(timed(lambda: solve(tol))[0])
    json.dump({"Build": build, "First": first, "Best": min(times),
               "Error": off, "Peak": peak}, sys.stdout)


main()
