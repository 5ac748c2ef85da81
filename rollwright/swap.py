"""Puts a finished build in place of the earlier one. It runs as a script, so it imports only the standard library.

The new files are copied into a hidden folder. Then the earlier ones move out and the new ones in, with result.json
first and last, so that the two builds never stand together. A journal of those moves lets any later run undo them.
"""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

WORK = ".rollwright"
RESULT = "result.json"
WRITERS = 8  # each waits for the disk

Move = tuple[str, str]  # from and to, within the folder


def swap(stage: Path, folder: Path) -> list[Move]:
    """Returns how the user's own files were renamed, where the build needs their names."""
    names = sorted((file.relative_to(stage).as_posix() for file in stage.rglob("*") if file.is_file()), key=_is_result)
    work = folder / WORK
    with locked(folder):
        recover(folder)
        earlier = _earlier_files(folder)
        try:
            _write({work / "new" / name: (stage / name).read_bytes() for name in names})
            taken = [name for name in names if name not in earlier and os.path.lexists(folder / name)]
            kept = [(name, _free_name(folder, name)) for name in taken]
            moves = [
                *((name, f"{WORK}/old/{name}") for name in sorted(earlier, key=_is_result, reverse=True)),
                *kept,
                *((f"{WORK}/new/{name}", name) for name in names),
            ]
            _write({work / "planned": json.dumps(moves).encode()})
            (work / "planned").replace(work / "journal")
            for source, target in moves:
                _move(folder / source, folder / target)
            (work / "journal").unlink()
            _remove_empty_folders(folder, earlier)
        finally:
            recover(folder)
    return kept


def recover(folder: Path) -> None:
    """Undoes a swap that did not finish, and clears up after any. It can itself be cut short and run again."""
    journal = folder / WORK / "journal"
    if journal.exists():
        moves = [move for move in json.loads(journal.read_bytes()) if _within(folder, move) == set(move)]
        for source, target in reversed(moves):
            if os.path.lexists(folder / target) and not os.path.lexists(folder / source):
                _move(folder / target, folder / source)
        _remove_empty_folders(folder, [target for _, target in moves])
        journal.unlink()
    shutil.rmtree(folder / WORK, ignore_errors=True)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Waits for its turn. The system lets go of the lock when its process ends, and it leaves no file behind."""
    if sys.platform == "win32":
        for tries in count():
            try:
                handle = os.open(folder / f"{WORK}.lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
                break
            except (FileExistsError, PermissionError):  # another holds it, or it is just being deleted
                if tries > 600:
                    raise
                time.sleep(0.1)
    else:
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        fcntl.flock(handle, fcntl.LOCK_EX)
    try:
        yield
    finally:
        os.close(handle)


def _is_result(name: str) -> bool:
    return name == RESULT


def _write(contents: dict[Path, bytes]) -> None:
    """Through to the disk, or a power cut could leave a name on an empty file. It is quicker for all together."""
    for inner in {file.parent for file in contents}:
        inner.mkdir(parents=True, exist_ok=True)
    for file, content in contents.items():
        file.write_bytes(content)
    with ThreadPoolExecutor(WRITERS) as pool:
        list(pool.map(_flush, contents))


def _flush(file: Path) -> None:
    with file.open("r+b") as stream:
        os.fsync(stream.fileno())


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _earlier_files(folder: Path) -> set[str]:
    """What the earlier build says that it wrote."""
    try:
        names = json.loads((folder / RESULT).read_bytes())["files"]
        return {name for name in _within(folder, names) if (folder / name).is_file()}
    except (FileNotFoundError, IsADirectoryError, ValueError, KeyError, TypeError):
        return set()


def _within(folder: Path, names: Iterable[str]) -> set[str]:
    """Those that do not lead out of the folder, by their spelling or through a link."""
    parents = {name: path.parent for name in names if not (path := Path(name)).anchor and ".." not in path.parts}
    inside = {each for each in set(parents.values()) if (folder / each).resolve().is_relative_to(folder.resolve())}
    return {name for name, parent in parents.items() if parent in inside}


def _free_name(folder: Path, name: str) -> str:
    path = Path(name)
    others = (path.with_stem(f"{path.stem}-yours{number if number > 1 else ''}") for number in count(1))
    return next(other.as_posix() for other in others if not os.path.lexists(folder / other))


def _remove_empty_folders(folder: Path, names: Iterable[str]) -> None:
    for inner in {Path(name).parent for name in names} - {Path()}:
        with suppress(OSError):
            (folder / inner).rmdir()


if __name__ == "__main__":
    try:
        answer: object = swap(Path(sys.argv[1]), Path(sys.argv[2]))
    except OSError as error:
        answer = str(error)
    with suppress(OSError):  # the build may have been killed meanwhile
        os.write(1, json.dumps(answer).encode())
