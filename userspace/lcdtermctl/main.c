// SPDX-License-Identifier: GPL-2.0

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"

const struct command commands[] = {
	{ "info", run_info, TAKES(NO_OPTION), "", "Describe the terminal.", 0, 0 },
	{ "print", run_print,
	  TAKES(OPT_CLEAR, OPT_ROW, OPT_COL, OPT_WIDTH, OPT_ALIGN, OPT_WRAP, OPT_NO_NEWLINE,
		OPT_FILE),
	  "[--clear] [--row N [--col N]] [--width N] [--align left|center|right]\n"
	  "      [--wrap] [--no-newline] [--file PATH | TEXT...]",
	  "Show text, or standard input. Escapes in it are not obeyed.", 0, INT_MAX,
	  "--row 1 --align center Hello" },
	{ "clear", run_clear, TAKES(NO_OPTION), "", "Blank the display, and take the cursor home.", 0, 0 },
	{ "backlight", run_backlight,
	  TAKES(NO_OPTION),
	  "on|off|flash",
	  "Switch the backlight; a flash lights it for 4 seconds.", 1, 1, "off" },
	{ "ask", run_ask,
	  TAKES(OPT_CLEAR, OPT_MASK, OPT_DIGITS, OPT_ALLOW, OPT_MIN, OPT_MAX, OPT_AUTO_ENTER,
		OPT_MULTITAP, OPT_ASCII, OPT_PICK, OPT_FROM, OPT_TO, OPT_STEP, OPT_TYPE,
		OPT_TEXT, OPT_CANCEL, OPT_TIMEOUT),
	  "[--clear] [--mask[=CHAR]] [--digits] [--allow CHARS] [--min N]\n"
	  "      [--max N [--auto-enter]] [--multitap[=TIME]] [--ascii] [--pick]\n"
	  "      [--from A --to B [--step S]] [--type time|date|ipv4] [--text TEXT]\n"
	  "      [--cancel] [--timeout TIME] [PROMPT]",
	  "Print the line that is typed, or picked with Up, Down and Enter,\n"
	  "    or a number from A to B, a time, a date or an address.", 0, 1,
	  "--mask --digits --max 4 'PIN: '" },
	{ "menu", run_menu,
	  TAKES(OPT_TITLE, OPT_INDEX, OPT_TIMEOUT, OPT_NUMBERED, OPT_START, OPT_CANCEL),
	  "[--title TEXT] [--index] [--timeout TIME] [--numbered] [--start N]\n"
	  "      [--cancel] ITEM...",
	  "Print the item chosen with the cursor keys, or 2 and 8, and Enter.", 1, INT_MAX,
	  "--title Door Open Lock" },
	{ "keys", run_keys,
	  TAKES(OPT_COUNT, OPT_TIMEOUT, OPT_LIST),
	  "[--count N] [--timeout TIME] [--list]",
	  "Print the name of each key as it is pressed, or --list the keys.", 0, 0,
	  "--count 1 --timeout 10" },
	{ "legend", run_legend,
	  TAKES(NO_OPTION),
	  "[LEGEND]",
	  "Print or set what the keypad types, row by row: 123456789*0{enter}.", 0, 1,
	  "'123A456B789C*0{enter}D'" },
	{ "learn", run_learn,
	  TAKES(OPT_TIMEOUT),
	  "[--timeout TIME] [LEGEND]",
	  "Ask for each key in turn, and set the legend that fits the wiring.", 0, 1 },
	{ "marquee", run_marquee,
	  TAKES(OPT_ROW, OPT_COL, OPT_WIDTH, OPT_DELAY, OPT_PAUSE, OPT_IF_LONG, OPT_COUNT),
	  "[--row N] [--col N] [--width N] [--delay TIME] [--pause TIME]\n"
	  "      [--if-long] [--count N] [TEXT...]",
	  "Scroll text through a row, or the latest line of standard input.\n"
	  "    --if-long lets text that fits stand still; --count 0 is for ever.", 0, INT_MAX,
	  "--row 2 --if-long --pause 2 'Mind the gap'" },
	{ "bar", run_bar,
	  TAKES(OPT_ROW, OPT_COL, OPT_WIDTH, OPT_MAX),
	  "[--row N] [--col N] [--width N] [--max VALUE] [VALUE]",
	  "Draw a bar for a value from 0 to 100, or to --max, or for a percentage,\n"
	  "    or for each line of standard input.", 0, 1,
	  "--row 2 73%" },
	{ "big", run_big,
	  TAKES(OPT_ROW, OPT_COL, OPT_WIDTH, OPT_HEIGHT, OPT_ALIGN),
	  "[--row N] [--col N] [--width N] [--height 2|4]\n"
	  "      [--align left|center|right] [TEXT...]",
	  "Show a time or a reading in big figures, or each line of standard input.", 0, INT_MAX,
	  "--align center 21.5°C" },
	{ "graph", run_graph,
	  TAKES(OPT_ROW, OPT_COL, OPT_WIDTH, OPT_HEIGHT, OPT_MIN, OPT_MAX),
	  "[--row N] [--col N] [--width N] [--height N] [--min VALUE]\n"
	  "      [--max VALUE] [VALUE...]",
	  "Draw a column for each recent value, or each line of standard input.", 0, INT_MAX,
	  "--row 2 --min 0 3 1 4 1 5 9 2 6" },
	{ "run", run_run,
	  TAKES(OPT_LEVEL, OPT_STALE, OPT_STDIO),
	  "[--level background|normal|alert] [--stale TIME] [--stdio] -- PROGRAM...",
	  "Run a program on a screen of its own, which its lcdtermctl calls then use.\n"
	  "    The screen ends with it, and steps aside after --stale without a write.", 1, INT_MAX,
	  "--stale 30 -- ./thermostat.sh" },
	{ "notify", run_notify,
	  TAKES(OPT_FOR, OPT_LEVEL, OPT_TIMEOUT),
	  "[--for TIME] [--level background|normal|alert] [--timeout TIME] TEXT...",
	  "Show a notice over the other screens, for 5 seconds or until a key.", 1, INT_MAX,
	  "--for 10 Backup done" },
	{ "panel", run_panel,
	  TAKES(OPT_PREVIEW),
	  "[--preview SIZE] PATH",
	  "Run the front panel that a file describes. Values come in as lines on standard\n"
	  "    input, and changes go out as lines. --preview 20x4 needs no driver.", 1, 1,
	  "--preview 20x4 brewery.yaml" },
	{ "hash", run_hash, TAKES(NO_OPTION), "",
	  "Print a hash of the PIN on standard input, for a panel's file.", 0, 0 },
	{ "status", run_status, TAKES(NO_OPTION), "",
	  "Keep showing the host name, addresses, time, load and temperature.", 0, 0 },
	{ "glyph", run_glyph,
	  TAKES(NO_OPTION),
	  "SLOT [PATH]",
	  "Define glyph 0 to 7 from up to 8 lines of 5 dots, # lit and . dark.", 1, 2,
	  "0 heart.txt" },
	{ "image", run_image,
	  TAKES(OPT_INVERT, OPT_END),
	  "[--invert] [PATH] | --end",
	  "Show a PBM or PPM file of the display's size, or go back to the text.", 0, 1,
	  "logo.pbm" },
	{ "screen", run_screen, TAKES(NO_OPTION), "", "Print the text of the screen that the other commands write to.", 0, 0 },
	{ "watch", run_watch,
	  TAKES(OPT_COUNT),
	  "[--count N]",
	  "Keep printing what the display shows, with its cursor and backlight.", 0, 0 },
	{ "press", run_press,
	  TAKES(NO_OPTION),
	  "KEY...",
	  "Press keys, by character or by name. It needs root.", 1, INT_MAX,
	  "Down Enter 21 Enter" },
	{ "doctor", run_doctor,
	  TAKES(OPT_TIMEOUT),
	  "[--timeout TIME]",
	  "Show a test pattern, name each key, and explain the error counters.", 0, 0 },
	{ "setup", run_setup,
	  TAKES(NO_OPTION),
	  "[BUS]",
	  "Find a display on I2C by asking what it shows, and make a terminal of it.", 0, 1 },
	{ "help", run_help,
	  TAKES(NO_OPTION),
	  "[COMMAND]", "List the commands, or describe one with an example.",
	  0, 1, "print" },
	{ }
};

int main(int argc, char **argv)
{
	struct options options = {};
	int status = parse_command_line(argc, argv, &options)->run(&options);

	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "standard output");
	return status;
}
