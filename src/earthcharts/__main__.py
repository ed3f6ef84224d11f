"""Where ``earthcharts`` and ``python -m earthcharts`` start. Ctrl-C is taken in hand before anything slow loads."""

import os
import signal


def _stop_at_once(number: int, frame: object) -> None:
    """Ctrl-C before or after the command's own work, when no file is open."""
    os.write(2, b"\nInterrupted. No file was left half written.\n")
    os._exit(130)


def run() -> None:
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:  # a background job starts with it ignored
        signal.signal(signal.SIGINT, _stop_at_once)
    from .cli import main

    main()


if __name__ == "__main__":
    run()
