# SPDX-License-Identifier: GPL-2.0
"""FakeTerminal: a Terminal whose keys and glass belong to a test."""

from __future__ import annotations

from .. import abi
from ..cells import GLYPH_SLOTS, GLYPHS
from ..errors import NotSupported, real_number, whole_number
from ..keys import CODES, Key, code_of, key_of
from ..legend import codes_of_legend, kinds_of
from ..terminal import Level, Terminal
from .board import FakeBoard
from .device import FakeDevice

_MAX_COLS, _MAX_ROWS = 40, 8
_KNOB_CODES: dict[str, int] = {Key.UP: abi.KEY_TURN_UP,
                               Key.DOWN: abi.KEY_TURN_DOWN,
                               Key.ENTER: CODES[Key.ENTER]}
_IN_EVERY_ROM = frozenset(map(chr, range(0x20, 0x7b))) - {"\\"}
# These show as themselves while there is a glyph slot for them.
IN_THE_FONT = frozenset((
    *map(chr, (*range(0x20, 0x7f), *range(0xa1, 0xad), *range(0xae, 0x132),
               *range(0x134, 0x13f), *range(0x141, 0x149),
               *range(0x14a, 0x17f), *range(0x391, 0x3a2),
               *range(0x3a3, 0x3ca), *range(0x410, 0x450))),
    *"Ёё€←↑→↓▏▍▌▊█─│┌┐└┘•♥✓✗"))


class FakeTerminal(Terminal):
    """Usable wherever a Terminal is. It starts blank.

    With `knob`, its only keys are Up, Down and Enter. With `legend`, they are
    those of that keypad. With `any_character`, it shows each character as it
    is, though a real LCD may show a plainer one.
    """

    def __init__(self, cols: int = 16, rows: int = 2, *, knob: bool = False,
                 any_character: bool = False, level: Level | None = None,
                 stale: float | None = None, legend: str = "") -> None:
        self._pad = codes_of_legend(legend)
        typing = kinds_of(self._pad) if knob or legend else \
            abi.KEYS_DIGITS | abi.KEYS_LETTERS
        info = abi.Info(whole_number("cols", cols, 2, _MAX_COLS),
                        whole_number("rows", rows, 1, _MAX_ROWS),
                        flags=abi.HAS_BACKLIGHT, keys=abi.KEYS_ANY | typing,
                        inputs=int(knob))
        self._knob = knob
        self._any_character = any_character
        self._seen: list[tuple[str, frozenset[int]]] = []
        self._board = FakeBoard(self._remember, legend)
        self._fake = FakeDevice(info, self._board, self._options_for(
            level, stale) or abi.NewScreen(abi.LEVEL_SHARED))
        self._use(self._fake)

    def _code_of(self, key: str) -> bytes:
        _require_str(key)
        if self._knob and key in _KNOB_CODES:
            return bytes([_KNOB_CODES[key]])
        if self._knob and not self._pad:
            raise ValueError(f"a knob has Up, Down and Enter, but no {key!r}")
        if self._pad and key not in map(key_of, self._pad):
            raise ValueError(f"the keypad has no key {key!r}, only "
                             f"{' '.join(map(key_of, self._pad))}")
        if not self._pad and key not in CODES and \
                not (len(key) == 1 and " " <= key <= "~"):
            raise ValueError(
                f"there is no key {key!r}: give one printable ASCII character "
                f"or one of {', '.join(Key)}; type() takes a text")
        return bytes([code_of(key)])

    def _queue(self, event: bytes | float) -> None:
        self._fake.require_open()
        self._board.add_to_queue(event)

    def press(self, *keys: str) -> None:
        """Queues keys. Each is pressed when the program next waits for one."""
        for code in [self._code_of(key) for key in keys]:
            self._queue(code)

    def type(self, text: str) -> None:
        """Queues a key for each character."""
        _require_str(text)
        self.press(*text)

    def enter(self, text: str = "") -> None:
        """Queues a key for each character, and then Enter."""
        self.type(text)
        self.press(Key.ENTER)

    def hold_enter(self) -> None:
        """Queues a long press of the knob."""
        if not self._knob:
            raise ValueError("only a knob's Enter can be held: give knob=True")
        self._queue(bytes([abi.KEY_HELD_ENTER]))

    def pause(self, seconds: float) -> None:
        """Queues a time without keys. It takes no real time."""
        self._queue(real_number("seconds", seconds, 0,
                                abi.MAX_TIMEOUT_MS // 1000))

    def _look(self) -> tuple[str, frozenset[int]]:
        if not self._board.shown:
            return "", frozenset()
        screen = self._board.shown.screen
        lit = screen.cells if screen.switches["D"] else []
        return "".join(cell.character for cell in lit), \
            frozenset(screen.glyphs)

    def _remember(self) -> None:
        if self._seen[-1:] != [seen := self._look()]:
            self._seen.append(seen)

    def _as_rows(self, cells: str, defined: frozenset[int]) -> list[str]:
        if not self._any_character:
            _require_true_glass(cells, defined)
        return [cells[row * self.cols:][:self.cols].rstrip(" ")
                for row in range(self.rows)]

    @property
    def screen(self) -> list[str]:
        """The rows on the glass, without the blanks at their ends."""
        return self._as_rows(*self._look())

    @property
    def screens(self) -> list[list[str]]:
        """Each new screen at which the program waited for keys or flushed."""
        return [self._as_rows(*seen) for seen in self._seen]

    @property
    def cursor(self) -> tuple[int, int] | None:
        """The row and column of the cursor; None while it does not show."""
        if not self._board.shown:
            return None
        screen = self._board.shown.screen
        shows = self._board.shown.editor.is_open or screen.switches["B"] or \
            screen.switches["C"]
        if not shows or not screen.switches["D"]:
            return None
        return divmod(screen.cursor, self.cols)

    @property
    def glyphs(self) -> dict[str, tuple[int, ...]]:
        """The rows of dots for each character that glyph() has returned."""
        glyphs = (self._board.shown or self._fake).screen.glyphs
        return {GLYPHS[slot]: dots for slot, dots in glyphs.items()}

    @property
    def beeps(self) -> int:
        """How often beep() has been called."""
        return self._board.beeps


def _require_str(keys: object) -> None:
    if not isinstance(keys, str):
        raise TypeError(f'keys must be a str such as "1", not {keys!r}')


def _require_true_glass(cells: str, defined: frozenset[int]) -> None:
    advice = ("pass any_character=True to see the text as it was written, or "
              "test with 'make demo'")
    glyphs = {GLYPHS[slot] for slot in defined}
    unknown = set(cells) - IN_THE_FONT - set(GLYPHS)
    if unknown:
        raise NotSupported(f"FakeTerminal cannot tell how an LCD shows "
                           f"{min(unknown)!r}: {advice}")
    needed = len(set(cells) - _IN_EVERY_ROM | glyphs)
    if needed > GLYPH_SLOTS:
        raise NotSupported(
            f"this screen may need {needed} glyphs and an LCD has "
            f"{GLYPH_SLOTS}, so what shows depends on its ROM: {advice}")
