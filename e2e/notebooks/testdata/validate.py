"""Checks notebook files against the schema of their format, and repairs nothing."""

import json
import sys

from nbformat.validator import iter_validate  # type: ignore


def problems(path: str) -> list[str]:
    with open(path, encoding="utf-8") as file:
        notebook = json.load(file)
    found = [f"{path}: {error.message}" for error in iter_validate(notebook)]
    ids = [cell.get("id") for cell in notebook["cells"]]
    if len(set(ids)) < len(ids):
        found.append(f"{path}: cell IDs repeat")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(p for path in sys.argv[1:] for p in problems(path)) or 0)
