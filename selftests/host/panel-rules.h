/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel with every type of item, on any display and keys, and what must hold after any
 * sequence of keys, pauses and values:
 *
 * 1. The drawing fills the display, and has no control character.
 * 2. Every value is one that its item allows.
 * 3. The menu behind a PIN is not entered, and the password in it never shows.
 * 4. The key that goes back always leads home, and a panel at rest never asks to be woken.
 */
#ifndef HOST_PANEL_RULES_H
#define HOST_PANEL_RULES_H

#include "lib/lcdterm.h"

#define SECRET	"~~~"

static const char *const keysets[] = {
	"123A456B789C\b0\nD", "123456789\b0\n", "\020\016\n", "\020\016\n0123456789.-\bqQDE",
};

static const u8 sizes[][2] = { { 16, 2 }, { 20, 4 }, { 21, 8 }, { 8, 1 }, { 40, 4 }, { 8, 2 }, { 255, 1 } };
static const char *const choices[] = { "a", "", "Ω a choice that is longer than any row of the display", NULL };

static const struct lcdterm_item items[] = {
	{ LCDTERM_NUMBER, "n", "N", NULL, "0", "°C", "-10", "10.25", "0.5" },
	{ LCDTERM_NUMBER, "huge", "\033[2J", .min = "-999999999999", .max = "999999999999", .step = "0.000001" },
	{ LCDTERM_TIME, "time", "Time" },
	{ LCDTERM_DATE, "date", "Date" },
	{ LCDTERM_MENU, "more", "More" },
	{ LCDTERM_IPV4, "ip", "IP", "more" },
	{ LCDTERM_TEXT, "text", "Text", "more", .min_length = 1, .max_length = 5, .allowed = "ab1 ." },
	{ LCDTERM_PASSWORD, "word", "Word", "more", SECRET, .allowed = "~" },
	{ LCDTERM_CHOICE, "choice", "", "more", .choices = choices },
	{ LCDTERM_MENU, "empty", "Empty", "more" },
	{ LCDTERM_SWITCH, "switch", "Switch" },
	{ LCDTERM_ACTION, "act", "Act", .confirm = "Sure?" },
	{ LCDTERM_READING, "read", "Reading", .stale_ms = 1000 },
	{ LCDTERM_ALERT, "alert" },
	/* A cheap hash that no PIN matches. */
	{ LCDTERM_MENU, "locked", "Locked", .value = "$1$salt$0000000000000000000000" },
	{ LCDTERM_SWITCH, "inside", "§", "locked" },
};

static const char keys[] = "0123456789ABCD.-~a \b\b\n\n\n\n\n\002\006\016\016\020\035\035\035\036\037\f\033\001\377";
static const char *const texts[] = { "", "1", "e\xcc\x81\xff\t\a👨‍👩‍👧", "many words that take\nseveral rows of a small display" };

struct world {
	struct lcdterm_panel *panel;
	unsigned int cols, rows;
	int64_t now_ms;
};

static inline void begin_world(struct world *world, u8 choice)
{
	const u8 *size = sizes[choice % ARRAY_SIZE(sizes)];

	*world = (struct world){ lcdterm_panel_new(), size[0], size[1] };
	for (size_t i = 0; i < ARRAY_SIZE(items); i++)
		if (lcdterm_panel_add(world->panel, &items[i]))
			abort();
	if (lcdterm_panel_set_home(world->panel, "Home\t{n}\n{read}{word}{locked}\t\t{{") ||
	    lcdterm_panel_set_display(world->panel, size[0], size[1], keysets[choice / 8 % ARRAY_SIZE(keysets)]))
		abort();
	lcdterm_panel_set_time(world->panel, 0, 0);
}

static inline void pass_time(struct world *world, int64_t ms)
{
	world->now_ms += ms;
	lcdterm_panel_set_time(world->panel, world->now_ms, world->now_ms);
}

static inline const char *judge_event(struct world *world, const struct lcdterm_event *event)
{
	double number = atof(event->value);

	if (event->type != LCDTERM_CHANGED)
		return event->type == LCDTERM_PROBLEM ? event->value : NULL;
	if (!strcmp(event->name, "n") &&
	    (number < -10 || number > 10.25 || (number != 10.25 && 2 * number != (int)(2 * number))))
		return "a number is off its scale";
	if (!strcmp(event->name, "text") && (!*event->value || strlen(event->value) > 5))
		return "a text has the wrong length";
	return lcdterm_panel_set(world->panel, event->name, event->value) ? lcdterm_error() : NULL;
}

static inline const char *judge(struct world *world)
{
	const struct lcdterm_drawing *drawing = lcdterm_panel_draw(world->panel);
	unsigned int cells = 0, rows = 0;
	struct lcdterm_event event;
	const char *broken = NULL;

	for (const u8 *at = (const u8 *)drawing->rows; *at; at++) {
		if (*at == '\n' && cells != ++rows * world->cols)
			return "a row has the wrong width";
		if (*at < ' ' && *at != '\n')
			return "a control character is drawn";
		cells += *at != '\n' && (*at & 0xc0) != 0x80;
	}
	if (rows != world->rows || drawing->cursor >= (int)cells)
		return "the drawing does not fit the display";
	if (strstr(drawing->rows, "§") || strstr(drawing->rows, SECRET))
		return "something secret shows";
	while (!broken && lcdterm_panel_next_event(world->panel, &event))
		broken = judge_event(world, &event);
	return broken;
}

/* Makes the move that two bytes stand for. Returns the rule that is broken, or NULL. */
static inline const char *move_and_judge(struct world *world, u8 move, u8 choice)
{
	if (move < 4)
		lcdterm_panel_set(world->panel, move ? "read" : "alert", texts[choice % ARRAY_SIZE(texts)]);
	else
		lcdterm_panel_press(world->panel, (u8)keys[move % (sizeof(keys) - 1)]);
	pass_time(world, choice < 128 ? choice / 8 : choice < 255 ? 8 * choice : 100000);
	return judge(world);
}

static inline const char *go_home_and_end(struct world *world)
{
	const struct lcdterm_drawing *drawing;
	const char *broken;

	lcdterm_panel_set(world->panel, "alert", "");
	for (int i = 0; i < 4; i++) {
		pass_time(world, 3100);
		lcdterm_panel_press(world->panel, LCDTERM_KEY_HELD_ENTER);
	}
	drawing = lcdterm_panel_draw(world->panel);
	broken = world->cols >= 16 && strncmp(drawing->rows, "Home", 4) ? "going back has not led home" :
		 drawing->timeout_ms != -1 ? "a panel at rest would be woken" : NULL;
	lcdterm_panel_free(world->panel);
	return broken;
}

#endif
