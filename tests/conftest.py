import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from earthcharts.cli import main, progress
from earthcharts.pages.style import forget_reported_scripts

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def as_in_a_new_document():
    forget_reported_scripts()


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a command line in an empty folder. An exception that escapes fails the test."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(progress, "LOG_DELAY", float("inf"))  # what is printed must not depend on the machine's speed

    def invoke(line, *more, status=0):
        result = CliRunner().invoke(main, [*line.split(), *map(str, more)], catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return invoke
