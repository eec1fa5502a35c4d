// SPDX-License-Identifier: GPL-2.0
/* What keys and the passing of time do to a panel. */

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"
#include "pin.h"

/* As in the driver: someone who was typing when an alert came may go on for this long. */
#define ENTRY_GOES_ON_MS	3000

static void enter_state(struct lcdterm_panel *panel, enum panel_state state)
{
	explicit_bzero(&panel->field, sizeof(panel->field));
	if (state != REPEATING_PIN)
		explicit_bzero(panel->new_pin, sizeof(panel->new_pin));
	panel->state = state;
	panel->scroll = 0;
	panel->says_yes = false;
}

static void open_field(struct lcdterm_panel *panel, enum panel_state state)
{
	const struct rule *rule = state == EDITING ? &panel->item->rule : &panel->pin_rule;

	enter_state(panel, state);
	field_start(&panel->field, rule, rule->mask ? "" : panel->item->value, &panel->keyset,
		    LCDTERM_FIELD_CANCELS | LCDTERM_FIELD_IN_PANEL);
}

static void open_menu(struct lcdterm_panel *panel, struct item *menu)
{
	menu->selected = 0;
	panel->menu = menu;
	enter_state(panel, IN_MENU);
}

/* Leaving a menu is what locks it again. */
void lcdterm_panel_go_home(struct lcdterm_panel *panel)
{
	open_menu(panel, &panel->top);
	if (panel->home)
		enter_state(panel, AT_HOME);
	panel->needs_drawing = true;
}

static void leave_menu(struct lcdterm_panel *panel)
{
	if (panel->menu == &panel->top)
		lcdterm_panel_go_home(panel);
	else
		panel->menu = panel->menu->menu;
}

/* Until the first call there was no clock, so the waits that began before it begin now. */
static void start_clock(struct lcdterm_panel *panel, int64_t now_ms)
{
	for_each_item(item, panel) {
		item->failed_ms = now_ms;
		item->stale_at_ms += item->stale_at_ms ? now_ms : 0;
	}
	panel->has_time = true;
}

void lcdterm_panel_set_time(struct lcdterm_panel *panel, int64_t now_ms, int64_t wall_ms)
{
	if (!panel->has_time)
		start_clock(panel, now_ms);
	panel->now_ms = now_ms;
	panel->wall_ms = wall_ms;
	field_set_time(&panel->field, now_ms);
	if (now_ms >= panel->notice_until_ms)
		*panel->notice = '\0';
	if (panel->idle_ms && !panel_is_home(panel) && now_ms >= panel->key_ms + panel->idle_ms)
		lcdterm_panel_go_home(panel);
}

static void change_value(struct lcdterm_panel *panel, struct item *item, const char *value)
{
	if (!strcmp(value, item->value))
		return;
	if (panel_store(panel, item, value))
		panel_show_notice(panel, "Out of memory");
	else if (item->rule.type != LCDTERM_MENU)
		panel_post(panel, LCDTERM_CHANGED, item->name, item->value);
}

/* Returns true, with a notice that begins with @reason, if a wrong PIN's wait is not over. */
static bool must_wait(struct lcdterm_panel *panel, const struct item *menu, const char *reason)
{
	int64_t left_ms = menu->failed_ms + pin_wait_ms(menu->failures) - panel->now_ms;

	if (left_ms > 0)
		panel_show_notice(panel, "%s\nWait %lld s", reason, (long long)(left_ms + 999) / 1000);
	return left_ms > 0;
}

static void open_item(struct lcdterm_panel *panel, struct item *item)
{
	panel->item = item;
	switch (item->rule.type) {
	case LCDTERM_MENU:
		if (!*item->value)
			open_menu(panel, item);
		else if (!must_wait(panel, item, "Locked"))
			open_field(panel, GIVING_PIN);
		break;
	case LCDTERM_READING:
		enter_state(panel, READING);
		break;
	case LCDTERM_SWITCH:
		change_value(panel, item, strcmp(item->value, "on") ? "on" : "off");
		break;
	case LCDTERM_ACTION:
		if (item->confirm)
			enter_state(panel, CONFIRMING);
		else
			panel_post(panel, LCDTERM_CHOSEN, item->name, "");
		break;
	default:
		open_field(panel, EDITING);
	}
}

static bool goes_back(int key)
{
	return key_goes_back(key) || key == LCDTERM_KEY_LEFT;
}

static bool goes_on(int key)
{
	return key == LCDTERM_KEY_ENTER || key == LCDTERM_KEY_RIGHT;
}

/* A key of no use shows those that are, since a display of two rows has no room to list them. */
static void explain_list_keys(struct lcdterm_panel *panel)
{
	const struct keyset *keyset = &panel->keyset;

	panel_show_notice(panel, "%s\n%s=OK %s=Back", keyset->has_digits ? "2=Up 8=Down" : "Turn to move",
			  keyset->enter, keyset->back);
}

static void press_in_menu(struct lcdterm_panel *panel, int key)
{
	struct item *menu = panel->menu, *item;
	unsigned int count = panel_count_rows(panel, menu);
	int move = keyset_move_in_list(&panel->keyset, key);
	enum row_kind kind = panel_row(panel, menu, menu->selected, &item);

	if (move && count) {
		menu->selected = (menu->selected + count + move) % count;
	} else if (goes_back(key) || (goes_on(key) && kind == ROW_BACK)) {
		leave_menu(panel);
	} else if (goes_on(key) && kind == ROW_ITEM) {
		open_item(panel, item);
	} else if (goes_on(key) && kind == ROW_CHANGE_PIN) {
		panel->item = menu;
		open_field(panel, CHOOSING_PIN);
	} else {
		explain_list_keys(panel);
	}
}

static void check_pin(struct lcdterm_panel *panel, const char *pin)
{
	struct item *menu = panel->item;

	if (pin_matches(pin, menu->value)) {
		panel_store_failures(panel, menu, 0);
		open_menu(panel, menu);
		return;
	}
	panel_store_failures(panel, menu, menu->failures + (menu->failures < UINT_MAX));
	enter_state(panel, IN_MENU);
	must_wait(panel, menu, "Wrong PIN");
}

static void change_pin(struct lcdterm_panel *panel, const char *pin)
{
	bool repeated = !strcmp(pin, panel->new_pin);
	char *hash = repeated ? lcdterm_hash_pin(pin) : NULL;

	panel_show_notice(panel, hash ? "PIN changed" : repeated ? "PIN not changed" :
				 "The two differ:\nPIN not changed");
	if (hash)
		change_value(panel, panel->item, hash);
	free(hash);
	enter_state(panel, IN_MENU);
}

static void finish_field(struct lcdterm_panel *panel)
{
	const char *value = lcdterm_field_value(&panel->field);

	switch (panel->state) {
	case GIVING_PIN:
		check_pin(panel, value);
		break;
	case CHOOSING_PIN:
		snprintf(panel->new_pin, sizeof(panel->new_pin), "%.*s", MAX_PIN_DIGITS, value);
		open_field(panel, REPEATING_PIN);
		break;
	case REPEATING_PIN:
		change_pin(panel, value);
		break;
	default:
		change_value(panel, panel->item, value);
		enter_state(panel, IN_MENU);
	}
}

static void press_in_field(struct lcdterm_panel *panel, int key)
{
	struct lcdterm_field *field = &panel->field;

	switch (lcdterm_field_press(field, key, panel->now_ms)) {
	case LCDTERM_EDITING:
		break;
	case LCDTERM_REFUSED:
		panel->rings = true;
		if (*field->refusal)
			panel_show_notice(panel, "Allowed:\n%s", field->refusal);
		else if (field->rule->type == LCDTERM_CHOICE)
			explain_list_keys(panel);
		break;
	case LCDTERM_DONE:
		finish_field(panel);
		break;
	case LCDTERM_CANCELLED:
		enter_state(panel, IN_MENU);
		break;
	}
}

/* Returns false if @key does not move through a text that is longer than the display. */
static bool scroll(struct lcdterm_panel *panel, int key)
{
	int move = keyset_move_in_list(&panel->keyset, key);

	if (!move || panel->lines <= panel->rows)
		return false;
	if (move > 0 ? panel->scroll + panel->rows < panel->lines : panel->scroll > 0)
		panel->scroll += move;
	return true;
}

/* Enter alone never says yes, so a double press cannot confirm anything. */
static void press_at_question(struct lcdterm_panel *panel, int key)
{
	if (key == '1' || (key == LCDTERM_KEY_ENTER && panel->says_yes)) {
		panel_post(panel, LCDTERM_CHOSEN, panel->item->name, "");
		enter_state(panel, IN_MENU);
	} else if (goes_back(key) || (key == LCDTERM_KEY_ENTER && !panel->keyset.has_digits)) {
		enter_state(panel, IN_MENU);
	} else if (!panel->keyset.has_digits) {
		panel->says_yes = !panel->says_yes;
	} else {
		panel->rings = true;
	}
}

/* The Enter that ends an entry which an alert has covered must not dismiss that alert. */
static void press_at_alert(struct lcdterm_panel *panel, struct item *alert, int key)
{
	bool dismisses = key == LCDTERM_KEY_ENTER || goes_back(key);

	if (dismisses && panel->now_ms > panel->entry_until_ms) {
		alert->alert = ALERT_DISMISSED;
		panel_post(panel, LCDTERM_ACKNOWLEDGED, alert->name, "");
		panel_change_view(panel);
	} else if (dismisses || !scroll(panel, key)) {
		panel->entry_until_ms = !dismisses && panel_has_field(panel) ?
					panel->now_ms + ENTRY_GOES_ON_MS : 0;
		panel->rings = true;
	}
}

void lcdterm_panel_press(struct lcdterm_panel *panel, int key)
{
	struct item *alert = panel_alert(panel);

	key = key_plain(key);
	panel->key_ms = panel->now_ms;
	panel->needs_drawing = true;
	*panel->notice = '\0';
	if (panel->now_ms < panel->refuse_until_ms) {
		if (alert && panel_has_field(panel) && key != LCDTERM_KEY_ENTER)
			panel->entry_until_ms = panel->now_ms + ENTRY_GOES_ON_MS;
		panel_change_view(panel);
		panel->rings = true;
	} else if (alert) {
		press_at_alert(panel, alert, key);
	} else if (panel_has_field(panel)) {
		press_in_field(panel, key);
	} else if (panel->state == IN_MENU) {
		press_in_menu(panel, key);
	} else if (panel->state == CONFIRMING) {
		press_at_question(panel, key);
	} else if (panel->state == READING) {
		if (!scroll(panel, key))
			enter_state(panel, IN_MENU);
	} else if (!goes_back(key) && panel_count_rows(panel, &panel->top) > 1) {
		open_menu(panel, &panel->top);
	}
}
