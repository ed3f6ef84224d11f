"""Handle what every command shares: errors, warnings, interruption and the display of progress."""

import _thread
import io
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from earthcharts.cli.completion import add_completion
from earthcharts.cli.hints import command_line, option_hint
from earthcharts.cli.progress import ProgressDisplay
from earthcharts.core.errors import InputError, InputWarning, NoSolutionError
from earthcharts.core.progress import reporting_to
from earthcharts.spreadsheets.findings import AmbiguousSheetError

_RESEND_SECONDS = 0.02
_TYPED = "earthcharts.typed"
"""Where the context keeps the command line."""


def echo_stderr(message: str) -> None:
    """Print a message on standard error, which keeps standard output for results."""
    with ProgressDisplay.lock:
        ProgressDisplay.clear()
        click.echo(message, err=True)


@contextmanager
def _interruptible() -> Iterator[None]:
    """Raise KeyboardInterrupt on Ctrl-C or SIGTERM, even if a library that was loading turns it into another error."""
    interrupted = False
    report_unraisable = sys.unraisablehook

    def interrupt(number: int, frame: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    def unraisable(event: Any) -> None:
        if isinstance(event.exc_value, KeyboardInterrupt):  # it fell in a finaliser, which cannot raise: send it again
            again = threading.Timer(_RESEND_SECONDS, _thread.interrupt_main, [signal.SIGTERM])
            restoring.callback(again.cancel)
            again.start()
        elif not interrupted:
            report_unraisable(event)

    with ExitStack() as restoring:
        if threading.current_thread() is threading.main_thread():
            restoring.callback(signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, interrupt))
            if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
                restoring.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, interrupt))
            restoring.callback(setattr, sys, "unraisablehook", report_unraisable)
            sys.unraisablehook = unraisable
        try:
            yield
        except Exception:
            if not interrupted:
                raise
        if interrupted:
            raise KeyboardInterrupt


def _with_hint(error: click.NoSuchOption) -> click.UsageError:
    hint = option_hint(error.option_name, error.ctx.command) if error.ctx else None
    return click.UsageError(f"No such option '{error.option_name}'. {hint}", error.ctx) if hint else error


class CommandGroup(click.Group):
    """Runs a command, printing each warning once and turning errors into messages and exit statuses."""

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        add_completion(cmd)
        super().add_command(cmd, name)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta[_TYPED] = list(args)
        return super().parse_args(ctx, args)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # Greek letters must survive a redirection on Windows and a bare C locale, and so must a file's name that is
        # not UTF-8.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        told: set[str] = set()

        def show(message: Warning | str, *details: Any, **more: Any) -> None:
            if str(message) not in told:
                told.add(str(message))
                echo_stderr(f"Warning: {message}")

        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.filterwarnings("ignore", module="openpyxl")  # of styles and drawings, which we do not read
            warnings.showwarning = show
            try:
                with _interruptible(), reporting_to(ProgressDisplay()):
                    return super().invoke(ctx)
            except NoSolutionError as error:
                echo_stderr(f"No solution: {error}")
                ctx.exit(1)
            except click.NoSuchOption as error:
                raise _with_hint(error) from None
            except AmbiguousSheetError as error:
                echo_stderr(f"Error: {error}")
                if error.remedies:
                    line = command_line([*ctx.meta[_TYPED], *error.remedies])
                    echo_stderr(f"If this is what the sheet means, run:\n  {line}")
                ctx.exit(2)
            except BrokenPipeError:
                raise
            except (InputError, OSError) as error:
                echo_stderr(f"Error: {error}")
                ctx.exit(2)
            except KeyboardInterrupt:
                echo_stderr("\nInterrupted. No file was left half written.")
                ctx.exit(130)
