"""lacis.h, declared for ctypes."""
from __future__ import annotations

import os
import weakref
from ctypes import (CDLL, CFUNCTYPE, POINTER, PyDLL, byref, c_bool, c_char_p, c_int, c_size_t,
                    c_uint, c_uint64, c_void_p)
from pathlib import Path
from typing import Any, Callable, Union

from ._errors import Error, FileError, InputError, LimitError, UnsupportedError

AnyPath = Union[str, "os.PathLike[str]"]

_FILE = str(Path(__file__).with_name("liblacis.so"))
try:
    # Loading and searching let other threads run. For the rest, that would cost more than the call.
    slow, quick = CDLL(_FILE), PyDLL(_FILE)
except OSError as cause:
    raise ImportError(f"{cause}: this wheel needs the libraries of the system that built it; "
                      "install them, or build a wheel here") from cause

WarningHandler = CFUNCTYPE(None, c_void_p, c_char_p)
MatchHandler = CFUNCTYPE(c_bool, c_void_p, c_void_p)
ProgressHandler = CFUNCTYPE(c_bool, c_void_p, c_uint64, c_uint64)

POLICIES = {"longest": 0, "shortest": 1, "all": 2}
OUTPUTS = {"merge": 0, "replace": 4, "ignore": 8}
ONE_OUTPUT = 16
FOR_TAGGING = 32
_EXCEPTIONS = {1: InputError, 2: FileError, 3: LimitError, 4: UnsupportedError}


def _declare(library: CDLL, names: str, result: Any, *arguments: Any) -> None:
    for name in names.split():
        function = getattr(library, f"lacis_{name}")
        function.restype, function.argtypes = result, arguments


_ERROR = POINTER(c_void_p)
_declare(slow, "language_open", c_void_p, c_char_p, WarningHandler, c_void_p, _ERROR)
_declare(slow, "grammar_load grammar_from_expression", c_void_p, c_void_p, c_char_p, c_uint, _ERROR)
_declare(slow, "search_file", c_bool, c_void_p, c_char_p, MatchHandler, c_void_p, _ERROR)
_declare(slow, "search_text", c_bool, c_void_p, c_char_p, c_size_t, MatchHandler, c_void_p, _ERROR)
_declare(slow, "tag_file", c_char_p, c_void_p, c_char_p, _ERROR)
_declare(slow, "tag_text", c_char_p, c_void_p, c_char_p, c_size_t, _ERROR)
_declare(quick, "version", c_char_p)
_declare(quick, "error_kind", c_int, c_void_p)
_declare(quick, "error_free language_free grammar_free cursor_free", None, c_void_p)
_declare(quick, "cursor_new", c_void_p, c_void_p)
_declare(quick, "cursor_set_progress", None, c_void_p, ProgressHandler, c_void_p)
_declare(quick, "cursor_set_width", None, c_void_p, c_size_t)
_declare(quick, "error_message match_file match_left match_text match_right", c_char_p, c_void_p)
_declare(quick, "match_line match_start match_end", c_uint64, c_void_p)
_declare(quick, "match_output_count", c_size_t, c_void_p)
_declare(quick, "match_output", c_char_p, c_void_p, c_size_t)
_declare(quick, "match_variable", c_char_p, c_void_p, c_size_t, c_char_p)
_declare(quick, "match_variable_name", c_char_p, c_void_p, c_size_t, c_size_t)


def version() -> str:
    return decode(quick.lacis_version())


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def whole(name: bytes) -> bytes:
    """C would stop at a NUL, and so read another name."""
    if b"\0" in name:
        raise InputError(f"{name!r} has a NUL in it")
    return name


def call(function: Callable[..., Any], *arguments: Any) -> Any:
    """Calls a function whose last argument is for an error, and raises that error."""
    error = c_void_p()
    result = function(*arguments, byref(error))
    if error:
        kind, message = quick.lacis_error_kind(error), decode(quick.lacis_error_message(error))
        quick.lacis_error_free(error)
        raise _EXCEPTIONS.get(kind, Error)(message)
    return result


class Handle:
    """Frees an object of the library once it is unused, and only then lets go of its owner."""

    def __init__(self, address: int, free: Callable[[int], None], owner: Handle | None = None):
        self._as_parameter_ = c_void_p(address)
        # At exit, a search may still be running.
        weakref.finalize(self, lambda _owner: free(address), owner).atexit = False
