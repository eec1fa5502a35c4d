# SPDX-License-Identifier: GPL-2.0
"""Breaks the driver in plausible ways. A test must fail for each."""

import dataclasses
import os
import subprocess
import sys
from functools import partial
from pathlib import Path
from queue import SimpleQueue

from . import hosttests, kselftests, modules
from .host import HARNESS, JOBS, ROOT, LabError
from .jobs import Job
from .kernels import KERNELS
from .results import Tally

# In place of a kselftest program: a test of tooling/guest_test.py.
GUEST = "guest_test"


@dataclasses.dataclass
class Mutant:
    name: str
    file: str
    right: str
    wrong: str
    program: str
    only: str = ""
    kernel: str = "stock"

    def applies_to(self, driver: Path) -> bool:
        path = driver / self.file
        return path.exists() and path.read_text().count(self.right) == 1


MUTANTS = (
    Mutant("new-contact-read-once", "keypad/matrix.c",
           "confirming = news &&", "confirming = 0 &&", "scanned",
           "-t a_bounce_in_mid_scan_never_gives_a_neighbour"),
    Mutant("glyph-cut-to-16-bits", "display/hd44780/charset.h", "u32 shapes",
           "u16 shapes", "sweep_unit"),
    Mutant("repeat-skips-a-row", "term/screen.c", "min(rows, 2U)",
           "min(rows, 1U)", "parser_unit"),
    Mutant("minimum-press-halved", "keypad/decoder.c",
           ".press_us = min_press_us", ".press_us = min_press_us / 2",
           "noise", "-f min_press"),
    Mutant("readings-in-step", "keypad/decoder.c",
           "(48 + decoder->rechecks++ * 13 % 33)", "64", "decoder_unit"),
    Mutant("bouncing-pole-not-awaited", "keypad/decoder-dpst.c",
           "\t\twait_for_bouncing_pole(decoder, axis, i);",
           "\t\tif (0) wait_for_bouncing_pole(decoder, axis, i);",
           "decoder_unit"),
    Mutant("wait-halved", "display/hd44780/properties.c", "52640", "26320",
           "lcd", "-v gpio4"),
    Mutant("no-t-add", "display/hd44780/bus.h", "/ 20 * 3", "/ 20",
           "lcd", "-v gpio4"),
    Mutant("short-strobe", "display/hd44780/bus-gpio.c", "high_ns = 460",
           "high_ns = 46", "fast_cpu", "-v gpio4"),
    Mutant("short-cycle", "display/hd44780/bus-gpio.c", "cycle_ns = 1200",
           "cycle_ns = 600", "fast_cpu", "-v gpio4"),
    Mutant("no-setup-for-a-read", "display/parallel.c",
           "\tparallel_address_changed(lines, lines->rw->desc[0]);", "",
           "controllers", "-v posted_read_back"),
    Mutant("ks0108-short-strobe", "display/ks0108/bus.c", "high_ns = 450",
           "high_ns = 225", "fast_cpu", "-v ks0108"),
    Mutant("no-setup-for-a-write", "display/parallel.c",
           "\tparallel_address_changed(lines, lines->rs->desc[0]);", "",
           "controllers", "-v posted"),
    Mutant("ks0108-no-setup", "display/ks0108/bus.c", "setup_ns = 140",
           "setup_ns = 0", "fast_cpu", "-v ks0108"),
    Mutant("no-settling", "keypad/sampler.c",
           "\t\twait_ns(wait_us * NSEC_PER_USEC);", "",
           "fast_cpu", "-t a_row_gets_its_microsecond_to_settle"),
    Mutant("writes-not-flushed", "lib/gpios.h", "gpiod_get_raw_value(line);",
           ";", "controllers", "-v posted -v posted_ks0108"),
    Mutant("column-not-flushed", "keypad/matrix.c",
           "\tgpio_flush(matrix->cols->desc[matrix->col]);", "", "controllers",
           "-t a_row_gets_its_time_to_settle_when_writes_are_posted"),
    Mutant("any-controller-trusted", "keypad/matrix.c", "(cols_turn &&",
           "(0 && cols_turn &&", "scanned", "-v thread"),
    Mutant("expander-not-watched", "keypad/sampler.c",
           "lines_are_on_a_bus(lines)", "false",
           "controllers", "-v int_to_its_driver"),
    Mutant("clock-taken-for-slow", "lib/i2c-stream.c",
           "I2C_MAX_FAST_MODE_PLUS_FREQ", "I2C_MAX_FAST_MODE_FREQ",
           "controllers", "-v untold_1_mhz"),
    Mutant("refusal-not-learnt", "lib/i2c-stream.c",
           "err == -EINVAL || ", "",
           "controllers", "-v cp2112"),
    Mutant("bus-held-too-long", "lib/i2c-stream.h", "HOLD_US\t3000",
           "HOLD_US\t3100", "load", "-f hold"),
    Mutant("unknown-bus-held", "lib/i2c-stream.c",
           "hz ?: I2C_MAX_STANDARD_MODE_FREQ", "hz ?: I2C_MAX_FAST_MODE_FREQ",
           "load", "-f hold"),
    Mutant("key-behind-the-frame", "display/hd44780/hd44780.c",
           "\thd44780_make_room(lcd, place, bytes);", "", "load", "-f load"),
    Mutant("key-behind-the-glyphs", "display/hd44780/hd44780.c",
           "if (codes[frame->first] >= CHARSET_SLOTS)", "if (0)", "load",
           "-f load"),
    Mutant("stale-slots-forgotten", "display/hd44780/hd44780.c",
           "stale_slots |= lcd", "stale_slots = lcd", "load", "-f load"),
    Mutant("writer-never-pauses", "core/handle.c",
           "\tpainter_let_keys_pass(&terminal->painter);", "", "load",
           "-f load"),
    Mutant("writer-always-pauses", "core/painter.c",
           "\tatomic_dec_return_release(&painter->keys_coming);", "", "load",
           "-f load"),
    Mutant("writer-pauses-for-a-dead-bus", "core/painter.c",
           "running && !painter->retry_ms);", "true);", "load",
           "-f load"),
    Mutant("frames-starved-by-keys", "core/painter.c",
           "\tpainter->break_offs++;", "", "load",
           "-t keys_without_end_do_not_starve_a_frame"),
    Mutant("power-on-wait-too-early", "display/hd44780/hd44780.c",
           "if (lcd->bus->ops->ping)", "if (0)", "backpack", "-f backpack"),
    Mutant("i2c-lcd-not-pinged", "display/hd44780/bus-i2c.c",
           "\t.ping = i2c_lcd_ping,", "", "i2c_modules", "-v aip_100"),
    Mutant("mcp-unchecked-between-updates", "display/hd44780/backpack.c",
           "\tpack->port.written = 0;", "", "i2c_modules", "-f mcp"),
    Mutant("plain-text-overwrites", "term/screen.c",
           "(written && modes->insert)", "(0)", "streams_unit"),
    Mutant("plain-text-draws-no-lines", "term/writer.c",
           "writer->raw || writer->charsets.draws_lines["
           "writer->charsets.shifted]", "writer->raw", "streams_unit"),
    Mutant("level-left-on", "keypad/sampler.c",
           "dev);\n\t\tbegin_sampling(sampler);", "dev);",
           "power", "-t the_waking_key_is_typed"),
    Mutant("rest-of-a-password-shown", "term/router.c",
           "cut_off(step, SECRET_BEGUN_ON_TTY);", ";", "router_unit"),
    Mutant("false-prompt-shown", "term/stack.c", "layer->user == ROOT ||",
           "1 ||", "stack_unit"),
    Mutant("barcode-split", "term/stack.c",
           "min(stack->key_ms + STACK_BURST_MS,", "min(1ULL,", "stack_unit"),
    Mutant("key-acts-on-the-next-screen", "term/stack.c",
           "stack->shown = layer;\n\tstack->refuse_until_ms =",
           "stack->shown = layer;\n\tstack->refuse_until_ms &=", "stack_unit"),
    Mutant("rest-of-a-pin-dismisses", "term/stack.c", ".secret_goes_on)",
           ".error)", "stack_unit"),
    Mutant("stale-screen-stays", "term/stack.c", "if (layer->stale_ms)",
           "if (0)", "stack_unit"),
    Mutant("picked-pin-readable", "core/handle.c", "if (view && handle",
           "if (0 && handle", "secrets",
           "-t other_files_see_masks_where_a_program_draws_one"),
    Mutant("long-pin-spills", "term/router.c", "(finished && is_masked",
           "(0 && is_masked", "router_unit"),
    Mutant("entry-erased-uncounted", "term/router.c",
           "router->lines.dropped += abandon_entry(step);\n\trouter->screen",
           "abandon_entry(step);\n\trouter->screen", "router_unit"),
    Mutant("rest-of-a-pin-shown", "term/router.c",
           "had_text && is_masked(router)",
           "0", "entry", "-t a_masked_entry_dies_with_its_program"),
    Mutant("raw-secret-forgotten", "term/router.c",
           "\tcut_off(step, SECRET_BEGUN_RAW);", "", "options",
           "-t the_rest_of_a_raw_secret_is_discarded"),
    Mutant("keys-left-down", "keypad/inputs.c",
           "\trelease_keys(handle);\n", "", "inputs",
           "-t other_readers_see_a_key_go_up_before_the_grab"),
    Mutant("queue-for-fingers", "keypad/queue.c", "2048", "512", "inputs",
           "-t a_burst_waits_whole_for_a_worker_that_is_late"),
    Mutant("held-key-overtaken", "keypad/keypad.c",
           "kept. */\n\tlet_go(keypad);", "kept. */", "legend"),
    Mutant("rs-with-e", "display/hd44780/backpack.c",
           "\t\tqueue(pack, pins);\n\twhile", "\t\t;\n\twhile",
           "lcd", "-v i2c100"),
    Mutant("debounce-off", "keypad/keypad.c", "debounce_ms * USEC_PER_MSEC",
           "0", "keypad", "-v scanned"),
    Mutant("spike-filter-halved", "keypad/matrix.c", "SPIKE_US\t\t5",
           "SPIKE_US\t\t3", "fast_cpu",
           "-t a_spike_is_no_key_but_a_little_more_is"),
    Mutant("no-look-after-rearming", "keypad/sampler.c",
           "(matrix_is_touched(&sampler->matrix) && begin", "(0 && begin",
           "keypad", "-v dpst_gate"),
    Mutant("ghosts-let-through", "keypad/decoder-scanned.c",
           " || shape == RECTANGLE",
           "", "scanned"),
    Mutant("idle-columns-driven", "keypad/matrix.c",
           "gpiod_direction_input(line)",
           "gpiod_direction_output_raw(line, 1)", "scanned"),
    Mutant("timer-not-cancelled", "keypad/sampler.c",
           "\tsampler_stop(sampler);\n\tif (hides", "\tif (hides",
           "binding", kernel="debug"),
    Mutant("idle-work-not-cancelled", "core/terminal.c",
           "cancel_delayed_work_sync(&terminal->timer);", "",
           "entry", kernel="debug"),
    Mutant("write-lock-dropped", "core/handle.c",
           "pass(&terminal->painter);\n\tguard(mutex)(&terminal->lock);",
           "pass(&terminal->painter);", "race"),
    Mutant("client-leaked", "dev/file.c", "kfree_sensitive(client);", "",
           "binding", kernel="debug"),
    Mutant("readers-not-woken", "core/terminal.c",
           "wake_up_all(&terminal->readable);", "", "binding"),
    Mutant("pin-put-back", "dev/file.c", " && !client->line_is_private", "",
           "entry"),
    Mutant("glyph-swapped-in-sight", "display/hd44780/hd44780.c",
           "lcd->stale_slots && i <", "0 && i <", "unicode"),
    Mutant("glyphs-not-repaired", "display/hd44780/hd44780.c",
           "check_glyph(lcd, step - first_glyph_step);", "(void)check_glyph;",
           "repair", "-v gpio4"),
    Mutant("oled-mode-not-set", "display/hd44780/instructions.c",
           "if (lcd->controller == WS0010)\n", "if (0)\n", "lcd",
           "-t graphics_mode_and_a_stopped_supply_are_repaired"),
    Mutant("oled-mode-to-an-lcd", "display/hd44780/instructions.c",
           "if (lcd->controller == WS0010)\n", "if (1)\n", "lcd",
           "-v gpio4"),
    Mutant("oled-wait-halved", "display/hd44780/properties.c", "{ 600000",
           "{ 300000", "lcd", "-v oled"),
    Mutant("stream-at-400-khz", "display/hd44780/bus-i2c.c",
           "<= self->stream.byte_ns", "<= 2 * self->stream.byte_ns",
           "i2c_modules", "-t shows_text_glyphs_and_keys_and_keeps_them"),
    Mutant("mcp-mode-trusted", "display/hd44780/bus-mcp230xx.c",
           " && mode == streaming_mode(chip)", "", "i2c_modules",
           "-t no_stream_runs_into_a_chip_that_was_reset"),
    Mutant("colour-forgotten", "display/backlight-leds.c",
           "brightness != lamp->given", "0", "dimming",
           "-t escapes_and_the_switch_keep_the_colour"),
    Mutant("oled-supply-wait-halved", "display/hd44780/instructions.c",
           "10000000U",
           "5000000U", "lcd", "-v oled"),
    Mutant("cursor-parked-at-home", "display/hd44780/instructions.c",
           "\thd44780_hide_cursor(lcd, chip);", "",
           "repair", "-v gpio8_16x1"),
    Mutant("cursor-follows-repair", "display/hd44780/hd44780.c",
           "\thd44780_hide_cursor(lcd, place.chip);", "",
           "repair", "-v rw_wired"),
    Mutant("repair-by-way-of-one-line", "display/hd44780/hd44780.c",
           "hd44780_keep_phase", "hd44780_find_phase",
           "repair", "-v rw_wired"),
    Mutant("shift-not-repaired", "display/hd44780/instructions.c",
           "chip, RETURN_HOME);", "chip, SET_DDRAM_ADDRESS);",
           "repair", "-t a_display_shift_and_every_other_mode"),
    Mutant("ks0108-wait-halved", "display/ks0108/bus.c", "T_BUSY_US\t60",
           "T_BUSY_US\t30", "ks0108", "-v selects_low"),
    Mutant("no-blanking", "display/led-matrix/led-matrix.c",
           "\twait_ns(matrix->blanking_us * NSEC_PER_USEC);", "", "leds"),
    Mutant("column-left-lit", "display/led-matrix/led-matrix.c",
           "timer);\n\tcolumn_off(matrix);", "timer);", "leds"),
    Mutant("column-lit-in-a-panic", "display/led-matrix/led-matrix.c",
           "\tcolumn_off(matrix);\n\treturn NOTIFY", "\treturn NOTIFY",
           GUEST, "Panic.test_the_lit_column_goes_out_and_none_comes_on"),
    Mutant("ticks-after-a-panic", "display/led-matrix/led-matrix.c",
           "panicked, true", "panicked, false",
           GUEST, "Panic.test_the_lit_column_goes_out_and_none_comes_on"),
    Mutant("panic-waits-for-a-lock", "display/led-matrix/led-matrix.c",
           "&& panic_timeout", "&& 0",
           GUEST, "Panic.test_one_inside_the_gpio_controller_does_not_hang"),
    Mutant("open-drain-leds", "display/led-matrix/led-matrix.c",
           "GPIO_SINGLE_ENDED",
           "0", "leds",
           "-t open_drain_lines_are_not_set_from_the_timer_interrupt"),
    Mutant("no-hang-up", "dev/tty.c", "\t\ttty_vhangup(tty);", "\t\t;", "tty"),
    Mutant("pin-to-the-tty", "term/router.c",
           "TTY_CLOSED || is_masked(router)", "TTY_CLOSED", "tty"),
    Mutant("no-reset-at-resume", "core/painter.c",
           "\tpainter_reinit(painter);",
           "\tpainter_update(painter);", "power"),
    Mutant("tty-scroll-given-up", "term/ansi.c", "final != 'm' &&", "0 &&",
           "streams_unit"),
    Mutant("region-makes-no-vt", "term/ansi.c",
           "writer_set_dialect(writer, DIALECT_VT);", ";", "streams_unit"),
    Mutant("no-reverse-scroll", "term/moves.c", "down ? -1 : 1);",
           "down ? -1 : 0);", "programs_unit"),
    Mutant("saved-cursor-scrolls-again", "term/screen.c", "(downwards < 0)",
           "(0)", "escapes", "-t a_progress_line_scrolls_once"),
    Mutant("joiner-ignored", "text/cluster.c",
           "cluster->state = CLUSTER_JOINING",
           "cluster->state = CLUSTER_PLAIN", "unicode"),
    Mutant("no-hiragana", "text/unicode.c", "character += TO_KATAKANA",
           "character += 0", "unicode"),
    Mutant("slots-in-reading-order", "display/hd44780/charset.c",
           "!shape || gain > most", "!shape && gain >= most", "charset_unit"),
    Mutant("unchanged-cells-flicker", "display/hd44780/charset.c",
           "!= character || evicted", "!= character || evicted || cell",
           "charset_unit"),
    Mutant("old-rom-codes-kept", "display/hd44780/charset.c",
           "if (charset->rom != rom)", "if (0)", "charset_unit"),
    Mutant("failed-read-is-a-release", "display/hd44780/bus-mcp230xx.c",
           ">= OUTAGE_MS)", ">= 0)", "plate",
           "-t a_button_goes_on_repeating_after_a_failed_transfer"),
    Mutant("repeats-through-an-outage", "display/hd44780/bus-mcp230xx.c",
           "chip->muted |= BIT(pin) & ~chip->levels;", "chip->muted = 0;",
           "plate", "-t a_button_held_through_an_outage_is_one_key"),
    Mutant("pressed-again-after-an-outage", "display/hd44780/bus-mcp230xx.c",
           "chip->muted &= ~chip->levels;", "chip->muted = 0;",
           "plate", "-t a_button_held_through_an_outage_is_one_key"),
    Mutant("spare-output-not-retried", "display/hd44780/bus-mcp230xx.c",
           "if (err)\n\t\tretry_later", "if (0)\n\t\tretry_later", "plate",
           "-t a_light_switched_during_an_outage_is_right_afterwards"),
    Mutant("link-to-a-probing-display", "display/display.c",
           "? 0 : display_link_supplier",
           "? !device_link_add(terminal, display->dev, 0)"
           " : display_link_supplier",
           "new_device", "-t one_terminal_too_many_is_an_error"),
    Mutant("no-terminal-after-an-outage", "by-name/by-name.c",
           "if (!self->running)\n", "if (0)\n", "new_device",
           "-t the_terminal_comes_back_after_settings_in_an_outage"),
    Mutant("aip-wait-for-270-khz", "display/hd44780/properties.c",
           "{ 61200", "{ 45000", "i2c_modules",
           "-t a_slow_oscillator_loses_no_letter_on_a_fast_bus"),
    Mutant("bank-set-again-by-a-poll", "display/hd44780/bus-mcp230xx.c",
           "chip->handed_back = !write_register",
           "(void)!write_register", GUEST,
           "Shutdown.test_an_mcp23017_is_left_with_its_usual_addresses"),
    Mutant("no-shutdown-by-name", "by-name/by-name.c",
           "if (self->model->driver->shutdown)", "if (0)", GUEST,
           "Shutdown.test_an_mcp23017_is_left_with_its_usual_addresses"),
    Mutant("entry-mode-comes-first", "display/hd44780/bus-i2c.c",
           "hd44780_first_function_set(&self->lcd);",
           "i2c_lcd_write(&self->bus, 0x06, 0, self->lcd.execution_ns);",
           "i2c_modules", "-v st_100"),
    Mutant("data-follows-home", "display/hd44780/instructions.c",
           "own. */\n\tlcd->address[chip] = -1;",
           "own. */\n\tlcd->address[chip] = SET_DDRAM_ADDRESS;",
           "i2c_modules", "-v mcp8_400"),
)


def _failures(suite: kselftests.Suite, program: str, only: str) -> list[str]:
    if program in hosttests.programs():
        mutated = suite.driver.parent if suite.driver else None
        return hosttests.run_program(program, only, mutated).failed
    if program != GUEST:
        return suite.run([f"{program}_test"], only).failed
    done = subprocess.run(
        [sys.executable, "-B", "-m", "unittest", f"tooling.{GUEST}.{only}"],
        cwd=ROOT / "selftests/system", capture_output=True, text=True,
        env=os.environ | {"LCDTERM_MUTANT": str(suite.driver or ""),
                          "PYTHONPATH": str(HARNESS)})
    return [f"{only}\n{done.stderr}"] if done.returncode else []


def _prepare(folder: Path, mutant: Mutant) -> None:
    """Touch only the files that differ, so that only those are compiled."""
    wanted = {path.relative_to(ROOT): path.read_text()
              for path in (ROOT / "Kbuild", *(ROOT / "driver").rglob("*"))
              if path.is_file() and path.suffix not in (".o", ".cmd")}
    name = Path("driver", mutant.file)
    if not mutant.applies_to(ROOT / "driver"):
        raise LabError(f"{mutant.name} no longer fits {mutant.file}")
    wanted[name] = wanted[name].replace(mutant.right, mutant.wrong)
    for name, text in wanted.items():
        path = folder / name
        if not path.exists() or path.read_text() != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)


def _hunt(mutant: Mutant, suite: kselftests.Suite,
          copies: SimpleQueue[str]) -> Tally:
    copy = copies.get()
    try:
        folder = modules.workspace(suite.kernel) / "mutants" / copy
        _prepare(folder, mutant)
        if mutant.program not in hosttests.programs():
            suite.kernel.make(f"M={folder}", "modules")
        caught = _failures(suite.with_driver(folder / "lcdterm.ko"),
                           mutant.program, mutant.only)
    finally:
        copies.put(copy)
    if not caught:
        return Tally(failed=[f"{mutant.program} does not notice it"])
    print(f"{mutant.name}: caught by {caught[0].splitlines()[0]}")
    return Tally(passed=1)


def _control(suite: kselftests.Suite, program: str, only: str) -> Tally:
    """A failure proves nothing if the unbroken driver fails too."""
    return Tally(failed=_failures(suite, program, only))


def jobs(only: str) -> list[Job]:
    chosen = [mutant for mutant in MUTANTS if mutant.name in only.split()
              or not only]
    if len(chosen) < len(only.split()):
        names = " ".join(mutant.name for mutant in MUTANTS)
        raise LabError(f"not all of {only} are mutants; there are: {names}")
    suites = {name: kselftests.Suite(KERNELS[name]())
              for name in {mutant.kernel for mutant in chosen}}
    hunters = dict.fromkeys((mutant.kernel, mutant.program, mutant.only)
                            for mutant in chosen)
    # What does not build is said once, not for each mutant.
    for kernel, program in {hunter[:2] for hunter in hunters}:
        if program != GUEST and program not in hosttests.programs():
            suites[kernel].build([f"{program}_test"])
    # A copy of the driver for each job that runs at once.
    copies: SimpleQueue[str] = SimpleQueue()
    for number in range(JOBS):
        copies.put(f"copy-{number}")
    return [*(Job(mutant.name,
                  partial(_hunt, mutant, suites[mutant.kernel], copies))
              for mutant in chosen),
            *(Job(f"unbroken, {kernel}: {program} {tests}".strip(),
                  partial(_control, suites[kernel], program, tests))
              for kernel, program, tests in hunters)]
