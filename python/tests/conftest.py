import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def sample():
    return ROOT / "corpus" / "jacksboro.tif"


@pytest.fixture(scope="session")
def command():
    """The command line, to compare with: $TINZ, or the debug build."""
    return os.environ.get("TINZ", ROOT / "target" / "debug" / "tinz")


@pytest.fixture(scope="session")
def expected(sample, command):
    """The sample in 42 blocks, as the command line writes it."""
    words = [command, "encode", sample, "-o", "-", "--max-error", "10", "--block-size", "64"]
    return subprocess.run(words, check=True, capture_output=True).stdout
