"""Reading with a size limit, and writing that never leaves half a file."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import InputError

PathLike = str | os.PathLike[str]


def suffix_of(path: PathLike, allowed: Sequence[str]) -> str:
    """The lower-case extension of an output path, which chooses its format."""
    suffix = Path(path).suffix.lower()
    if suffix not in allowed:
        raise InputError(f"cannot tell the format of '{path}': end the name in {' or '.join(allowed)}")
    return suffix


def read_bytes(path: PathLike, limit: int, advice: str = "") -> bytes:
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = file.read(limit + 1) if size <= limit else b""
    except OSError as error:
        raise InputError(f"cannot read '{path}': {error.strerror}") from None
    size = max(size, len(data))
    if size > limit:
        raise InputError(f"'{path}' holds {size / 1e6:,.1f} MB; the limit is {limit / 1e6:g} MB{advice}")
    return data


def refuse_overwrite(source: PathLike, target: PathLike) -> None:
    if os.path.exists(source) and os.path.exists(target) and os.path.samefile(source, target):
        raise InputError(f"'{target}' is the input file, which is never overwritten: choose another output name")


def _unwritable(path: PathLike, error: OSError) -> InputError:
    missing = isinstance(error, FileNotFoundError) and not Path(path).parent.exists()
    cause = "its folder does not exist" if missing else os.strerror(error.errno) if error.errno else str(error)
    return InputError(f"cannot write '{path}': {cause}")


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"cannot write into '{path}': it is a file, not a folder") from None
    except OSError as error:
        raise _unwritable(path, error) from None


@contextmanager
def atomic(path: PathLike) -> Iterator[BinaryIO]:
    """Open a scratch file that takes the place of `path` only if the block finishes."""
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".{target.name[:100]}.{os.urandom(4).hex()}.part"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"cannot write '{path}': it is a folder or a device, not a file")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"cannot write '{path}': it is read-only")
        try:
            with open(scratch, "xb") as file:
                yield file
            os.replace(scratch, target)
        finally:
            if scratch.exists():
                scratch.unlink()
    except OSError as error:
        raise _unwritable(path, error) from None


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Write every file in full before any takes its place, so that a failure leaves the earlier set as it was."""
    with ExitStack() as pending:
        for path, data in contents.items():
            with pending.enter_context(atomic(path)) as file:
                file.write(data)
