"""How many cores this process may use."""

import os


def usable_cores() -> int:
    """The cores that this process may run on: fewer than the machine has under `taskset`, or in a cluster's job."""
    if hasattr(os, "process_cpu_count"):  # Python 3.13 and later
        return os.process_cpu_count() or 1
    if hasattr(os, "sched_getaffinity"):  # not on Windows or macOS
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
