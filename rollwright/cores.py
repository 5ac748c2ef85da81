"""Shares a build's work among the cores, by forking, so that no model has to be sent anywhere.

Only the command line and the studio turn it on, and only on Linux: a caller's own threads, and macOS's libraries, may
not survive a fork. Whatever a forked process does not deliver, this one does itself. So results and errors are those
of one core.
"""

import ctypes
import os
import pickle
import select
import signal
import socket
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, TypeVar

T = TypeVar("T")
R = TypeVar("R")

MOST = 4  # more cost memory and gain little
_IDLE = 5.0  # s
_BATCHES = 1000  # a ticket for each must fit into a pipe
_NICE = 10  # about a tenth of a core that is in demand
_DONE = b"."
_PR_SET_PDEATHSIG = 1  # from linux/prctl.h

_count = 1
_ending: list[int] = []  # processes that have delivered


def available() -> int:
    """Those that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def use_all() -> None:
    global _count
    if sys.platform == "linux":
        stated = os.environ.get("ROLLWRIGHT_CORES", "")
        _count = max(int(stated), 1) if stated.isdecimal() else min(available(), MOST)


def mapped(function: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """Each process takes the next item as it comes free. The results must be fit to pickle."""
    with mapping(function, items) as results:
        return results()


@contextmanager
def mapping(function: Callable[[T], R], items: Sequence[T], spare: bool = False) -> Iterator[Callable[[], list[R]]]:
    """As `mapped`, but the other cores start at once, and this one joins them when it asks for the results.

    `spare` work gives way to all other. It can be shared out evenly at the end, where a long job cannot.
    """
    if _count == 1 or len(items) < 2:
        yield lambda: [function(item) for item in items]
        return
    batches = min(len(items), _BATCHES)
    tickets, issue = os.pipe()
    os.write(issue, b"".join(batch.to_bytes(2) for batch in range(batches)))
    os.close(issue)

    def work() -> Iterator[tuple[int, R]]:
        while ticket := os.read(tickets, 2):
            for index in range(int.from_bytes(ticket), len(items), batches):
                with suppress(Exception):  # it is raised below, in its turn
                    yield index, function(items[index])

    def elsewhere() -> list[bytes]:
        """Each result is packed before the next item is taken, or all would wait for that at the end."""
        os.nice(_NICE if spare else 0)
        return [pickle.dumps(each) for each in work()]

    def results() -> list[R]:
        done = dict(work())
        for delivered in others:
            done.update(pickle.loads(each) for packed in delivered() for each in packed)
        return [done[index] if index in done else function(item) for index, item in enumerate(items)]

    with ExitStack() as stack:
        stack.callback(os.close, tickets)
        others = [stack.enter_context(_forked(elsewhere)) for _ in range(min(_count, len(items)) - 1)]
        yield results


@contextmanager
def started(function: Callable[[], R]) -> Iterator[Callable[[], R]]:
    """Gives what fetches the result. On one core, the function runs only then."""
    if _count == 1:
        yield function
        return
    with _forked(function) as delivered:
        yield lambda: found[0] if (found := delivered()) else function()


@contextmanager
def _forked(function: Callable[[], R]) -> Iterator[Callable[[], list[R]]]:
    """Gives what waits for the process, and returns its result, or none."""
    with ExitStack() as stack:
        try:
            answer = stack.enter_context(tempfile.TemporaryFile())
            ours, theirs = map(stack.enter_context, socket.socketpair())  # ours tells when the other process ends
            _end_kernel_threads()
            reap(wait=False)
            parent, running = os.getpid(), [os.fork()]
        except OSError:  # short of memory, of disk or of processes
            running = []
        if running == [0]:
            ours.close()
            _serve(function, answer, theirs, parent)
        elif running:
            theirs.close()

        def delivered() -> list[R]:
            if not running:
                return []
            _wait_while_working(running[0], ours)
            if ours.recv(1) != _DONE:
                return []
            # The system takes a while to free its memory, and nothing here need wait for that.
            _ending.append(running.pop())
            answer.seek(0)
            return [pickle.load(answer)]

        try:
            yield delivered
        finally:
            for process in running:
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)


def reap(wait: bool) -> None:
    """Clears away the processes that have delivered. Left to a container's first process, they might stay for good."""
    for process in list(_ending):
        with suppress(ChildProcessError):
            if not os.waitpid(process, 0 if wait else os.WNOHANG)[0]:
                continue
        _ending.remove(process)


def _end_kernel_threads() -> None:
    """A forked process would wait for ever on the CAD kernel's pool of threads, which it does not inherit."""
    if "OCP" in sys.modules:
        sys.modules["OCP"].OSD.OSD_ThreadPool.DefaultPool_s().Init(1)


def _wait_while_working(process: int, line: socket.socket) -> None:
    """It is killed if it stands still, as it would on a lock that another thread held at the fork."""
    before = None
    while not select.select([line], [], [], _IDLE)[0]:
        with suppress(OSError):
            ticks = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11:13]
            if ticks == before:
                os.kill(process, signal.SIGKILL)
            before = ticks


def _serve(function: Callable[[], object], answer: IO[bytes], line: socket.socket, parent: int) -> None:
    """The forked process, which never returns, and does not outlive its parent."""
    global _count
    try:
        _count = 1
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        # A thread could watch for that, but once there is one, the C library takes a lock for each allocation.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != parent:
            return
        pickle.dump(function(), answer)
        answer.flush()
        line.sendall(_DONE)
        os._exit(0)
    finally:
        os._exit(1)
