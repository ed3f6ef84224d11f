"""Read files within a size limit, and write them so that half a file is never left."""

import errno
import os
import stat
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from earthcharts.core.errors import InputError, warn

PathLike = str | os.PathLike[str]
STDIO = "-"
"""In place of a path: standard input, or standard output."""


def suffix_of(path: PathLike, allowed: Sequence[str]) -> str:
    """Return the lower-case extension of an output path, or raise InputError if it is not one of `allowed`."""
    if path == STDIO:
        raise InputError(f"this cannot be written to standard output: name a file that ends in {' or '.join(allowed)}")
    suffix = Path(path).suffix.lower()
    if suffix not in allowed:
        raise InputError(f"cannot tell the format of '{path}': end the name in {' or '.join(allowed)}")
    return suffix


def check_output(path: PathLike, allowed: Sequence[str]) -> str:
    """Return an output's extension as `suffix_of` does, and raise InputError if the file could not be written.

    Call this before long work whose file is opened only at the end.
    """
    suffix = suffix_of(path, allowed)
    require_writable(path)
    return suffix


def require_writable(path: PathLike) -> None:
    """Raise InputError unless a file can be written here. An empty hidden file is made as a trial, and removed."""
    trial = _Replacement(path)
    try:
        with trial.writing():
            pass
    finally:
        _discard(trial.temporary)


def read_bytes(path: PathLike, limit: int, advice: str = "") -> bytes:
    """Return a file's content, or raise InputError, ending in `advice`, if it is over `limit` bytes."""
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
    """Raise InputError if the output file is the input file, under any name."""
    if os.path.exists(source) and os.path.exists(target) and os.path.samefile(source, target):
        raise InputError(f"'{target}' is the input file, which is never overwritten: choose another output name")


def _unwritable(path: PathLike, error: OSError) -> InputError:
    missing = isinstance(error, FileNotFoundError) and not Path(path).parent.exists()
    cause = "its folder does not exist" if missing else os.strerror(error.errno) if error.errno else str(error)
    return InputError(f"cannot write '{path}': {cause}")


def make_folder(path: Path) -> None:
    """Create a folder and its parents, or raise InputError with the cause."""
    try:
        path.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"cannot write into '{path}': it is a file, not a folder") from None
    except OSError as error:
        raise _unwritable(path, error) from None


@contextmanager
def provisional_folder(path: Path) -> Iterator[None]:
    """Make a folder for the block. If the block fails, the folders made for it go again, provided they are empty."""
    missing = [folder for folder in (path, *path.parents) if not os.path.lexists(folder)]
    try:
        make_folder(path)
        yield
    except BaseException:
        for folder in missing:
            with suppress(OSError):
                folder.rmdir()
        raise


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _flush_to_disk(file: BinaryIO) -> None:
    """Wait until the content is on the disk, or a power cut just after the renaming could lose both versions."""
    file.flush()
    try:
        os.fsync(file.fileno())
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # some network shares cannot do it
            raise


def _copy_access(earlier: os.stat_result, descriptor: int) -> None:
    """Give an open file the owner, group and mode of an earlier one, as far as the system allows."""
    if not hasattr(os, "fchown"):  # Windows, where a file takes its rights from its folder
        return
    mode = stat.S_IMODE(earlier.st_mode)
    with suppress(OSError):
        os.fchown(descriptor, -1, earlier.st_gid)
    if os.fstat(descriptor).st_gid != earlier.st_gid:
        mode &= ~stat.S_IRWXG | (mode & stat.S_IRWXO) << 3  # another group gets no more than everyone had
    with suppress(OSError):  # FAT, and some network shares, have no modes
        os.fchmod(descriptor, mode)
    with suppress(OSError):  # only root may give a file away
        os.fchown(descriptor, earlier.st_uid, -1)


class _Replacement:
    """Holds a file's new content under a hidden name in the same folder, until it replaces `path`."""

    def __init__(self, path: PathLike) -> None:
        self.path, self.target = path, Path(os.path.realpath(path))
        hidden = f".{self.target.name[:50]}.{os.urandom(4).hex()}"
        self.temporary = self.target.parent / f"{hidden}.part"
        self.backup = self.target.parent / f"{hidden}.old"

    @contextmanager
    def writing(self) -> Iterator[BinaryIO]:
        if os.fspath(self.path).endswith(("/", os.sep)):
            raise InputError(f"cannot write '{self.path}': that is the name of a folder, not of a file")
        try:
            earlier = self.target.stat() if self.target.exists() else None
            if earlier and not stat.S_ISREG(earlier.st_mode):
                raise InputError(f"cannot write '{self.path}': it is a folder or a device, not a file")
            if earlier and not os.access(self.target, os.W_OK):
                raise InputError(f"cannot write '{self.path}': it is read-only")
            # Private from its first moment: whoever opened it before a chmod could read on after it.
            mode = 0o600 if earlier else 0o666
            with open(self.temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
                if earlier:
                    _copy_access(earlier, file.fileno())
                yield file
                if earlier:
                    _flush_to_disk(file)
        except OSError as error:
            raise _unwritable(self.path, error) from None

    def commit(self, keep_backup: bool = False) -> None:
        try:
            if keep_backup and self.target.exists():
                os.rename(self.target, self.backup)
            os.replace(self.temporary, self.target)
        except OSError as error:
            if isinstance(error, PermissionError) or error.errno == errno.EBUSY:
                raise InputError(
                    f"cannot replace '{self.path}': it is in use, or protected. "
                    "Close it in any viewer or spreadsheet that has it open, and try again"
                ) from None
            raise _unwritable(self.path, error) from None

    def roll_back(self) -> None:
        """Undo `commit`, however far it got."""
        try:
            if not self.temporary.exists():
                self.target.unlink(missing_ok=True)
            if self.backup.exists():
                os.rename(self.backup, self.target)
        except OSError:
            kept = f"; the earlier file is kept as '{self.backup}'" if self.backup.exists() else ""
            warn(f"'{self.path}' could not be put back as it was{kept}")


@contextmanager
def atomic_write(path: PathLike) -> Iterator[BinaryIO]:
    """Open a temporary file that replaces `path`, and takes its mode, only if the block finishes."""
    replacement = _Replacement(path)
    try:
        with replacement.writing() as file:
            yield file
        replacement.commit()
    finally:
        _discard(replacement.temporary)


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Write every file, or none: a failure or an interruption leaves the earlier set as it was."""
    replacements = [_Replacement(path) for path in contents]
    with ExitStack() as cleanup:
        for replacement, data in zip(replacements, contents.values(), strict=True):
            cleanup.callback(_discard, replacement.temporary)
            with replacement.writing() as file:
                file.write(data)
        with ExitStack() as rollback:
            for replacement in replacements:
                rollback.callback(replacement.roll_back)
                replacement.commit(keep_backup=True)
            rollback.pop_all()
        for replacement in replacements:
            cleanup.callback(_discard, replacement.backup)
