// SPDX-License-Identifier: GPL-2.0
/*
 * Matrix Orbital's serial protocol. A command is 0xFE, a byte that names it, and
 * a fixed number of arguments. Any other byte is a character.
 */

#include <err.h>
#include <string.h>

#include "protocol.h"

#define COMMAND_PREFIX	0xfe

enum command {
	READ_SERIAL_NUMBER = '5',
	READ_VERSION = '6',
	READ_MODEL = '7',
	SET_STARTUP_SCREEN = '@',
	BACKLIGHT_ON = 'B',
	WRAP_ON = 'C',
	WRAP_OFF = 'D',
	BACKLIGHT_OFF = 'F',
	GO_TO = 'G',
	GO_HOME = 'H',
	LINE_CURSOR_ON = 'J',
	LINE_CURSOR_OFF = 'K',
	GO_BACK = 'L',
	GO_FORWARD = 'M',
	DEFINE_GLYPH = 'N',
	SET_CONTRAST = 'P',
	SCROLL_ON = 'Q',
	SCROLL_OFF = 'R',
	BLOCK_CURSOR_ON = 'S',
	BLOCK_CURSOR_OFF = 'T',
	OUTPUT_OFF = 'V',
	OUTPUT_ON = 'W',
	CLEAR = 'X',
	SAVE_BRIGHTNESS = 0x98,
	SET_BRIGHTNESS = 0x99,
};

static unsigned int arguments_of(uint8_t command, const struct screen *screen)
{
	static const uint8_t counts[256] = {
		[BACKLIGHT_ON] = 1,
		[GO_TO] = 2,
		[DEFINE_GLYPH] = 1 + GLYPH_ROWS,
		[SET_CONTRAST] = 1,
		[SAVE_BRIGHTNESS] = 1,
		[SET_BRIGHTNESS] = 1,

		/* The rest are listed only so that their arguments do not show as text. */
		['#'] = 2,	/* large digit */
		['3'] = 1,	/* I2C address */
		['4'] = 2,	/* serial number */
		['9'] = 1,	/* baud rate */
		['='] = 2,	/* vertical bar */
		['U'] = 1,	/* debounce time */
		['Y'] = 1,	/* brightness of a VFD */
		['o'] = 3,	/* medium digit */
		['|'] = 4,	/* horizontal bar */
		['~'] = 1,	/* key repeat */
		[0x91] = 1,	/* save the contrast */
		[0x93] = 1,	/* save all settings */
		[0xa0] = 1,	/* choose the bus for answers */
		[0xa4] = 2,	/* unusual baud rate */
		[0xc0] = 2,	/* power of a fan */
		[0xc1] = 1,	/* read the speed of a fan */
		[0xc2] = 9,	/* startup glyph */
		[0xc3] = 2,	/* startup state of an output */
		[0xd0] = 3,	/* colour of the backlight */
	};

	return command == SET_STARTUP_SCREEN ? screen->cols * screen->rows : counts[command];
}

/*
 * lcd4linux takes the size from the model, so name the largest that fits.
 * LCDd reads a late answer as a key, so no answer may be a capital letter.
 */
static uint8_t model_of(const struct screen *screen)
{
	static const struct {
		uint8_t cols, rows, code;
	} models[] = {
		{ 40, 4, 0x0a }, { 20, 4, 0x09 }, { 40, 2, 0x33 }, { 16, 4, 0x04 },
		{ 20, 2, 0x08 }, { 16, 2, 0x34 }, { 8, 2, 0x01 },
	};
	size_t last = sizeof(models) / sizeof(*models) - 1, i = 0;

	while (i < last && (models[i].cols > screen->cols || models[i].rows > screen->rows))
		i++;
	return models[i].code;
}

static void go_to(struct screen *screen, unsigned int col, unsigned int row)
{
	static bool reported;

	/* They count from 1, but LCDd sends 0 for a cursor that is nowhere. */
	screen->col = col ? col - 1 : 0;
	screen->row = row ? row - 1 : 0;
	if (col <= screen->cols && row <= screen->rows)
		return;

	/* Not just past the last column, from where text would wrap. */
	screen->row = screen->rows;
	if (!reported)
		warnx("the client goes to column %u of row %u, but the display is %ux%u",
		      col, row, screen->cols, screen->rows);
	reported = true;
}

static void define_glyph(struct screen *screen, unsigned int number, const uint8_t *rows)
{
	static bool reported;

	if (number < GLYPHS) {
		memcpy(screen->glyphs[number], rows, GLYPH_ROWS);
	} else if (!reported) {
		warnx("the client defines glyph %u, but the last is %u", number, GLYPHS - 1);
		reported = true;
	}
}

static void report_unsupported(uint8_t command)
{
	static bool reported[256];

	if (!reported[command])
		warnx("ignoring the unsupported command 0xFE 0x%02X", command);
	reported[command] = true;
}

static size_t run_command(struct protocol *protocol, struct screen *screen, uint8_t *answer)
{
	const uint8_t *arguments = protocol->arguments;
	uint8_t command = protocol->command;

	switch (command) {
	case READ_MODEL:
		answer[0] = model_of(screen);
		return 1;
	case READ_VERSION:
		answer[0] = 0x10;
		return 1;
	case READ_SERIAL_NUMBER:
		answer[0] = 0x01;
		answer[1] = 0x01;
		return 2;
	case CLEAR:
		screen_clear(screen);
		protocol->clears_by_command = true;
		break;
	case GO_TO:
		go_to(screen, arguments[0], arguments[1]);
		break;
	case GO_HOME:
		go_to(screen, 1, 1);
		break;
	case GO_BACK: case GO_FORWARD:
		screen_step(screen, command == GO_FORWARD);
		break;
	case DEFINE_GLYPH:
		define_glyph(screen, arguments[0], arguments + 1);
		break;
	case WRAP_ON: case WRAP_OFF:
		screen->wraps = command == WRAP_ON;
		break;
	case SCROLL_ON: case SCROLL_OFF:
		screen->scrolls = command == SCROLL_ON;
		break;
	case LINE_CURSOR_ON: case LINE_CURSOR_OFF:
		screen->line_cursor = command == LINE_CURSOR_ON;
		break;
	case BLOCK_CURSOR_ON: case BLOCK_CURSOR_OFF:
		screen->block_cursor = command == BLOCK_CURSOR_ON;
		break;
	case BACKLIGHT_ON: case BACKLIGHT_OFF:
		screen->light = command == BACKLIGHT_ON ? LIGHT_ON : LIGHT_OFF;
		break;
	case SET_BRIGHTNESS: case SAVE_BRIGHTNESS:
		screen->light = arguments[0] ? LIGHT_ON : LIGHT_OFF;
		break;
	case OUTPUT_ON: case OUTPUT_OFF:
		protocol->expecting = EXPECT_OUTPUT_NUMBER;
		break;
	case SET_CONTRAST:
		/* LCDd always sends this and the outputs, so they are worth no message. */
		break;
	default:
		report_unsupported(command);
	}
	return 0;
}

static void take_text(struct protocol *protocol, struct screen *screen, uint8_t byte)
{
	/*
	 * lcd4linux clears some models with a form feed. LCDd, which starts with
	 * CLEAR, sends one only if it is in the text of one of its own clients.
	 */
	if (byte == '\f' && !protocol->clears_by_command)
		screen_clear(screen);
	else if (byte == COMMAND_PREFIX)
		protocol->expecting = EXPECT_COMMAND;
	else
		screen_put(screen, byte);
}

size_t protocol_take(struct protocol *protocol, struct screen *screen, uint8_t byte,
		     uint8_t answer[MAX_ANSWER])
{
	switch (protocol->expecting) {
	case EXPECT_TEXT:
		take_text(protocol, screen, byte);
		return 0;
	case EXPECT_OUTPUT_NUMBER:
		/* For a model with one output there is no number, and a command follows. */
		protocol->expecting = byte == COMMAND_PREFIX ? EXPECT_COMMAND : EXPECT_TEXT;
		return 0;
	case EXPECT_COMMAND:
		protocol->command = byte;
		protocol->argument_count = 0;
		break;
	case EXPECT_ARGUMENT:
		protocol->arguments[protocol->argument_count++] = byte;
		break;
	}

	if (protocol->argument_count < arguments_of(protocol->command, screen)) {
		protocol->expecting = EXPECT_ARGUMENT;
		return 0;
	}
	protocol->expecting = EXPECT_TEXT;
	return run_command(protocol, screen, answer);
}
