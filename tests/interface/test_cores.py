"""Work that is shared among the cores gives what one core gives, whatever befalls the other processes."""

import os
import signal
import subprocess
import sys
import time

import pytest

from rollwright import cores, load
from rollwright.designing import estimate, sized
from rollwright.kinds import KINDS
from rollwright.reference import STARTERS
from sizing.measured import Measured

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks"),
    pytest.mark.filterwarnings("ignore:.*fork"),
]


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    monkeypatch.setattr(cores, "_count", 3)


def test_results_come_in_order_and_from_several_processes():
    found = cores.mapped(lambda number: (number**2, os.getpid(), time.sleep(0.0005)), range(1500))
    assert [square for square, *_ in found] == [number**2 for number in range(1500)]
    assert len({process for _, process, _ in found}) > 1


def test_the_first_error_is_raised():
    with pytest.raises(ValueError, match="'b'"):
        cores.mapped(int, ["1", "b", "c", "4"])


@pytest.mark.parametrize("mishap", [lambda: os.kill(os.getpid(), signal.SIGKILL), signal.pause], ids=["ends", "hangs"])
def test_what_another_process_does_not_deliver_is_done_here(mishap, monkeypatch):
    monkeypatch.setattr(cores, "_IDLE", 0.1)
    here = os.getpid()

    def doubled(number):
        return 2 * number if os.getpid() == here else mishap()

    assert cores.mapped(doubled, range(50)) == list(range(0, 100, 2))
    with cores.started(lambda: doubled(4)) as result:
        assert result() == 8


def test_a_process_that_has_delivered_is_cleared_away():
    with cores.started(os.getpid) as result:
        process = result()
    cores.reap(wait=True)
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)


def test_other_cores_work_before_their_results_are_asked_for(tmp_path):
    with cores.mapping(lambda name: (tmp_path / name).write_text(name), ["a", "bb"]) as results:
        while len(list(tmp_path.iterdir())) < 2:
            time.sleep(0.01)
        assert results() == [1, 2]


def test_a_process_that_is_no_longer_awaited_is_ended(tmp_path):
    def work():
        (tmp_path / "new").write_text(str(os.getpid()))
        (tmp_path / "new").rename(tmp_path / "process")
        signal.pause()

    with pytest.raises(KeyboardInterrupt), cores.started(work):
        while not (tmp_path / "process").exists():
            time.sleep(0.01)
        raise KeyboardInterrupt
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "process").read_text()), 0)


def test_a_process_does_not_outlive_a_parent_that_is_killed():
    script = """
import signal
from rollwright import cores
cores.use_all()
with cores.started(lambda: print(flush=True) or signal.pause()):
    signal.pause()
"""
    environment = os.environ | {"ROLLWRIGHT_CORES": "2"}
    with subprocess.Popen([sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        parent.kill()
        assert parent.communicate(timeout=30)[0] == b""  # the pipe closes only once both have ended


@pytest.mark.parametrize("kind", KINDS)
def test_the_first_pass_comes_whole_from_another_process(kind):
    spec = load(STARTERS / f"{kind}.toml")
    with cores.started(lambda: (os.getpid(), estimate(spec))) as fetched:
        process, first = fetched()
    assert process != os.getpid() and first == sized(spec, Measured())


def test_a_build_is_the_same_on_one_core_and_on_three_in_any_run(tmp_path):
    written = []
    for count in "1", "3":
        command = [
            sys.executable,
            "-m",
            "rollwright",
            "build",
            str(STARTERS / "key.toml"),
            "-o",
            str(tmp_path / count),
        ]
        environment = os.environ | {"ROLLWRIGHT_CORES": count, "PYTHONHASHSEED": count}
        subprocess.run(command, env=environment, check=True, capture_output=True)
        written.append([(tmp_path / count / name).read_bytes() for name in ("result.json", "bom.csv", "assembly.glb")])
    assert written[0] == written[1]
