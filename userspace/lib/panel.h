/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The inside of a panel. panel.c has its items and their values, panel-keys.c what keys and
 * time do to it, and panel-draw.c how it looks. Only panel-device.c knows of a terminal.
 */
#ifndef LIB_PANEL_H
#define LIB_PANEL_H

#include "field.h"
#include "settings.h"

/* An alert that has been dismissed stays silent until the program withdraws it and raises it anew. */
enum alert_state { ALERT_WITHDRAWN, ALERT_RAISED, ALERT_DISMISSED };

struct item {
	/* All items, in the order in which they were added. */
	struct item *next;
	struct item *menu;
	struct rule rule;
	/* The item owns these. All but @name and @value may be NULL. */
	char *name, *label, *unit, *confirm, *value;
	/* A reading: how long its value holds, and until when; 0 for ever. */
	unsigned int stale_ms;
	int64_t stale_at_ms;
	/* A menu: the row that is selected, and the first that is in sight. */
	unsigned int selected, top;
	/* A menu with a PIN: wrong tries in a row, and when the latest was. */
	unsigned int failures;
	int64_t failed_ms;
	enum alert_state alert;
	/* An alert: the later it was raised, the higher this is. */
	uint64_t turn;
};

/**
 * enum panel_state - what the person is doing; alerts and notices cover any of these
 * @AT_HOME: looking at the home screen
 * @IN_MENU: choosing from &lcdterm_panel.menu
 * @EDITING: changing &lcdterm_panel.item in the field
 * @READING: looking at the whole value of that item
 * @CONFIRMING: answering the question of that action
 * @GIVING_PIN: typing the PIN of that menu
 * @CHOOSING_PIN: typing a new PIN for it
 * @REPEATING_PIN: typing the new PIN once more
 */
enum panel_state {
	AT_HOME, IN_MENU, EDITING, READING, CONFIRMING, GIVING_PIN, CHOOSING_PIN, REPEATING_PIN,
};

/* A menu's rows are its items, and then these where they apply. */
enum row_kind { ROW_ITEM, ROW_CHANGE_PIN, ROW_BACK, NO_ROW };

struct event {
	struct event *next;
	enum lcdterm_event_type type;
	const char *name;
	char *value;
};

struct lcdterm_panel {
	/* The top menu, which also heads the list of all items. */
	struct item top;
	char *home;
	unsigned int idle_ms;
	struct settings settings;
	struct rule pin_rule;
	/* The events that wait, and the one that was taken last. */
	struct event *events, *taken;
	uint64_t alerts_raised;

	unsigned int cols, rows;
	struct keyset keyset;
	int64_t now_ms, wall_ms, key_ms;
	bool has_time;

	enum panel_state state;
	struct item *menu, *item;
	struct lcdterm_field field;
	char new_pin[NUMBER_BYTES];
	bool says_yes;
	/* The first line in sight of a long reading or alert, and how many it has. */
	unsigned int scroll, lines;
	/* A short message that covers the panel until a key or this time. */
	char notice[2 * REFUSAL_BYTES];
	int64_t notice_until_ms;
	/* Keys up to these times were meant for what an alert has covered, or has left. */
	int64_t refuse_until_ms, entry_until_ms;

	bool rings, flashes, needs_drawing;
	struct canvas drawn;
	struct lcdterm_drawing drawing;
	char rows_text[ROW_BYTES + LCDTERM_MAX_CELLS];
	char escapes[ROW_BYTES + 8 * LCDTERM_MAX_CELLS];

	struct lcdterm *terminal;
	struct lcdterm_info info;
	unsigned int claim_flags;
	int64_t due_ms;
};

#define for_each_item(each, panel) \
	for (struct item *each = (panel)->top.next; each; each = each->next)

/* panel.c */
struct item *panel_find(struct lcdterm_panel *panel, const char *name, size_t length);
/* Takes a value that the item's rule allows. */
int panel_store(struct lcdterm_panel *panel, struct item *item, const char *value);
void panel_store_failures(struct lcdterm_panel *panel, struct item *menu, unsigned int failures);
void panel_post(struct lcdterm_panel *panel, enum lcdterm_event_type type, const char *name,
		const char *value);
void panel_show_notice(struct lcdterm_panel *panel, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* The alert that covers the panel, or NULL. */
struct item *panel_alert(struct lcdterm_panel *panel);
/* Call it when an alert has come or gone. */
void panel_change_view(struct lcdterm_panel *panel);
/* For ROW_ITEM, this sets *@item. */
enum row_kind panel_row(struct lcdterm_panel *panel, const struct item *menu, unsigned int index,
			struct item **item);
unsigned int panel_count_rows(struct lcdterm_panel *panel, const struct item *menu);

/* panel-device.c: gives the panel the real time. */
void panel_read_clocks(struct lcdterm_panel *panel);

static inline bool panel_has_field(const struct lcdterm_panel *panel)
{
	return panel->state == EDITING || panel->state >= GIVING_PIN;
}

/* Without a home screen, the top menu is home. */
static inline bool panel_is_home(const struct lcdterm_panel *panel)
{
	return panel->state == AT_HOME ||
	       (!panel->home && panel->state == IN_MENU && panel->menu == &panel->top);
}

#endif
