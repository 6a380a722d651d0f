"""A match, copied out of the library."""
from __future__ import annotations

import os
from typing import NamedTuple

from ._native import decode, quick


class Match(NamedTuple):
    """One span that a grammar matched. `pandas.DataFrame(matches)` has a column for each field.

    `start` and `end` count characters from 0, so that `text[match.start:match.end]` is the match.
    An ambiguous match has several `outputs`, and `variables` has a dictionary for each of them.
    """

    file: str | None
    line: int
    start: int
    end: int
    left: str
    text: str
    right: str
    outputs: tuple[str, ...]
    variables: tuple[dict[str, str], ...]


def _read_variables(match: int, output: int) -> dict[str, str]:
    variables: dict[str, str] = {}
    rank = 0
    while (name := quick.lacis_match_variable_name(match, output, rank)) is not None:
        variables[decode(name)] = decode(quick.lacis_match_variable(match, output, name))
        rank += 1
    return variables


def read_match(match: int, in_file: bool) -> Match:
    outputs = range(quick.lacis_match_output_count(match))
    return Match(os.fsdecode(quick.lacis_match_file(match)) if in_file else None,
                 quick.lacis_match_line(match),
                 quick.lacis_match_start(match),
                 quick.lacis_match_end(match),
                 decode(quick.lacis_match_left(match)),
                 decode(quick.lacis_match_text(match)),
                 decode(quick.lacis_match_right(match)),
                 tuple([decode(quick.lacis_match_output(match, output)) for output in outputs]),
                 tuple([_read_variables(match, output) for output in outputs]))
