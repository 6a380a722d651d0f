"""Grammars, and what they do to texts and files."""
from __future__ import annotations

import contextlib
import functools
import os
from typing import Any, Callable, Iterable, Iterator, Literal

from . import _native
from ._errors import InputError
from ._language import Language, language_of
from ._match import Match, read_match
from ._native import AnyPath, Handle, call, decode, quick, slow, whole
from ._worker import Progress, Worker, result_of, results_of

Policy = Literal["longest", "shortest", "all"]
Outputs = Literal["merge", "replace", "ignore"]


class _Program:
    """A loaded grammar. Its cursors remember the words that they have met, so they are reused."""

    def __init__(self, load: Callable[..., Any], language: Handle, source: bytes, flags: int):
        self._handle: Handle = result_of(lambda _: Handle(
            call(load, language, source, flags), quick.lacis_grammar_free, language))
        self._idle: list[Handle] = []

    @contextlib.contextmanager
    def cursor(self, worker: Worker[Any]) -> Iterator[Handle]:
        try:
            cursor = self._idle.pop()
        except IndexError:
            cursor = Handle(quick.lacis_cursor_new(self._handle), quick.lacis_cursor_free,
                            self._handle)
        on_progress = _native.ProgressHandler(lambda _, done, total: worker.advance(done, total))
        quick.lacis_cursor_set_progress(cursor, on_progress, None)
        try:
            yield cursor
        finally:
            self._idle.append(cursor)


class Grammar:
    """What `lacis.expression` and `lacis.grammar` give. Threads may share one.

    A search starts when its first match is asked for, and stops when its iterator is dropped.
    `progress`, if given, is called now and then with the bytes that are done and their total.
    """

    def __init__(self, load: Callable[..., Any], source: bytes, language: Language, flags: int):
        self.language = language
        self._source = source
        self._flags = flags
        self._load = functools.partial(_Program, load, language._handle, source)
        self._searching = self._load(flags)

    def __repr__(self) -> str:
        return f"<lacis.Grammar {decode(self._source)!r}>"

    @functools.cached_property
    def _tagging(self) -> _Program:
        return self._load(self._flags | _native.FOR_TAGGING)

    def search(self, text: str, *, context: int = 40, progress: Progress = None) -> Iterator[Match]:
        """The matches in a plain text, in order, with up to `context` characters on each side."""
        content = _encode(text)
        return self._search(slow.lacis_search_text, [(content, len(content))], context, progress)

    def search_files(self, *paths: AnyPath | Iterable[AnyPath], context: int = 40,
                     progress: Progress = None) -> Iterator[Match]:
        """The matches in files, folders or indexes, or in lists of those, as `lacis find` reads
        them. The progress starts again for each path."""
        groups = ([path] if isinstance(path, (str, os.PathLike)) else path for path in paths)
        inputs = [(whole(os.fsencode(path)),) for group in groups for path in group]
        return self._search(slow.lacis_search_file, inputs, context, progress)

    def tag(self, text: str, *, progress: Progress = None) -> str:
        """A plain text as XML, with the matches tagged, as `lacis tag` writes it."""
        content = _encode(text)
        return self._tag(slow.lacis_tag_text, (content, len(content)), progress)

    def tag_file(self, path: AnyPath, *, progress: Progress = None) -> str:
        """The same for a file. An XML document keeps its own markup."""
        return self._tag(slow.lacis_tag_file, (whole(os.fsencode(path)),), progress)

    def _search(self, search: Callable[..., Any], inputs: Iterable[tuple[Any, ...]], context: int,
                progress: Progress) -> Iterator[Match]:
        if context < 0:
            raise InputError(f"context takes a number of characters, not {context}")
        in_file = search is slow.lacis_search_file

        def work(worker: Worker[Match]) -> None:
            def accept(_: int, match: int) -> bool:
                try:
                    return worker.add(read_match(match, in_file))
                except BaseException as error:  # ctypes would print it, and lose the match
                    return worker.fail(error)

            with self._searching.cursor(worker) as cursor:
                quick.lacis_cursor_set_width(cursor, context)
                for given in inputs:
                    if not worker.cancelled:
                        call(search, cursor, *given, _native.MatchHandler(accept), None)

        return results_of(work, progress)

    def _tag(self, tag: Callable[..., Any], given: tuple[Any, ...], progress: Progress) -> str:
        program = self._tagging

        def work(worker: Worker[str]) -> str:
            with program.cursor(worker) as cursor:
                return decode(call(tag, cursor, *given))

        return result_of(work, progress)


def _encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a text, not {type(text).__name__}; "
                        "search_files and tag_file take paths")
    # The library would skip a byte-order mark without counting it. This has the same width.
    return ("\N{WORD JOINER}" + text[1:] if text.startswith("\ufeff") else text).encode()


def _choose(name: str, value: str, choices: dict[str, int]) -> int:
    if value not in choices:
        raise InputError(f"{name} takes {', '.join(map(repr, choices))}, not {value!r}")
    return choices[value]


def _flags(match: Policy, outputs: Outputs, one_output: bool) -> int:
    return (_choose("match", match, _native.POLICIES) | _choose("outputs", outputs, _native.OUTPUTS)
            | (_native.ONE_OUTPUT if one_output else 0))


def expression(source: str, language: Language | AnyPath | None = None, *,
               match: Policy = "longest", outputs: Outputs = "merge",
               one_output: bool = False) -> Grammar:
    """Compiles one of Unitex's regular expressions, such as "<DET> <A>* <N:p>".

    The language is by default that of LACIS_LANG, or else the French that comes with lacis. `match`
    says which of nested matches are kept. An output is the grammar's own merged with the text, or
    alone, or empty. `one_output` keeps one for each match, which is quick however many there are.
    """
    return Grammar(slow.lacis_grammar_from_expression, whole(source.encode()),
                   language_of(language), _flags(match, outputs, one_output))


def grammar(path: AnyPath, language: Language | AnyPath | None = None, *,
            match: Policy = "longest", outputs: Outputs = "merge",
            one_output: bool = False) -> Grammar:
    """Reads a .fst2, a .grf or a .csc cascade. The other arguments are those of `expression`."""
    return Grammar(slow.lacis_grammar_load, whole(os.fsencode(os.path.abspath(path))),
                   language_of(language), _flags(match, outputs, one_output))
