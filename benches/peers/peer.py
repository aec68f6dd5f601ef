"""Does one job with automata-lib or pyformlang, and prints the answer."""

import sys
from pathlib import Path
from typing import Any


def read_nfa(path: str) -> Any:
    from automata.fa.nfa import NFA

    moves: dict[int, dict[str, set[int]]] = {}
    accepting: set[int] = set()
    for fields in map(str.split, Path(path).read_text().splitlines()):
        if len(fields) == 1:
            accepting.add(int(fields[0]))
        else:
            moves.setdefault(int(fields[0]), {}).setdefault(fields[2], set()).add(int(fields[1]))
            moves.setdefault(int(fields[1]), {})
    states = set(moves) | accepting
    return NFA(states=states, input_symbols={"a", "b"}, transitions=moves, initial_state=0, final_states=accepting)


def answer(job: str, paths: list[str]) -> str:
    if job == "minimize":
        from automata.fa.dfa import DFA

        return str(len(DFA.from_nfa(read_nfa(paths[0]), minify=True).states))
    if job == "equiv":
        return "equal" if read_nfa(paths[0]) == read_nfa(paths[1]) else "different"
    from pyformlang.cfg import CFG

    grammar = CFG.from_text("S -> S + T | T\nT -> T * F | F\nF -> ( S ) | n")
    return "accept" if grammar.contains(list(Path(paths[0]).read_text())) else "reject"


if __name__ == "__main__":
    print(answer(sys.argv[1], sys.argv[2:]))
