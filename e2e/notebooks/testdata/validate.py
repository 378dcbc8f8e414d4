"""Checks notebook files against their format's schema, and repairs nothing."""

import json
import sys
from collections.abc import Callable, Iterable
from typing import Any

from nbformat.validator import iter_validate

schema_errors: Callable[[Any], Iterable[Any]] = iter_validate


def problems(path: str) -> list[str]:
    with open(path, encoding="utf-8") as file:
        notebook = json.load(file)
    found = [f"{path}: {error.message}" for error in schema_errors(notebook)]
    ids = [cell.get("id") for cell in notebook["cells"]]
    if len(set(ids)) < len(ids):
        found.append(f"{path}: cell IDs repeat")
    return found


if __name__ == "__main__":
    lines = [line for path in sys.argv[1:] for line in problems(path)]
    sys.exit("\n".join(lines) or 0)
