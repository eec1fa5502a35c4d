# SPDX-License-Identifier: GPL-2.0
"""A product's front panel: a home screen, menus, alerts and settings.

    panel = Panel(home="{temp}\\t{%H:%M}", settings="oven.conf")
    panel.reading("temp", unit="°C")
    panel.number("target", "Target", 0, 250, unit="°C", on_change=print)
    panel.run()

liblcdterm does the work, so a panel looks and behaves as one from C does.
"""

from __future__ import annotations

import ctypes
import inspect
import logging
import math
import os
import threading
import time
import weakref
from collections.abc import Awaitable, Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar, Union

from . import abi, library
from .device import Wait
from .errors import TerminalError, real_number, whole_number
from .keypad import Dialog
from .library import bytes_of, checked, number_text, text_of
from .screen import OpenScreen
from .terminal import Terminal

if TYPE_CHECKING:
    from asyncio import Future

__all__ = ["Menu", "Panel"]

Value = Union[str, bool, int, float]
OnChange = Callable[[Any], object]
# Takes what a callback has returned, and gives its task if it has become one.
_Finish = Callable[[object], "Future[Any] | None"]
_Job = TypeVar("_Job", bound=Callable[[], object])

_LONGEST_SECONDS = abi.MAX_TIMEOUT_MS // 1000
_log = logging.getLogger(__name__)


def _milliseconds(name: str, seconds: float | None) -> int:
    if seconds is None:
        return 0
    return math.ceil(real_number(f"{name}, in seconds,", seconds, 0,
                                 _LONGEST_SECONDS) * 1000)


def _text_of_value(kind: int, value: object) -> str | None:
    if value is None or (kind == library.ALERT and not value):
        return None
    if kind == library.SWITCH and isinstance(value, int):
        return "on" if value else "off"
    return number_text(value) if isinstance(value, float) else str(value)


class Menu:
    """Each method adds an item at the end of this menu.

    `name` identifies the item, as in panel[name]. `label` is what the person
    sees; an item whose label is None is in no menu. `on_change` is called with
    the new value when the person has changed it.
    """

    def __init__(self, panel: Panel, name: str | None) -> None:
        self._panel = panel
        self._name = name

    def _add(self, kind: int, name: str, label: object, value: object = None,
             callback: Callable[..., object] | None = None,
             **fields: Any) -> None:
        self._panel._add_item(kind, name, callback, library.item(
            kind, name=name, label=label, menu=self._name,
            value=_text_of_value(kind, value), **fields))

    def menu(self, name: str, label: object, pin: str | None = None) -> Menu:
        """Adds a menu. `pin` has 4 to 16 digits, or is a hash from crypt()."""
        self._add(library.MENU, name, label, pin)
        return Menu(self._panel, name)

    def reading(self, name: str, label: object = None, *, value: object = None,
                unit: str | None = None, stale: float | None = None) -> None:
        """It shows as "--" once it has not been set for `stale` seconds."""
        stale_ms = _milliseconds("stale", stale)
        self._add(library.READING, name, label, value, unit=unit,
                  stale_ms=stale_ms)
        self._panel._wake_at_least_every(stale_ms / 1000)

    def switch(self, name: str, label: object, *, value: bool = False,
               on_change: OnChange | None = None) -> None:
        self._add(library.SWITCH, name, label, value, on_change)

    def choice(self, name: str, label: object, choices: Iterable[object], *,
               value: object = None,
               on_change: OnChange | None = None) -> None:
        if isinstance(choices, (str, bytes)):
            raise TypeError("choices must be a list of texts, not one text")
        self._add(library.CHOICE, name, label, value, on_change, choices=[
            _text_of_value(library.CHOICE, each) for each in choices])

    def number(self, name: str, label: object, min: float, max: float, *,
               step: float = 1, decimals: int = 0, value: float | None = None,
               unit: str | None = None,
               on_change: OnChange | None = None) -> None:
        """Its value is an int, or a float if it has decimals."""
        self._add(library.NUMBER, name, label, value, on_change, unit=unit,
                  min=number_text(min), max=number_text(max),
                  step=number_text(step),
                  decimals=whole_number("decimals", decimals, 0, 6))

    def time(self, name: str, label: object, *, value: str | None = None,
             on_change: OnChange | None = None) -> None:
        """Its value is like "06:45"."""
        self._add(library.TIME, name, label, value, on_change)

    def date(self, name: str, label: object, *, value: object = None,
             on_change: OnChange | None = None) -> None:
        """Its value is like "2027-01-31"."""
        self._add(library.DATE, name, label, value, on_change)

    def ipv4(self, name: str, label: object, *, value: object = None,
             on_change: OnChange | None = None) -> None:
        """Its value is like "10.0.0.30"."""
        self._add(library.IPV4, name, label, value, on_change)

    def text(self, name: str, label: object, *, value: str = "",
             min_length: int = 0, max_length: int = abi.MAX_LINE,
             allowed: str | None = None, on_change: OnChange | None = None,
             masked: bool = False) -> None:
        """Its value is printable ASCII, or only the `allowed` characters."""
        self._add(
            library.PASSWORD if masked else library.TEXT, name, label, value,
            on_change, allowed=allowed,
            min_length=whole_number("min_length", min_length, 0, abi.MAX_LINE),
            max_length=whole_number("max_length", max_length, 1, abi.MAX_LINE))

    def password(self, name: str, label: object, **options: Any) -> None:
        """As text(), but masked, except for the letter being chosen."""
        self.text(name, label, masked=True, **options)

    def action(self, name: str, label: object, call: Callable[[], object], *,
               confirm: str | None = None) -> None:
        """With `confirm`, the person is asked that question first."""
        self._add(library.ACTION, name, label, None, call, confirm=confirm)


@dataclass
class _Timer:
    seconds: float
    call: Callable[[], object]
    due: float = -math.inf
    task: Future[Any] | None = None


class Panel(Menu):
    """The top menu, and all that is below it. Any thread may set a value.

    In `home`, {name} is an item's value and {%H:%M} the time; what follows a
    tab goes to the right edge. Values are kept in the file `settings`. The
    panel returns home after `idle` seconds without a key. `on_change` is
    called with the name and the value of each item that the person changes.
    """

    def __init__(self, home: str | None = None, *,
                 settings: str | os.PathLike[str] | None = None,
                 idle: float | None = 60,
                 on_change: Callable[[str, Any], object] | None = None
                 ) -> None:
        super().__init__(self, None)
        self._c = library.load()
        self._handle = checked(self._c.lcdterm_panel_new())
        weakref.finalize(self, self._c.lcdterm_panel_free, self._handle)
        self._lock = threading.RLock()
        self._home = home
        self._on_change = on_change
        self._kinds: dict[str, int] = {}
        self._callbacks: dict[str, Callable[..., object]] = {}
        self._timers: list[_Timer] = []
        self._longest_wait = math.inf
        # These are for one run.
        self._screen: OpenScreen | None = None
        self._is_secret = self._stopping = False
        self._wake_to_stop: Callable[[], object] | None = None
        self._clock_offset = self._wall_offset = self._now = 0.0
        self._paused_at = time.monotonic()
        self._c.lcdterm_panel_set_idle(self._handle,
                                       _milliseconds("idle", idle))
        if settings is not None:
            checked(self._c.lcdterm_panel_load(self._handle,
                                               os.fsencode(settings)))

    def _add_item(self, kind: int, name: str,
                  callback: Callable[..., object] | None,
                  item: library.Item) -> None:
        with self._lock:
            checked(self._c.lcdterm_panel_add(self._handle, item))
            self._kinds[name] = kind
            if callback:
                self._callbacks[name] = callback

    def _wake_at_least_every(self, seconds: float) -> None:
        """Another thread may set a value that is to go stale meanwhile."""
        self._longest_wait = min(self._longest_wait, seconds or math.inf)

    def alert(self, name: str, on_dismiss: Callable[[], object] | None = None
              ) -> None:
        """Adds an alert. panel[name] = "Text" raises it, and "" withdraws it.

        Once dismissed, it stays away until it is withdrawn and raised again.
        """
        self._add(library.ALERT, name, None, None, on_dismiss)

    def every(self, seconds: float) -> Callable[[_Job], _Job]:
        """Decorates a function to call that often while the panel runs."""
        real_number("seconds", seconds, 0.001, _LONGEST_SECONDS)

        def add(call: _Job) -> _Job:
            self._timers.append(_Timer(seconds, call))
            return call
        return add

    def _kind_of(self, name: str) -> int:
        if name not in self._kinds:
            raise KeyError(f"the panel has no item {name!r}")
        return self._kinds[name]

    def _value_of(self, name: str, raw: bytes) -> Value:
        kind, text = self._kinds[name], text_of(raw)
        if kind == library.NUMBER:
            return float(text) if "." in text else int(text)
        return text == "on" if kind == library.SWITCH else text

    def __contains__(self, name: str) -> bool:
        return name in self._kinds

    def __getitem__(self, name: str) -> Any:
        self._kind_of(name)
        with self._lock:
            return self._value_of(name, self._c.lcdterm_panel_get(
                self._handle, bytes_of(name)))

    def __setitem__(self, name: str, value: object) -> None:
        text = _text_of_value(self._kind_of(name), value) or ""
        with self._lock:
            self._tell_time()
            checked(self._c.lcdterm_panel_set(self._handle, bytes_of(name),
                                              bytes_of(text)))
            self._draw_and_save()

    def stop(self) -> None:
        """Ends run(). Call it from a callback."""
        self._stopping = True
        if self._wake_to_stop:
            self._wake_to_stop()

    def _tell_time(self) -> None:
        if self._screen:
            self._now = self._screen.device.now() + self._clock_offset
            # A FakeTerminal's clock jumps ahead, and the time of day with it.
            wall = time.time() + max(
                self._now - time.monotonic() - self._wall_offset, 0)
            self._c.lcdterm_panel_set_time(self._handle, int(self._now * 1000),
                                           int(wall * 1000))

    def _claim(self, screen: OpenScreen, is_secret: bool, first: bool) -> None:
        self._is_secret = is_secret
        screen.keypad.claim(
            abi.Entry(abi.MODE_RAW,
                      flags=abi.ENTRY_KNOB | is_secret * abi.ENTRY_SECRET),
            ends_secret=not first)

    def _draw(self, screen: OpenScreen) -> float:
        """Returns the seconds until the panel needs the time again."""
        drawing = self._c.lcdterm_panel_draw(self._handle).contents
        # A prompt for a PIN is guarded for as long as it shows.
        if drawing.is_secret and not self._is_secret:
            self._claim(screen, True, first=False)
        screen.device.write(text_of(drawing.escapes))
        if self._is_secret and not drawing.is_secret:
            self._claim(screen, False, first=False)
        if drawing.rings:
            screen.device.bell()
        return float(drawing.timeout_ms / 1000 if drawing.timeout_ms >= 0
                     else math.inf)

    def _draw_and_save(self) -> float:
        """The person sees a key's effect before the disk is waited for."""
        if self._screen:
            self._draw(self._screen)
        self._c.lcdterm_panel_save(self._handle)
        return self._draw(self._screen) if self._screen else math.inf

    def _calls_for_events(self) -> Iterator[Callable[[], object]]:
        event = library.Event()
        while True:
            with self._lock:
                if not self._c.lcdterm_panel_next_event(self._handle,
                                                        ctypes.byref(event)):
                    return
                kind, name, raw = event.type, text_of(event.name), event.value
            callback = self._callbacks.get(name)
            if kind == library.PROBLEM:
                _log.warning("%s", text_of(raw))
            elif kind == library.CHANGED:
                value = self._value_of(name, raw)
                if callback:
                    yield partial(callback, value)
                if self._on_change:
                    yield partial(self._on_change, name, value)
            elif callback:
                yield callback

    def _run_timers(self, finish: _Finish) -> bool:
        """Returns whether any was due. One that is still at work skips it."""
        due = [each for each in self._timers if self._now >= each.due]
        for timer in due:
            timer.due = self._now + timer.seconds
            if not timer.task or timer.task.done():
                timer.task = finish(timer.call())
        return bool(due)

    def _take_turn(self, screen: OpenScreen) -> tuple[bool, float]:
        """Takes one key. Returns whether there was one, and the next pause."""
        with self._lock:
            self._tell_time()
            key = screen.device.read()
            if key:
                self._c.lcdterm_panel_press(self._handle, key[0])
            return bool(key), self._draw_and_save()

    def _begin(self, screen: OpenScreen) -> None:
        if self._screen:
            raise RuntimeError("this panel is running already")
        if self._home is not None:
            if self._c.lcdterm_panel_set_home(self._handle,
                                              bytes_of(self._home)):
                raise ValueError(text_of(self._c.lcdterm_error()))
        self._claim(screen, False, first=True)
        self._screen, self._stopping = screen, False
        # The time between two runs counts, whichever terminals they are on.
        self._now += time.monotonic() - self._paused_at
        self._clock_offset = self._now - screen.device.now()
        self._wall_offset = self._now - time.monotonic()

    def _follow_keys(self, screen: OpenScreen, known: abi.Info | None
                     ) -> abi.Info:
        info = screen.device.info()
        if info != known:
            with self._lock:
                checked(self._c.lcdterm_panel_set_display(
                    self._handle, info.cols, info.rows,
                    bytes(screen.keypad.available())))
        return info

    def _dialog(self, screen: OpenScreen, seconds: float | None,
                finish: _Finish) -> Dialog[None]:
        self._begin(screen)
        ends = self._now + (math.inf if seconds is None else seconds)
        info, goes_on_later = None, False
        try:
            while not self._stopping:
                info = self._follow_keys(screen, info)
                had_key, pause = self._take_turn(screen)
                calls = [*self._calls_for_events()]
                for call in calls:
                    finish(call())
                ticked = self._run_timers(finish)
                if had_key or calls or (ticked and self._now < ends):
                    # Other tasks get their turn even while keys keep coming.
                    yield Wait(0, ends_by_itself=True)
                    continue
                if self._now >= ends:
                    goes_on_later = not self._stopping
                    return
                pause = min(pause, self._longest_wait, ends - self._now,
                            *(each.due - self._now for each in self._timers))
                yield Wait(None if pause == math.inf else pause,
                           ends_by_itself=seconds is not None)
        finally:
            with self._lock:
                self._screen, self._paused_at = None, time.monotonic()
                if not goes_on_later:
                    self._c.lcdterm_panel_go_home(self._handle)
            with suppress(TerminalError):
                screen.keypad.end_entry()

    @contextmanager
    def _screen_of(self, terminal: Terminal | None) -> Iterator[OpenScreen]:
        with ExitStack() as stack:
            if terminal is None:
                terminal = stack.enter_context(Terminal())
                if terminal._device.is_shared():
                    stack.enter_context(terminal.popup("normal"))
            yield terminal._screen

    def run(self, terminal: Terminal | None = None, *,
            seconds: float | None = None) -> None:
        """Runs until stop(), or for so many `seconds`.

        Only after `seconds` does the next run go on where this one ended.
        Without `terminal`, it has a screen of its own on the usual device.
        """
        def finish(result: object) -> None:
            if inspect.iscoroutine(result):
                result.close()
                raise TypeError("an async callback needs run_async()")

        with self._screen_of(terminal) as screen:
            screen.run(self._dialog(screen, seconds, finish))

    async def run_async(self, terminal: Terminal | None = None, *,
                        seconds: float | None = None) -> None:
        """run() for asyncio. A callback may be async, and is then a task."""
        import asyncio

        tasks: set[asyncio.Future[Any]] = set()
        ended: asyncio.Future[None] = \
            asyncio.get_running_loop().create_future()

        def note_end(task: asyncio.Future[object]) -> None:
            tasks.remove(task)
            error = None if task.cancelled() else task.exception()
            if error and not ended.done():
                ended.set_exception(error)

        def note_stop() -> None:
            if not ended.done():
                ended.set_result(None)

        def finish(result: object) -> asyncio.Future[Any] | None:
            if not isinstance(result, Awaitable):
                return None
            tasks.add(task := asyncio.ensure_future(result))
            task.add_done_callback(note_end)
            return task

        with self._screen_of(terminal) as screen:
            running = asyncio.ensure_future(
                screen.run_async(self._dialog(screen, seconds, finish)))
            self._wake_to_stop = partial(
                ended.get_loop().call_soon_threadsafe, note_stop)
            try:
                await asyncio.wait([running, ended],
                                   return_when=asyncio.FIRST_COMPLETED)
                (ended if ended.done() else running).result()
            finally:
                self._wake_to_stop = None
                unfinished = {running, *tasks}
                for each in unfinished:
                    each.cancel()
                await asyncio.wait(unfinished)
