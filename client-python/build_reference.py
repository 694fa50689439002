"""Writes the client's reference, from its docstrings, as web pages. It needs pdoc and pandas.

Usage: python client-python/build_reference.py FOLDER
"""

import inspect
import sys
import warnings
from pathlib import Path

import pdoc
import pdoc.render

import pickmix


def main(folder: str) -> None:
    # pdoc warns of a name that it cannot resolve, and goes on without it.
    warnings.simplefilter("error", UserWarning)
    # It would also show a blocking method as the coroutine that it wraps.
    for kind in pickmix.Client, pickmix.Learner, pickmix.Session:
        for method in vars(kind).values():
            if hasattr(method, "__wrapped__"):
                method.__signature__ = inspect.signature(method)
                del method.__wrapped__
    pdoc.render.configure(show_source=False)
    pdoc.pdoc(Path(inspect.getfile(pickmix)).parent, "pickmix.aio", output_directory=Path(folder))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
