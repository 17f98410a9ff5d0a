"""Times mpmath. It reads the "time" requests of arb.c, and answers them alike."""

import sys
import time

import mpmath
from mpmath import mp

SPELLED_OTHERWISE = {
    "euler": lambda: +mp.euler,
    "upper_gamma": mp.gammainc,
    "lower_gamma": lambda s, x: mp.gammainc(s, 0, x),
    "airyaiprime": lambda x: mp.airyai(x, 1),
    "airybiprime": lambda x: mp.airybi(x, 1),
    "lambertwm1": lambda x: mp.lambertw(x, -1),
}


def seconds_per_call(f, args):
    f(*args)
    repeats = 1
    while True:
        start = time.process_time()
        for _ in range(repeats):
            f(*args)
        seconds = time.process_time() - start
        if seconds >= 0.004:
            return seconds / repeats
        repeats *= 2


def number(re, im):
    if im:
        return mp.mpc(re, im)
    return int(re) if mp.isint(re) else re


print("mpmath", mpmath.__version__, "on", mpmath.libmp.BACKEND)
for line in sys.stdin:
    _, name, bits, *fields = line.split()
    mp.prec = int(bits)
    parts = [mp.mpf((int(m, 16), int(e))) for m, e in zip(fields[::2], fields[1::2])]
    args = [number(re, im) for re, im in zip(parts[::2], parts[1::2])]
    print(seconds_per_call(SPELLED_OTHERWISE.get(name) or getattr(mp, name), args))
