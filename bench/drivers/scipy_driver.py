"""Times SciPy's paths, reader and writer, which run on one core: SciPy has no parallel form."""

import os
import signal
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy.io import mmread, mmwrite
from scipy.sparse import csgraph, csr_matrix, issparse

Matrix = NDArray[np.float64]

PATHS: dict[str, Callable[..., Matrix]] = {
    "floyd_warshall": lambda graph: csgraph.floyd_warshall(graph, overwrite=True),
    "dijkstra": csgraph.dijkstra,
    "johnson": csgraph.johnson,
    "bellman_ford": csgraph.bellman_ford,
}


def read_dimacs(path: str) -> csr_matrix:
    """Keeps the shortest of parallel arcs, which SciPy's conversions would add."""
    nodes, arcs = 0, {}
    with open(path, encoding="ascii") as file:
        for kind, *fields in filter(None, map(str.split, file)):
            if kind == "p":
                nodes = int(fields[1])
            elif kind == "a":
                ends = int(fields[0]) - 1, int(fields[1]) - 1
                arcs[ends] = min(float(fields[2]), arcs.get(ends, np.inf))
    return csr_matrix((list(arcs.values()), tuple(zip(*arcs))), shape=(nodes, nodes))


def read(path: str) -> Any:
    """Converts too, so that SciPy does not do it on the clock."""
    if path.endswith(".gr"):
        return read_dimacs(path)
    graph = mmread(path).astype(np.float64, copy=False)
    return graph.tocsr() if issparse(graph) else np.ascontiguousarray(graph)


def timed(work: Callable[..., Any], *args: Any, **options: Any) -> tuple[Any, float]:
    """SIGALRM ends the process at the limit."""
    signal.setitimer(signal.ITIMER_REAL, float(os.environ["BENCH_LIMIT"]))
    start = time.perf_counter()
    result = work(*args, **options)
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    return result, seconds


def print_answer(result: Matrix | None, seconds: float) -> None:
    """Holds one row of text at a time, so that printing does not count as SciPy's memory."""
    write = sys.stdout.write
    write('{"result":[')
    if result is not None:
        rows = result.reshape(len(result), -1)
        layout = "[" + ",".join(['"%.17g"'] * rows.shape[1]) + "]"
        for i, row in enumerate(rows):
            write(("," if i else "") + layout % tuple(row.tolist()))
    write(f'],"seconds":{seconds}}}\n')


def write_general(path: str, matrix: Matrix) -> None:
    """Naming the symmetry spares SciPy a search for it."""
    mmwrite(path, matrix, symmetry="general")


def main(args: list[str]) -> None:
    match args:
        case ["version"]:
            print(f"SciPy {scipy.__version__} (NumPy {np.__version__})")
        case [routine, path] if routine in PATHS:
            print_answer(*timed(PATHS[routine], read(path)))
        case ["dijkstra", "from-first", path]:
            tree, seconds = timed(csgraph.dijkstra, read(path), indices=0, return_predecessors=True)
            print_answer(tree[0], seconds)
        case ["mmread", path]:
            print_answer(*timed(mmread, path))
        case ["mmwrite", path, "-o", output]:
            print_answer(*timed(write_general, output, read(path)))
        case ["floyd_warshall", path, "-o", output]:
            print_answer(*timed(lambda: write_general(output, PATHS["floyd_warshall"](read(path)))))
        case _:
            sys.exit("usage: version | ROUTINE A [-o FILE] | dijkstra from-first A")


if __name__ == "__main__":
    main(sys.argv[1:])
