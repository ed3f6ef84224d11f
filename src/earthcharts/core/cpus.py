"""Count the processor cores that this process may use."""

import os


def usable_cores() -> int:
    """Return the number of cores this process may run on, which `taskset` or a cluster's job can limit."""
    if hasattr(os, "process_cpu_count"):  # Python 3.13 and later
        return os.process_cpu_count() or 1
    if hasattr(os, "sched_getaffinity"):  # not on Windows or macOS
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
