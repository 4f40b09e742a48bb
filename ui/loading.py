"""Spares the start the work that libraries do as they load, and that the program has no use for.

Together this is a quarter of the start. None of it changes what a library does afterwards.
"""

import builtins
import sys
from contextlib import ExitStack
from functools import partial
from importlib import import_module
from types import ModuleType

_SCIPY_THAT_IS_KNOWN = "1.17."  # a private part of any other is left alone


def load_numerics() -> None:
    """Prepare NumPy and SciPy. Call this before anything imports SciPy."""
    for name in ("numpy.f2py", "numpy.testing"):  # SciPy names every part of NumPy
        _postpone(name)
    if import_module("scipy").__version__.startswith(_SCIPY_THAT_IS_KNOWN):
        # This decorator parses hundreds of docstrings, only to add a note to each.
        vars(import_module("scipy._lib._array_api"))["xp_capabilities"] = lambda **_: _unchanged


def load_graphics() -> None:
    """Import Qt and pyqtgraph, and prepare for vispy."""
    usual = builtins.__import__
    import_module("PySide6.QtCore")
    builtins.__import__ = usual  # PySide's would read each later module, in search of `__feature__`
    _postpone("urllib.request")  # with which vispy could download its examples
    if "pyqtgraph" not in sys.modules:
        _import_pyqtgraph()


def _import_pyqtgraph() -> None:
    """Let its copies of Qt's modules fetch a class on first use, when PySide builds it."""
    with ExitStack() as afterwards:
        for name in ("QtCore", "QtGui", "QtWidgets"):
            module = import_module(f"PySide6.{name}")
            copy = sys.modules[f"pyqtgraph.Qt.{name}"] = ModuleType(f"pyqtgraph.Qt.{name}")
            vars(copy)["__getattr__"] = partial(getattr, module)
            afterwards.callback(vars(module).update, __dir__=module.__dir__)
            vars(module)["__dir__"] = list  # so that pyqtgraph finds nothing to copy now
        import_module("pyqtgraph")


def _postpone(name: str) -> None:
    """Put a stand-in for a package's module, which imports the module when it is first used."""
    package, _, own_name = name.rpartition(".")
    parent, stand_in = import_module(package), ModuleType(name)

    def fetch(attribute: str) -> object:
        if attribute.startswith("__") and attribute not in ("__path__", "__all__"):
            raise AttributeError(attribute)  # an inspection of all modules is no use of this one
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]
        return getattr(import_module(name), attribute)

    if name not in sys.modules:
        vars(stand_in)["__getattr__"] = fetch
        sys.modules[name] = vars(parent)[own_name] = stand_in


def _unchanged(function: object) -> object:
    return function
