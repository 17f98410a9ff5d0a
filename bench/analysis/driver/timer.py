"""Times the mpmath call on standard input, and prints what sides.go calls a timing."""
import sys
import time

import mpmath

mpmath.mp.dps = int(sys.argv[1])
call = compile(input(), "call", "eval")
print("mpmath", mpmath.__version__, "on", mpmath.libmp.BACKEND)


def timed():
    start = time.perf_counter()
    try:
        value = eval(call, vars(mpmath))
    except mpmath.mp.NoConvergence:
        value = 0
    return time.perf_counter() - start, value


first, value = timed()
later = [timed()[0] for _ in range(1 if first > 0.3 else 10)]
mpmath.mp.dps += 20
print(first, sum(later) / len(later), mpmath.fsum(value if isinstance(value, list) else [value], absolute=True))
