"""The library from Python, through ctypes, with results as NumPy arrays that are not copied.

How many of 100 atoms are left after one mean life? 100 / e = 36.79.

    python3 arrays.py
"""

import ctypes
import weakref
from collections.abc import Callable
from ctypes import c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import NDArray

DISCRETE = 1
POISSON = 1

lib = ctypes.CDLL("libpoisim.so.0")

# The result, then the arguments. Left undeclared, a pointer would be cut to an int.
SIGNATURES: dict[str, list[Any]] = {
    "model_new": [c_void_p],
    "model_add_stock": [c_void_p, c_void_p, c_char_p, c_int, c_char_p],
    "model_add_flow": [c_void_p, c_void_p, c_char_p, c_void_p, c_void_p, c_int, c_char_p],
    "model_error": [c_char_p, c_void_p],
    "model_clear_error": [None, c_void_p],
    "model_free": [None, c_void_p],
    "experiment_new": [c_void_p, c_void_p],
    "experiment_set_time": [c_int, c_void_p, c_double, c_double, c_double],
    "experiment_add_output": [c_int, c_void_p, c_char_p, c_char_p],
    "experiment_run": [c_void_p, c_void_p, c_uint64, c_size_t],
    "experiment_error": [c_char_p, c_void_p],
    "experiment_clear_error": [None, c_void_p],
    "experiment_free": [None, c_void_p],
    "results_count": [c_size_t, c_void_p],
    "results_column": [c_void_p, c_void_p, c_char_p],
    "results_error": [c_char_p, c_void_p],
    "results_free": [None, c_void_p],
}
for symbol, types in SIGNATURES.items():
    function = getattr(lib, "poisim_" + symbol)
    function.restype, function.argtypes = types[0], types[1:]


class Error(Exception):
    """A failure, in the library's words."""


class Handle:
    """Owns a pointer, and frees it when the last reference has gone."""

    def __init__(self, pointer: int | None, free: Callable[[int], None]) -> None:
        if not pointer:
            raise MemoryError
        self._as_parameter_ = c_void_p(pointer)  # So ctypes takes the object for the pointer.
        # Not at exit, when other handlers may still read an array.
        weakref.finalize(self, free, pointer).atexit = False

    def take_error(self) -> bytes:
        """The sentence for the last failure. The exception replaces the handle's memory of it."""
        raise NotImplementedError

    def error(self) -> Error:
        return Error(self.take_error().decode(errors="replace"))

    def check(self, status: int) -> None:
        if status != 0:
            raise self.error()

    def not_null(self, pointer: int | None) -> int:
        if not pointer:
            raise self.error()
        return pointer


class Model(Handle):
    def __init__(self) -> None:
        super().__init__(lib.poisim_model_new(), lib.poisim_model_free)

    def take_error(self) -> bytes:
        message: bytes = lib.poisim_model_error(self)
        lib.poisim_model_clear_error(self)
        return message

    def add_stock(self, name: str, initial: str) -> "Stock":
        stock = lib.poisim_model_add_stock(self, name.encode(), DISCRETE, initial.encode())
        return Stock(self, self.not_null(stock))

    def add_flow(self, name: str, source: "Stock | None", to: "Stock | None", rate: str) -> None:
        flow = lib.poisim_model_add_flow(self, name.encode(), source, to, POISSON, rate.encode())
        self.not_null(flow)


class Stock:
    def __init__(self, model: Model, pointer: int) -> None:
        self.model = model  # It owns the stock.
        self._as_parameter_ = c_void_p(pointer)


class Column:
    """Memory of the results, described to NumPy. An array keeps it as its base, and so them."""

    def __init__(self, results: "Results", address: int) -> None:
        self.results = results
        self.__array_interface__ = {
            "version": 3,
            "data": (address, True),  # Read-only.
            "shape": (lib.poisim_results_count(results),),
            "typestr": np.dtype(np.float64).str,
        }


class Results(Handle):
    def take_error(self) -> bytes:
        return bytes(lib.poisim_results_error(self))

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        address = self.not_null(lib.poisim_results_column(self, name.encode()))
        return np.asarray(Column(self, address))


class Experiment(Handle):
    def __init__(self, model: Model, start: float, stop: float, dt: float) -> None:
        pointer = model.not_null(lib.poisim_experiment_new(model))
        super().__init__(pointer, lib.poisim_experiment_free)
        self.check(lib.poisim_experiment_set_time(self, start, stop, dt))

    def take_error(self) -> bytes:
        message: bytes = lib.poisim_experiment_error(self)
        lib.poisim_experiment_clear_error(self)
        return message

    def add_output(self, name: str, formula: str) -> None:
        self.check(lib.poisim_experiment_add_output(self, name.encode(), formula.encode()))

    def run(self, count: int) -> Results:
        pointer = self.not_null(lib.poisim_experiment_run(self, 0, count))
        return Results(pointer, lib.poisim_results_free)


def decay() -> Results:
    model = Model()
    atoms = model.add_stock("atoms", "100")
    model.add_flow("decay", atoms, None, "atoms / 10")
    experiment = Experiment(model, start=0, stop=10, dt=0.05)
    experiment.add_output("left", "atoms")
    return experiment.run(2000)


if __name__ == "__main__":
    left = decay()["left"]  # Only the array refers to the results now.
    print(f"mean atoms left: {left.mean():.3f}")
