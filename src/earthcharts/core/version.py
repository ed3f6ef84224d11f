"""Hold the release number. docs/development.md says when it changes."""

__version__ = "0.2.0"
