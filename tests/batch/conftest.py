import csv
import io
from pathlib import Path

import pytest


@pytest.fixture
def batch(run):
    """The rows and the messages that `batch` gives for a file with this content."""

    def compute(data, *options, status=0):
        Path("in.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
        result = run("batch in.csv", *options, status=status)
        return list(csv.DictReader(io.StringIO(result.stdout))), result.stderr

    return compute
