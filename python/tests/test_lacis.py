"""The installed package, used as a notebook would use it. LACIS_BUILD names the build folder."""
from __future__ import annotations

import doctest
import gc
import gzip
import os
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas
import pytest

import lacis

DATES = lacis.DATA / "fst2" / "dates.fst2"
SAMPLE = lacis.DATA / "corpora" / "phare.xml"
LONG_TEXT = "Le chat dort.\n" * 200_000


def join_workers() -> None:
    for thread in threading.enumerate():
        if thread.name == "lacis":
            thread.join()


def test_a_match_has_its_place_its_context_and_its_outputs() -> None:
    matches = lacis.expression("<DET> <N>").search("Déjà\nla mer monte.", context=3)
    assert next(matches) == (None, 2, 5, 11, "jà\n", "la mer", " mo", ("la mer",), ({},))


@pytest.mark.parametrize("before", ["", "😀 ", "\ufeff", "e\u0301\r\n", "<?xml ", "\ufeff\ufeff"])
def test_offsets_slice_the_string(before: str) -> None:
    text = before + "l’été"
    (match,) = lacis.expression("l'été").search(text)
    assert text[match.start:match.end] == match.text == "l’été"


def test_each_output_has_its_own_variables(tmp_path: Path) -> None:
    (tmp_path / "g.fst2").write_text("1\n-1 g\n: 1 1 4 3\n: 2 2\n: 3 3\nt\nf\n"
                                     "%<E>\n%$x(\n%chat/A\n%$x)\n%chat/B\nf\n")
    (match,) = lacis.grammar(tmp_path / "g.fst2", outputs="replace").search("Chat")
    assert dict(zip(match.outputs, match.variables)) == {"A": {"x": "Chat"}, "B": {}}
    (match,) = lacis.grammar(tmp_path / "g.fst2", one_output=True).search("Chat")
    assert len(match.outputs) == 1


def test_the_policy_chooses_among_nested_matches() -> None:
    assert [m.text for m in lacis.expression("a+a b", match="all").search("a b")] == ["a b", "a"]
    with pytest.raises(ValueError, match="match takes 'longest'"):
        lacis.expression("a", match="first")  # type: ignore[arg-type]


@pytest.fixture
def english(tmp_path: Path) -> Path:
    folder = tmp_path / "en"
    (folder / "Dela").mkdir(parents=True)
    (folder / "Alphabet.txt").write_text("#az\n")
    (folder / "system_dic.def").write_text("d.dic\n")
    (folder / "Dela" / "d.dic").write_text("cats,cat.N:p\n")
    return folder


def test_an_index_knows_its_language_and_its_files(english: Path, tmp_path: Path) -> None:
    text, path = tmp_path / "a.txt", tmp_path / "a.lacis"
    text.write_text("two cats\nand more cats")
    subprocess.run([Path(os.environ["LACIS_BUILD"], "lacis"), "index", "-l", english, text,
                    "-o", path], check=True)
    index = lacis.Index(path)
    cats = lacis.expression("<cat>", index)
    assert [match.line for match in cats.search_files(index)] == [1, 2]
    assert list(cats.search_files(index)) == list(cats.search_files(text))
    assert cats.tag_file(index) == cats.tag_file(text)
    with pytest.raises(lacis.Error, match="a.txt"):
        lacis.Index(text)


def test_a_language_brings_its_dictionaries(english: Path) -> None:
    matches = lacis.expression("<cat>", lacis.Language(english)).search("two cats")
    gc.collect()
    assert [match.text for match in matches] == ["cats"]


def test_files_and_folders_give_rows_for_pandas(tmp_path: Path) -> None:
    (tmp_path / "a.txt.gz").write_bytes(gzip.compress("Le 1er août 1914.".encode("utf-16")))
    table = pandas.DataFrame(lacis.grammar(DATES).search_files(tmp_path, [SAMPLE]))
    assert tuple(table.columns) == lacis.Match._fields
    assert (table.file[0], table.text[0]) == (str(tmp_path / "a.txt.gz"), "1er août 1914")
    assert "2 avril 1887" in set(table[table.file == str(SAMPLE)].text)


def test_tags_go_into_a_text_and_into_a_document() -> None:
    dates = lacis.grammar(DATES)
    assert dates.tag("R&D, 2 mai 1900").endswith("<text>R&amp;D, <date>2 mai 1900</date></text>\n")
    tagged = dates.tag_file(SAMPLE)
    assert "<date>2 avril 1887</date>" in tagged
    assert re.sub("</?date>", "", tagged) == re.sub("</?date>", "", SAMPLE.read_text("utf-8"))


def test_failures_are_exceptions_that_come_after_the_earlier_matches(tmp_path: Path) -> None:
    with pytest.raises(lacis.InputError):
        lacis.expression("(le")
    with pytest.raises(lacis.InputError, match="no such language"):
        lacis.Language(tmp_path / "absent")
    matches = lacis.expression("2 avril").search_files(SAMPLE, tmp_path / "absent.txt")
    assert next(matches).text == "2 avril"
    with pytest.raises(OSError, match="absent.txt"):
        list(matches)
    with pytest.raises(TypeError, match="search_files"):
        lacis.expression("le").search(SAMPLE)  # type: ignore[arg-type]


def test_a_warning_points_at_the_caller() -> None:
    with pytest.warns(lacis.LacisWarning, match="Humm") as caught:
        lacis.expression("<N+Humm>")
    assert caught[0].filename == __file__


def test_progress_is_told_even_when_nothing_matches() -> None:
    steps: list[tuple[int, ...]] = []
    grammar = lacis.expression("<NB>")
    assert not list(grammar.search(LONG_TEXT, progress=lambda *step: steps.append(step)))
    assert len(steps) > 1 and steps[-1] == (len(LONG_TEXT), len(LONG_TEXT))


def test_a_search_that_is_left_reads_no_further(tmp_path: Path) -> None:
    os.mkfifo(tmp_path / "endless")
    with subprocess.Popen("exec yes le chat >endless", shell=True, cwd=tmp_path):
        chat = lacis.expression("chat")
        assert next(chat.search_files(tmp_path / "endless")).line == 1
        join_workers()
    assert len(list(chat.search("chat"))) == 1


def test_ctrl_c_stops_a_search_that_finds_nothing() -> None:
    script = """if True:
        import lacis, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            list(lacis.expression("chien").search_files("-", progress=lambda *_: print(flush=True)))
        except KeyboardInterrupt:
            [thread.join() for thread in threading.enumerate() if thread.name == "lacis"]
            print("stopped")
        """
    with subprocess.Popen(["yes", "le chat"], stdout=subprocess.PIPE) as text:
        python = subprocess.Popen([sys.executable, "-c", script], stdin=text.stdout,
                                  stdout=subprocess.PIPE)
        assert python.stdout is not None and python.stdout.readline() == b"\n"
        python.send_signal(signal.SIGINT)
        assert python.communicate(timeout=60)[0].endswith(b"stopped\n")


def test_searches_of_one_grammar_may_overlap() -> None:
    chat = lacis.expression("chat")
    text = "le chat " * 5000
    assert all(a == b for a, b in zip(chat.search(text), chat.search(text)))
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: len(list(chat.search(text))), range(4))) == {5000}


def test_the_examples_of_the_manual_run(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```pycon\n(.*?)```", page, re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join(examples), {}, "python.md", None, 0)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted > 0 and outcome.failed == 0
