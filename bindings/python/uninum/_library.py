"""The C library, which is loaded at the first call."""

import ctypes
import functools
import os
import sys
from pathlib import Path


@functools.cache
def _load() -> ctypes.CDLL:
    name = {"darwin": "libuninum.dylib", "win32": "uninum.dll"}.get(sys.platform, "libuninum.so")
    beside = Path(__file__).with_name(name)
    path = os.environ.get("UNINUM_LIBRARY") or (str(beside) if beside.exists() else name)
    try:
        library = ctypes.CDLL(path)
    except OSError as cause:
        raise OSError(f"{cause}; build {name} into {beside.parent}, or set UNINUM_LIBRARY to its path") from None
    library.uninum_run.argtypes = [ctypes.c_char_p]
    library.uninum_run.restype = ctypes.c_void_p
    library.uninum_free.argtypes = [ctypes.c_void_p]
    library.uninum_free.restype = None
    return library


def exchange(request: bytes) -> bytes:
    """Return the reply to a request. Other threads go on meanwhile."""
    library = _load()
    reply = library.uninum_run(request)
    try:
        return ctypes.string_at(reply)
    finally:
        library.uninum_free(reply)
