"""Keeps libraries from loading, at the start of a command, parts that it does not use."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from types import ModuleType

_SHAPES = "Compound", "Edge", "Face", "Location", "Plane", "Shape", "Shell", "Solid", "Vector", "Wire"
# What cadquery's shapes import only to select by text, and to be displayed.
_SELECTORS, _DISPLAY = "cadquery.selectors", ("vtkmodules.vtkCommonDataModel", "vtkmodules.vtkFiltersCore")


def defer_libraries() -> None:
    _defer_rest_of_cadquery()
    if sys.platform == "linux":
        # OCP imports all of VTK, only to have its libraries loaded. cadquery imports the parts that it needs by name.
        sys.modules.setdefault("vtk", ModuleType("vtk"))


@contextmanager
def standing_in(modules: Mapping[str, ModuleType | None]) -> Iterator[None]:
    """Within it, an import finds these. One that is None seems not to be installed."""
    before = {name: sys.modules.get(name) for name in modules}
    sys.modules.update(modules)  # type: ignore[arg-type]
    try:
        yield
    finally:
        for name, loaded in before.items():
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
            with standing_in({each: _LateClasses(each) for each in (_SELECTORS, *_DISPLAY) if each not in sys.modules}):
                setattr(package, name, getattr(import_module("cadquery.occ_impl.shapes"), name))
        elif name.startswith("_") and name not in ("__all__", "__version__"):  # as asked of every module by `inspect`
            raise AttributeError(name)
        else:
            del package.__getattr__
            loader.exec_module(package)
        return getattr(package, name)

    package.__getattr__ = find  # type: ignore[method-assign]


class _LateClasses(ModuleType):
    """Each of its classes, when it is called, loads the real module and makes an object of the real class."""

    def __getattr__(self, name: str) -> type:
        if name.startswith("_"):
            raise AttributeError(name)

        def make(_: type, *arguments: object) -> object:
            if self.__name__ in _DISPLAY:  # loaded only now, VTK would not know the kernel's data, and show nothing
                raise ImportError("VTK's displays are left out of this process")
            return getattr(import_module(self.__name__), name)(*arguments)

        return type(name, (), {"__new__": make})
