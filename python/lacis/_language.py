"""Languages: the alphabet, the dictionaries and the rules by which a grammar sees a text."""
from __future__ import annotations

import functools
import os
from pathlib import Path

from ._errors import FileError
from ._native import AnyPath, Handle, call, quick, slow, whole
from ._worker import on_warning, result_of

#: The folder of what comes with lacis: the French in fr/, grammars in fst2/, a sample in corpora/.
DATA = Path(__file__).with_name("data")


class Language:
    """A Unitex language folder, or by default the French that comes with lacis.

    Opening one reads its dictionaries, so keep it for all your grammars. Threads may share it.
    """

    def __init__(self, folder: AnyPath = "fr"):
        bundled = not os.path.exists(folder) and (DATA / folder / "Alphabet.txt").exists()
        self.folder = DATA / folder if bundled else Path(folder)
        name = whole(os.fsencode(self.folder))
        self._handle: Handle = result_of(lambda _: Handle(
            call(slow.lacis_language_open, name, on_warning, None), quick.lacis_language_free))

    def __repr__(self) -> str:
        return f"lacis.Language({str(self.folder)!r})"


class Index:
    """A corpus that `lacis index` has prepared. It is a path, and knows its language.

        novels = lacis.Index("novels.lacis")
        lacis.expression("<DET> <N>", novels).search_files(novels)
    """

    def __init__(self, path: AnyPath):
        self.path = Path(path).absolute()
        if not self.path.is_file():
            raise FileError(f"{os.fspath(path)}: no such index; 'lacis index' makes one")
        self.language = Language(self.path)

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"lacis.Index({str(self.path)!r})"


@functools.lru_cache(maxsize=1)
def _shared(folder: AnyPath) -> Language:
    return Language(folder)


def language_of(given: Language | AnyPath | None) -> Language:
    if given is None:
        return _shared(os.environ.get("LACIS_LANG") or DATA / "fr")
    if isinstance(given, Index):
        return given.language
    return given if isinstance(given, Language) else Language(given)
