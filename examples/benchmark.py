#!/usr/bin/env python3
"""Times lacis on your own corpus, on one core: beside Unitex, beside ripgrep, and with an index.

docs/performance.md says which corpus and which dictionaries give its figures.
"""
import argparse
import filecmp
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

QUESTIONS = ["château", "<prendre> <DET> <N>", "<DET> <A> château", "<A><<issime$>>",
             "<DET> <A> <N>"]
UNCAPPED = ["--stack_max=20000", "--max_matches_per_subgraph=1000000",
            "--max_matches_at_token_pos=1000000", "-o1000000000"]


def seconds(command: list[str], result: str = os.devnull, runs: int = 5) -> float:
    """The median time of a whole process. No run starts after ten seconds."""
    taken: list[float] = []
    while len(taken) < runs and sum(taken) < 10:
        with open(result, "wb") as out:
            start = time.perf_counter()
            status = subprocess.run(command, stdout=out, check=False).returncode
            taken.append(time.perf_counter() - start)
        if status > 1:
            sys.exit(f"{command[0]} {command[1]} failed")
    return statistics.median(taken)


def ask(language: list[str], questions: list[list[str]]) -> None:
    making = seconds(["lacis", "index", *language, "corpus.txt", "-o", "corpus.lacis"], runs=1)
    size = os.path.getsize("corpus.lacis") / os.path.getsize("corpus.txt")
    print(f"The index takes {making:.2f} s to make, and is {size:.2f} times the text.")
    if shutil.which("rg"):
        taken = seconds(["rg", "-n", "-i", "-w", "-o", QUESTIONS[0], "corpus.txt"], "found")
        print(f"ripgrep finds {QUESTIONS[0]} in {taken:.3f} s.")
    print(f"\n{'Seconds':30}{'text':>10}{'index':>10}")
    for question in questions:
        raw = seconds(["lacis", "find", *language, *question, "corpus.txt"], "raw")
        indexed = seconds(["lacis", "find", *question, "corpus.lacis"], "indexed")
        note = "" if filecmp.cmp("raw", "indexed", shallow=False) else "  THEY DIFFER"
        print(f"{Path(question[-1]).name:30}{raw:10.3f}{indexed:10.3f}{note}", flush=True)


def prepare_sample(folder: Path, lines: int) -> None:
    with open("corpus.txt", "rb") as corpus, open("t.txt", "wb") as sample:
        sample.writelines(line for _, line in zip(range(lines), corpus))
    os.mkdir("t_snt")
    alphabet = ["-a", str(folder / "Alphabet.txt")]
    sentence = folder / "Graphs/Preprocessing/Sentence/Sentence.fst2"
    names = (folder / "system_dic.def").read_text(encoding="utf-8").split()
    for step in (["Normalize", "t.txt"], ["Fst2Txt", "-t", "t.snt", str(sentence), "-M", *alphabet],
                 ["Tokenize", "t.snt", *alphabet],
                 ["Dico", "-t", "t.snt", *alphabet, *(str(folder / "Dela" / n) for n in names)]):
        subprocess.run(["lacis-unitex", *step], stdout=subprocess.DEVNULL, check=True)


def locate(unitex: str, folder: Path, grammars: list[str]) -> None:
    print(f"\n{'Locate, seconds':30}{'Unitex':>10}{'lacis':>10}{'ratio':>10}")
    for grammar in grammars:
        call = ["Locate", "-t", "t.snt", grammar, "-a", str(folder / "Alphabet.txt"), "-L", "-M",
                *UNCAPPED]
        theirs = seconds([unitex, *call])
        os.replace("t_snt/concord.ind", "theirs")
        ours = seconds(["lacis-unitex", *call])
        note = "" if filecmp.cmp("theirs", "t_snt/concord.ind", shallow=False) else "  THEY DIFFER"
        print(f"{Path(grammar).name:30}{theirs:10.3f}{ours:10.3f}{theirs / ours:10.0f}{note}",
              flush=True)


def absolute(path: str) -> str:
    return os.path.abspath(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", type=Path, help="a language folder, with its dictionaries")
    parser.add_argument("corpus", type=Path, help="one plain text, in UTF-8")
    parser.add_argument("grammars", nargs="*", type=absolute, help=".fst2 files")
    parser.add_argument("--unitex", type=absolute, help="the path of UnitexToolLogger")
    parser.add_argument("--lines", type=int, default=45000, help="how many lines Locate searches")
    options = parser.parse_args()
    folder, corpus = options.language.resolve(), options.corpus.resolve()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    os.environ["LACIS_THREADS"] = "1"
    os.environ["PATH"] = os.pathsep.join(map(absolute, os.get_exec_path()))
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        shutil.copyfile(corpus, "corpus.txt")
        ask(["--lang", str(folder)],
            [["-e", question] for question in QUESTIONS] + [[path] for path in options.grammars])
        if options.unitex:
            prepare_sample(folder, options.lines)
            locate(options.unitex, folder, options.grammars)


if __name__ == "__main__":
    main()
