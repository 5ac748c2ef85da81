"""Settings for a process that is Rollwright's alone. A caller of the Python API keeps their own."""

import ctypes
import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from types import ModuleType

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # from glibc's malloc.h
_SHAPES = "Compound", "Edge", "Face", "Location", "Plane", "Shape", "Shell", "Solid", "Vector", "Wire"

_ours = False


def claim() -> None:
    global _ours
    _ours = True
    gc.set_threshold(100_000, 50)  # nearly all that a run allocates lives to its end
    _defer_rest_of_cadquery()
    if sys.platform == "linux":
        _keep_freed_memory()
        # OCP imports all of VTK, only to have its libraries loaded. cadquery imports the parts that it needs by name.
        sys.modules.setdefault("vtk", ModuleType("vtk"))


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


@contextmanager
def without(*packages: str) -> Iterator[None]:
    """Within it they seem not to be installed, so a library does not load them for features that are not used."""
    hidden = {name: sys.modules.get(name) for name in packages if _ours}
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        yield
    finally:
        for name, loaded in hidden.items():
            del sys.modules[name]
            if loaded:
                sys.modules[name] = loaded


def _defer_rest_of_cadquery() -> None:
    """Its shapes are all that is used here. Its sketches, solvers and exporters load when one is first asked for."""
    spec = None if "cadquery" in sys.modules else find_spec("cadquery")
    if not (spec and (loader := spec.loader)):
        return
    package = sys.modules["cadquery"] = module_from_spec(spec)

    def find(name: str) -> object:
        if name in _SHAPES:
            setattr(package, name, getattr(import_module("cadquery.occ_impl.shapes"), name))
        elif name.startswith("_") and name not in ("__all__", "__version__"):  # as asked of every module by `inspect`
            raise AttributeError(name)
        else:
            del package.__getattr__
            loader.exec_module(package)
        return getattr(package, name)

    package.__getattr__ = find  # type: ignore[method-assign]


def _keep_freed_memory() -> None:
    """glibc would hand each large array back to the system, and fault its pages in again for the next."""
    with suppress(AttributeError):  # another C library
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 128 << 20)
