"""The command line of `java.exe`."""

import re
from collections.abc import Iterable


def command_line(words: Iterable[str]) -> str:
    """Quotes every word, since Java's launcher expands a bare * or ? into the names of files."""
    return " ".join(f'"{_escaped(word)}"' for word in words)


def _escaped(word: str) -> str:
    """Backslashes are doubled only before a quote, be it the word's own or the closing one."""
    return re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', r"\"")
