// SPDX-License-Identifier: GPL-2.0
/* Presses the keys of the pad, by character or by name. */

#include <ctype.h>
#include <err.h>
#include <string.h>

#include "demo.h"

/* At least; the board makes both longer if the driver is late. */
#define TAP_NS		(40 * MS)
#define PAUSE_NS	(30 * MS)

static const struct {
	const char *name;
	char typed;
} names[] = {
	{ "Enter", '\n' }, { "Backspace", '\b' }, { "Space", ' ' },
	{ "Clear", '\f' }, { "Left", '<' }, { "Right", '>' },
	{ "Up", UP }, { "Down", DOWN }, {}
};

/* The key of the pad that a character stands for, or 0. */
char legend_for(int typed)
{
	bool lettered = strchr(legends(), '$');

	if (has_knob() && (typed == UP || typed == DOWN))
		return typed;
	if (has_knob())
		return typed == '\r' || typed == '\n' ? PUSH : 0;
	if (typed == '\r' || typed == '\n')
		return lettered ? '$' : '#';
	if (typed == '\b' || typed == 0x7f)
		return lettered ? '#' : '*';
	if (lettered && (typed == ' ' || typed == '\f'))
		return typed == ' ' ? '_' : '!';
	return typed > 0 && strchr(legends(), toupper(typed)) ? toupper(typed) : 0;
}

/* The same for a name or a single character. Exits if there is no such key. */
static char legend_named(const char *name)
{
	char legend = strlen(name) == 1 ? legend_for((unsigned char)*name) : 0;
	const char *known = "";

	for (int i = 0; names[i].name; i++) {
		if (!legend_for(names[i].typed))
			continue;
		if (!strcasecmp(name, names[i].name))
			legend = legend_for(names[i].typed);
		known = format("%s %s", known, names[i].name);
	}
	if (!legend)
		errx(1, "this keypad has no key '%s'; its named keys are%s", name, known);
	return legend;
}

static void press_for(char legend, uint64_t ns)
{
	if (has_knob()) {
		work_knob(legend, ns);
		return;
	}
	down(PAUSE_NS, legend);
	/* The board would take a release with no delay for part of the press. */
	up(ns ?: 1, legend);
	start_playing();
}

/* On a pad it returns at once; the board plays its presses in order. */
void press_key(char legend)
{
	press_for(legend, TAP_NS);
}

int type_text(const char *text)
{
	for (const char *at = text; *at; at++)
		if (!legend_for((unsigned char)*at))
			errx(1, "this keypad has no key for '%c'", *at);
	for (; *text; text++)
		press_key(legend_for(*text));
	play();
	return 0;
}

/* @keys ends with NULL. If one of them is unknown, none is pressed. */
int press_named(char **keys)
{
	for (char **key = keys; *key; key++)
		legend_named(*key);
	for (; *keys; keys++)
		press_key(legend_named(*keys));
	play();
	return 0;
}

int hold_named(const char *key, uint64_t ns)
{
	press_for(legend_named(key), ns);
	play();
	return 0;
}
