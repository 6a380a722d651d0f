"""Apply Unitex grammars to texts and corpora.

    import lacis
    for match in lacis.expression("<DET> <N>").search("Le charron vend sa varlope."):
        print(match.text, match.start, match.end, match.outputs)
"""
from ._errors import Error, FileError, InputError, LacisWarning, LimitError, UnsupportedError
from ._grammar import Grammar, expression, grammar
from ._language import DATA, Index, Language
from ._match import Match
from ._native import version as _version

__version__ = _version()
__all__ = ["DATA", "Error", "FileError", "Grammar", "Index", "InputError", "LacisWarning",
           "Language", "LimitError", "Match", "UnsupportedError", "expression", "grammar"]
