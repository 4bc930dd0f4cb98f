"""Compiles and runs the programs of a page, and compares their output with what the page shows.

Usage: programs.py [--update] PAGE LIBRARY COMPILER [FLAG...]

A block of C is a file if its first line is a comment with a file's name, or if it defines main().
Each program must be followed by a block marked `output`. --update writes those blocks anew.
"""

import difflib
import re
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
INCLUDE = Path(__file__).resolve().parents[2] / "include"


def output_of(source, library, compiler):
    program = source.with_suffix("")
    link = [library, f"-Wl,-rpath,{library.parent}", "-lm"]
    subprocess.run([*compiler, *STRICT, "-I", INCLUDE, source, *link, "-o", program], check=True)
    return subprocess.run(
        [program], cwd=source.parent, check=True, stdout=subprocess.PIPE, encoding="utf-8"
    ).stdout


def with_true_outputs(text, folder, library, compiler):
    blocks = list(BLOCK.finditer(text))
    pieces, done = [], 0
    for block, following in zip(blocks, blocks[1:] + [None]):
        language, code = block.groups()
        named = re.match(r"/\* (\w+\.[ch]) \*/\n", code)
        if language != "c" or not (named or "int main(" in code):
            continue
        source = folder / (named[1] if named else "program.c")
        source.write_text(code, encoding="utf-8")
        if source.suffix == ".h":
            continue
        if not following or following[1] != "output":
            sys.exit(f"{source.name} is not followed by its output")
        pieces += [text[done:following.start(2)], output_of(source, library, compiler)]
        done = following.end(2)
        print("ran", source.name)
    if not pieces or len(pieces) // 2 != sum(block[1] == "output" for block in blocks):
        sys.exit("the page has no program, or an output without one")
    return "".join(pieces) + text[done:]


def main():
    update = sys.argv[1] == "--update"
    name, library, *compiler = sys.argv[1 + update:]
    page = Path(name)
    shown = page.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        true = with_true_outputs(shown, Path(folder), Path(library).resolve(), compiler)
    if update:
        page.write_text(true, encoding="utf-8")
    elif true != shown:
        lines = shown.splitlines(True), true.splitlines(True)
        sys.exit("".join(difflib.unified_diff(*lines, name, "what the programs print")))


if __name__ == "__main__":
    main()
