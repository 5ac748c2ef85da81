"""The program, as the `rollwright` command and `python -m rollwright` start it."""

import os
import sys
from contextlib import suppress

from rollwright import cores, own_process
from rollwright.cli import main


def run() -> None:
    """Ends without freeing the CAD kernel's objects one by one, which takes a second after a build."""
    own_process.claim()
    cores.use_all()
    status = 0
    try:
        main()
    except SystemExit as leaving:
        if not isinstance(leaving.code, int | None):
            raise
        status = leaving.code or 0
    for stream in sys.stdout, sys.stderr:
        with suppress(BrokenPipeError):
            stream.flush()
    cores.reap(wait=True)
    os._exit(status)


if __name__ == "__main__":
    run()
