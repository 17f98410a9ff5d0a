"""Times SciPy's shortest paths, which run on one core: SciPy has no parallel form."""

import json
import sys
import time
from collections.abc import Callable

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy.io import mmread
from scipy.sparse import csgraph, issparse

Matrix = NDArray[np.float64]

TASKS: dict[str, Callable[..., Matrix]] = {
    "floyd-warshall": csgraph.floyd_warshall,
    "shortest-path": csgraph.shortest_path,
    "dijkstra": lambda graph: csgraph.dijkstra(graph, indices=0, return_predecessors=True)[0],
}


def print_answer(result: Matrix, seconds: float) -> None:
    rows = [[f"{x:.17g}" for x in row.tolist()] for row in result.reshape(len(result), -1)]
    print(json.dumps({"seconds": seconds, "result": rows}))


def time_task(task: Callable[..., Matrix], path: str) -> None:
    graph = mmread(path).astype(np.float64)
    # Converted here so that SciPy does not do it on the clock.
    graph = graph.tocsr() if issparse(graph) else np.ascontiguousarray(graph)
    start = time.perf_counter()
    distances = task(graph)
    print_answer(distances, time.perf_counter() - start)


def main(args: list[str]) -> None:
    if args == ["version"]:
        print(f"SciPy {scipy.__version__} (NumPy {np.__version__})")
    elif len(args) == 2 and args[0] in TASKS:
        time_task(TASKS[args[0]], args[1])
    else:
        sys.exit("usage: version | " + " | ".join(f"{name} A" for name in TASKS))


if __name__ == "__main__":
    main(sys.argv[1:])
