// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and writes legends, such as 123A456B789C*{hold:clear}0{enter}D. Each
 * character is a key that types it, and a name in braces is any other key.
 * {hold:...} gives the key before it a second meaning.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "term/key.h"
#include "legend.h"

#define HOLD		"{hold:"
#define CTRL_PREFIX	"ctrl-"

/* The printable ones have names so that a legend needs no quoting in config.txt or DTS. */
static const struct {
	char name[10];
	u8 key;
} names[] = {
	{ "enter", LCDTERM_KEY_ENTER }, { "backspace", LCDTERM_KEY_BACKSPACE },
	{ "clear", LCDTERM_KEY_CLEAR }, { "escape", LCDTERM_KEY_ESCAPE },
	{ "left", LCDTERM_KEY_LEFT }, { "right", LCDTERM_KEY_RIGHT },
	{ "up", LCDTERM_KEY_UP }, { "down", LCDTERM_KEY_DOWN },
	{ "home", LCDTERM_KEY_HOME }, { "end", LCDTERM_KEY_END },
	{ "delete", LCDTERM_KEY_DELETE }, { "tab", KEY_WITH_CTRL | '\t' },
	{ "space", ' ' }, { "comma", ',' }, { "quote", '"' }, { "backslash", '\\' },
	{ "brace", '{' }, { "none", 0 },
};

static bool is_printable(char character)
{
	return character >= ' ' && character <= '~';
}

/* Reads what stands between an opening and a closing brace. Returns what follows, or NULL. */
static const char *read_name(const char *text, u8 *key)
{
	size_t length;

	if (is_printable(text[0]) && text[1] == '}') {
		*key = text[0];
		return text + 2;
	}

	length = strlen(CTRL_PREFIX);
	if (!strncasecmp(text, CTRL_PREFIX, length) && text[length] >= '@' && text[length] <= 'z' &&
	    text[length + 1] == '}') {
		*key = ctrl_key(text[length]);
		return text + length + 2;
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		length = strlen(names[i].name);
		if (!strncasecmp(text, names[i].name, length) && text[length] == '}') {
			*key = names[i].key;
			return text + length + 1;
		}
	}
	return NULL;
}

/* Reads the key at the start of @text. Returns the text after it, or NULL if there is none. */
const char *legend_read_key(const char *text, struct meaning *meaning)
{
	*meaning = (struct meaning){ .tapped = *text };
	if (!is_printable(*text))
		return NULL;

	text = *text == '{' ? read_name(text + 1, &meaning->tapped) : text + 1;
	if (text && !strncasecmp(text, HOLD, strlen(HOLD)))
		text = read_name(text + strlen(HOLD), &meaning->held);
	return text;
}

static const char *name_of(u8 key)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++)
		if (names[i].key == key)
			return names[i].name;
	return NULL;
}

/* Returns the end of what it has written. */
static char *write_name(char *to, const char *opening, u8 key)
{
	const char *name = name_of(key);

	if (name)
		return to + sprintf(to, "%s%s}", opening, name);
	if (!(key & KEY_WITH_CTRL))
		return to + sprintf(to, "%s%c}", opening, key);

	key = '@' | (key & ~KEY_WITH_CTRL);
	return to + sprintf(to, "%s" CTRL_PREFIX "%c}", opening, key);
}

void legend_write_key(struct meaning meaning, char text[LEGEND_KEY_BYTES])
{
	if (is_printable(meaning.tapped) && !name_of(meaning.tapped))
		text += sprintf(text, "%c", meaning.tapped);
	else
		text = write_name(text, "{", meaning.tapped);
	if (meaning.held)
		write_name(text, HOLD, meaning.held);
}
