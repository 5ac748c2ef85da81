"""Settings for a process that is Rollwright's alone. A caller of the Python API keeps their own."""

import ctypes
import gc
import os
import sys
import threading
from contextlib import AbstractContextManager, suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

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
    """For a command that builds or checks one model and ends. The kernel's libraries load while its input is read."""
    if not _ours:
        return
    gc.disable()  # a search for garbage would also copy each page that a fork shares
    if sys.platform == "linux" and (kernel := find_spec("OCP")) and kernel.origin:
        import_module("numpy")  # first, as one library loads at a time
        for library in Path(kernel.origin).parent.glob("OCP.*.so"):
            # Python's import would hold the interpreter's lock. Should this fail, that import says why.
            threading.Thread(target=ctypes.CDLL(None).dlopen, args=(bytes(library), sys.getdlopenflags())).start()


def without(*packages: str) -> AbstractContextManager[None]:
    """Within it they seem not to be installed, so a library does not load them for features that are not used."""
    return late_imports.standing_in(dict.fromkeys(packages if _ours else ()))


def _keep_freed_memory() -> None:
    """glibc would hand each large array back to the system, and fault its pages in again for the next."""
    with suppress(AttributeError):  # another C library
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 128 << 20)
