"""The CAD kernel's settings and its printing, which belong to the whole process."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import Lock

from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Controller

_KERNEL = Lock()


@contextmanager
def step_translator(settings: Mapping[str, str]) -> Iterator[None]:
    """Silent and in millimetres, for one thread at a time. All is put back afterwards."""
    settings = {"xstep.cascade.unit": "MM", **settings}
    with _KERNEL:
        STEPCAFControl_Controller.Init_s()
        messenger = Message.DefaultMessenger_s()
        listed = messenger.Printers()
        printers = [listed.Value(index + 1) for index in range(listed.Size())]  # iterating ends in a slow C++ throw
        before = {key: Interface_Static.CVal_s(key) for key in settings}
        try:
            for printer in printers:
                messenger.RemovePrinter(printer)
            for key, value in settings.items():
                Interface_Static.SetCVal_s(key, value)
            yield
        finally:
            for key, value in before.items():
                Interface_Static.SetCVal_s(key, value)
            for printer in printers:
                messenger.AddPrinter(printer)
