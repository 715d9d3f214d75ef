"""What the benchmark scripts share."""

import json
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def build(package: str) -> Path:
    """Builds a package of the workspace for release, and returns its binary."""
    command = [
        "cargo",
        "build",
        "--release",
        "--package",
        package,
        "--message-format=json-render-diagnostics",
    ]
    lines = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    return Path([path for line in lines if (path := json.loads(line).get("executable"))][-1])


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Markdown, with every column but the first set right."""
    print(f"\n### {title}\n")
    for cells in [headings, ["---", *["---:"] * (len(headings) - 1)], *rows]:
        print("|", " | ".join(cells), "|", flush=True)
