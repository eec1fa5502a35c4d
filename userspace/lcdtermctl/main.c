// SPDX-License-Identifier: GPL-2.0

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"

const struct command commands[] = {
	{ "info", run_info, "", "Describe the terminal.", 0, 0 },
	{ "print", run_print,
	  "[--clear] [--row N [--col N]] [--width N] [--align left|center|right]\n"
	  "      [--wrap] [--no-newline] [--file PATH | TEXT...]",
	  "Show text, or standard input. Escapes in it are not obeyed.", 0, INT_MAX,
	  "--row 1 --align center Hello" },
	{ "clear", run_clear, "", "Blank the display, and take the cursor home.", 0, 0 },
	{ "backlight", run_backlight, "on|off|flash",
	  "Switch the backlight; a flash lights it for 4 seconds.", 1, 1, "off" },
	{ "ask", run_ask,
	  "[--clear] [--mask[=CHAR]] [--digits] [--allow CHARS] [--min N]\n"
	  "      [--max N [--auto-enter]] [--multitap[=TIME]] [--ascii] [--pick]\n"
	  "      [--from A --to B [--step S]] [--text TEXT] [--timeout TIME] [PROMPT]",
	  "Print the line that is typed, or picked with Up, Down and Enter,\n"
	  "    or a number from A to B that is stepped with those keys.", 0, 1,
	  "--mask --digits --max 4 'PIN: '" },
	{ "menu", run_menu, "[--title TEXT] [--index] [--timeout TIME] ITEM...",
	  "Print the item chosen with the cursor keys, or 2 and 8, and Enter.", 1, INT_MAX,
	  "--title Door Open Lock" },
	{ "keys", run_keys, "[--count N] [--timeout TIME]",
	  "Print the name of each key as it is pressed.", 0, 0,
	  "--count 1 --timeout 10" },
	{ "legend", run_legend, "[LEGEND]",
	  "Print or set what the keypad types, row by row: 123456789*0{enter}.", 0, 1,
	  "'123A456B789C*0{enter}D'" },
	{ "learn", run_learn, "[--timeout TIME] [LEGEND]",
	  "Ask for each key in turn, and set the legend that fits the wiring.", 0, 1 },
	{ "marquee", run_marquee,
	  "[--row N] [--col N] [--width N] [--delay TIME] [--pause TIME]\n"
	  "      [--if-long] [--count N] [TEXT...]",
	  "Scroll text through a row, or the latest line of standard input.\n"
	  "    --if-long lets text that fits stand still; --count 0 is for ever.", 0, INT_MAX,
	  "--row 2 --if-long --pause 2 'Mind the gap'" },
	{ "bar", run_bar, "[--row N] [--col N] [--width N] [--max VALUE] VALUE",
	  "Draw a bar for a value from 0 to 100, or to --max, or for a percentage.", 1, 1,
	  "--row 2 73%" },
	{ "big", run_big,
	  "[--row N] [--col N] [--width N] [--height 2|4]\n"
	  "      [--align left|center|right] [TEXT...]",
	  "Show a time or a reading in big figures, or each line of standard input.", 0, INT_MAX,
	  "--align center 21.5°C" },
	{ "graph", run_graph,
	  "[--row N] [--col N] [--width N] [--height N] [--min VALUE]\n"
	  "      [--max VALUE] [VALUE...]",
	  "Draw a column for each recent value, or each line of standard input.", 0, INT_MAX,
	  "--row 2 --min 0 3 1 4 1 5 9 2 6" },
	{ "run", run_run,
	  "[--level background|normal|alert] [--stale TIME] [--stdio] -- PROGRAM...",
	  "Run a program on a screen of its own, which its lcdtermctl calls then use.\n"
	  "    The screen ends with it, and steps aside after --stale without a write.", 1, INT_MAX,
	  "--stale 30 -- ./thermostat.sh" },
	{ "notify", run_notify,
	  "[--for TIME] [--level background|normal|alert] [--timeout TIME] TEXT...",
	  "Show a notice over the other screens, for 5 seconds or until a key.", 1, INT_MAX,
	  "--for 10 Backup done" },
	{ "status", run_status, "",
	  "Keep showing the host name, addresses, time, load and temperature.", 0, 0 },
	{ "glyph", run_glyph, "SLOT [PATH]",
	  "Define glyph 0 to 7 from up to 8 lines of 5 dots, # lit and . dark.", 1, 2,
	  "0 heart.txt" },
	{ "image", run_image, "[--invert] [PATH] | --end",
	  "Show a PBM or PPM file of the display's size, or go back to the text.", 0, 1,
	  "logo.pbm" },
	{ "screen", run_screen, "", "Print the text of the screen that the other commands write to.", 0, 0 },
	{ "watch", run_watch, "[--count N]",
	  "Keep printing what the display shows, with its cursor and backlight.", 0, 0 },
	{ "press", run_press, "KEY...",
	  "Press keys, by character or by name. It needs root.", 1, INT_MAX,
	  "Down Enter 21 Enter" },
	{ "doctor", run_doctor, "[--timeout TIME]",
	  "Show a test pattern, name each key, and explain the error counters.", 0, 0 },
	{ "setup", run_setup, "[BUS]",
	  "Find a display on I2C by asking what it shows, and make a terminal of it.", 0, 1 },
	{ "help", run_help, "[COMMAND]", "List the commands, or describe one with an example.",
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
