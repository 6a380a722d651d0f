"""Prints what a grammar matches in a file: matches.py GRAMMAR FILE."""
import os
import sys
from ctypes import (CDLL, CFUNCTYPE, byref, c_bool, c_char_p, c_size_t,
                    c_uint64, c_void_p)

lacis = CDLL("liblacis.so.0")
lacis.lacis_language_open.restype = c_void_p
lacis.lacis_grammar_load.restype = c_void_p
lacis.lacis_cursor_new.restype = c_void_p
lacis.lacis_search_file.restype = c_bool
lacis.lacis_match_line.restype = c_uint64
lacis.lacis_match_output.restype = c_char_p
lacis.lacis_error_message.restype = c_char_p
error = c_void_p()


def checked(result: int) -> c_void_p:
    if not result:
        sys.exit(lacis.lacis_error_message(error).decode(errors="replace"))
    return c_void_p(result)


def print_match(_context: int, address: int) -> bool:
    match = c_void_p(address)
    output = lacis.lacis_match_output(match, c_size_t(0)).decode()
    print(f"{lacis.lacis_match_line(match)}: {output}")
    return True


source, path = map(os.fsencode, sys.argv[1:])
handler = CFUNCTYPE(c_bool, c_void_p, c_void_p)(print_match)
language = checked(lacis.lacis_language_open(None, None, None, byref(error)))
grammar = checked(lacis.lacis_grammar_load(language, source, 0, byref(error)))
cursor = c_void_p(lacis.lacis_cursor_new(grammar))
checked(lacis.lacis_search_file(cursor, path, handler, None, byref(error)))
lacis.lacis_cursor_free(cursor)
lacis.lacis_grammar_free(grammar)
lacis.lacis_language_free(language)
