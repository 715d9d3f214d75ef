"""What the benchmark scripts share."""

import json
import os
import shutil
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# A child's peak memory starts from its parent's, so a bare interpreter of about 10 MB is the parent.
LAUNCHER = """
import os, sys
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)
sys.exit(status != 0)
"""


def build(package: str, binary: str) -> Path:
    """Builds a binary of the workspace for release, and returns its path."""
    command = [
        "cargo",
        "build",
        "--release",
        "--package",
        package,
        "--bin",
        binary,
        "--message-format=json-render-diagnostics",
    ]
    lines = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    return Path([path for line in lines if (path := json.loads(line).get("executable"))][-1])


def tinz_binary() -> Path:
    """The command that TINZ in the environment names, or else a release build."""
    if not (name := os.environ.get("TINZ")):
        return build("tinz-cli", "tinz")
    if not (found := shutil.which(name)):
        raise SystemExit(f"TINZ is {name}, which is not a program; name a tinz binary, or unset it")
    return Path(found).absolute()


def run_tinz(binary: Path, *words: object) -> bytes:
    """Returns the standard output."""
    done = subprocess.run([binary, "--quiet", *map(str, words)], stdout=subprocess.PIPE)
    if done.returncode != 0:
        raise SystemExit(f"failed: tinz {' '.join(map(str, words))}")
    return done.stdout


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Markdown, with every column but the first set right."""
    print(f"\n### {title}\n")
    for cells in [headings, ["---", *["---:"] * (len(headings) - 1)], *rows]:
        print("|", " | ".join(cells), "|", flush=True)
