#!/usr/bin/env python3
"""Fuzzes each parser, or those named, starting from the examples in the course and the manual.

Needs `cargo install cargo-fuzz`. What it finds is left in fuzz/artifacts.
"""

import argparse
import hashlib
import os
import re
import subprocess
import tomllib
from collections.abc import Iterator
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
ROOT = FUZZ.parent
KINDS: dict[str, list[str]] = {
    "automaton": ["dfa", "nfa"],
    "regex": ["regex"],
    "grammar": ["grammar"],
    "pda": ["pda"],
    "lang": ["lang"],
    "tm": ["tm"],
    "ram": ["ram"],
    "rewriting": ["unrestricted", "matrix", "lsystem"],
    "transducer": ["transducer", "mealy", "moore"],
    "problem": ["pcp", "formula", "graph"],
    "word": ["word"],
}
PARSER_OF: dict[str, str] = {kind: parser for parser, kinds in KINDS.items() for kind in kinds}
PARSERS: list[str] = [*KINDS, "jflap", "exercise", "answer", "saved"]


def documents() -> Iterator[tuple[str, str]]:
    """The kind and the text of each."""
    for page in ROOT.glob("docs/*.md"):
        yield from re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)
    for example in ROOT.glob("docs/examples/*"):
        yield example.suffix[1:], example.read_text()
    for file in ROOT.glob("exercises/*/*.toml"):
        exercise = tomllib.loads(file.read_text())
        yield exercise.get("answer", ""), exercise.get("solution", "")
        for value in exercise.values():
            kind, _, text = str(value).partition(":")
            yield kind.strip(), text


def as_jflap(document: str) -> str:
    command = [ROOT / "target/release/kleene", "export", "-", "--to", "jff"]
    return subprocess.run(command, input=document, text=True, capture_output=True).stdout


def seeds() -> Iterator[tuple[str, str]]:
    """A parser's name and an input for it."""
    for kind, text in documents():
        if isinstance(kind, str) and kind in PARSER_OF:
            yield PARSER_OF[kind], f"kind: {kind}\n{text}"
            yield "jflap", as_jflap(f"kind: {kind}\n{text}")
    for file in [*ROOT.glob("exercises/*/*.toml"), *ROOT.glob("themes/*.toml")]:
        exercise = tomllib.loads(file.read_text())
        yield "exercise" if "task" in exercise else "saved", file.read_text()
        if exercise.get("task", "construct") != "construct":
            name = "/".join(re.sub(r"^\d+-", "", part) for part in (file.parent.name, file.stem))
            yield "answer", f"{name}\n{exercise.get('solution', '')}"
    yield from (("word", text) for text in ["a=01, b=regex:0*1", "if i then", "3, -4", "q0 {p,q}", "3/4"])
    yield "saved", 'format = 1\ntheme = "dark"\n[exercises.a]\nstanding = "proved"\nhints = 2\n'


def write_seeds() -> None:
    for parser, text in seeds():
        folder = FUZZ / "corpus" / parser
        folder.mkdir(parents=True, exist_ok=True)
        (folder / hashlib.sha1(text.encode()).hexdigest()).write_text(text)


def fuzz(parser: str, seconds: int) -> bool:
    artifacts = FUZZ / "artifacts" / parser
    artifacts.mkdir(parents=True, exist_ok=True)
    flags = [f"-max_total_time={seconds}", "-max_len=4096", "-timeout=10", f"-artifact_prefix={artifacts}/"]
    # There is no unsafe code for a sanitizer to watch, and without one a stable toolchain will do.
    command = ["cargo", "fuzz", "run", "--sanitizer=none", "parser", str(FUZZ / "corpus" / parser), "--", *flags]
    return subprocess.run(command, cwd=ROOT, env={**os.environ, "PARSER": parser}).returncode == 0


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("parsers", nargs="*", help=" ".join(PARSERS))
    arguments.add_argument("--seconds", type=int, default=600)
    chosen = arguments.parse_args()
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    write_seeds()
    failed = [parser for parser in chosen.parsers or PARSERS if not fuzz(parser, chosen.seconds)]
    raise SystemExit(f"Faults were found in: {' '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main()
