"""Settings for a process that is Rollwright's alone. A caller of the Python API keeps their own."""

import ctypes
import gc
import os
import sys
from contextlib import AbstractContextManager, suppress

from rollwright import late_imports

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # from glibc's malloc.h

_ours = False


def claim() -> None:
    global _ours
    _ours = True
    gc.set_threshold(100_000, 50)  # nearly all that a run allocates lives to its end
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # it would search every package for them
    late_imports.defer_libraries()
    if sys.platform == "linux":
        _keep_freed_memory()


def expect_one_model() -> None:
    """For a command that builds or checks one model and ends."""
    if _ours:
        gc.disable()  # a search for garbage would also copy each page that a fork shares


def without(*packages: str) -> AbstractContextManager[None]:
    """Within it they seem not to be installed, so a library does not load them for features that are not used."""
    return late_imports.standing_in(dict.fromkeys(packages if _ours else ()))


def _keep_freed_memory() -> None:
    """glibc would hand each large array back to the system, and fault its pages in again for the next."""
    with suppress(AttributeError):  # another C library
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 128 << 20)
