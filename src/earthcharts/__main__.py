"""Start the program, as ``earthcharts`` or ``python -m earthcharts``."""

import gc
import os


def _stop_at_once(*signal_and_frame: object) -> None:
    """Exit on a Ctrl-C that comes before or after the command's own work, when no file is open."""
    os.write(2, b"\nInterrupted. No file was left half written.\n")
    os._exit(130)


def run() -> None:
    """Run the command line, with a handler for Ctrl-C in place before anything slow is imported."""
    try:
        import signal  # itself slow enough to be interrupted

        if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:  # a background job starts with it ignored
            signal.signal(signal.SIGINT, _stop_at_once)
    except KeyboardInterrupt:
        _stop_at_once()
    gc.disable()  # modules stay to the end, so searching them for garbage only slows a short command
    from earthcharts.cli import main

    gc.freeze()
    gc.enable()
    main()


if __name__ == "__main__":
    run()
