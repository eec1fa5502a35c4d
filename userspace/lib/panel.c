// SPDX-License-Identifier: GPL-2.0
/* A panel's items, their values, and the events that tell the program of changes. */

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "panel.h"
#include "pin.h"

#define DEFAULT_IDLE_MS	60000
#define NOTICE_MS	2000
/* As in the driver: keys that follow each other within this time belong together. */
#define BURST_MS	300
#define MAX_NAME	64
#define MIN_COLS	8
/* What is stored about a menu. No value that an item of the same name has left can pass for these. */
#define PIN		"%s.pin"
#define FAILURES	"%s.wrong-pins"
#define NAME_BYTES	(MAX_NAME + sizeof(FAILURES))

struct lcdterm_panel *lcdterm_panel_new(void)
{
	static const struct lcdterm_item pin = {
		LCDTERM_PASSWORD, .allowed = "0123456789", .max_length = MAX_PIN_DIGITS,
		.min_length = MIN_PIN_DIGITS,
	};
	struct lcdterm_panel *panel = calloc(1, sizeof(*panel));

	if (!panel) {
		fail_for_memory();
		return NULL;
	}
	rule_init(&panel->pin_rule, &pin);
	panel->top.label = "Menu";
	panel->top.value = "";
	panel->menu = &panel->top;
	panel->state = IN_MENU;
	panel->idle_ms = DEFAULT_IDLE_MS;
	lcdterm_panel_set_display(panel, 16, 2, "");
	return panel;
}

static void free_item(struct item *item)
{
	rule_free(&item->rule);
	free(item->name);
	free(item->label);
	free(item->unit);
	free(item->confirm);
	free_wiped(item->value);
	free(item);
}

void lcdterm_panel_free(struct lcdterm_panel *panel)
{
	struct lcdterm_event event;

	if (!panel)
		return;
	lcdterm_close(panel->terminal);
	while (lcdterm_panel_next_event(panel, &event))
		;
	while (panel->top.next) {
		struct item *item = panel->top.next;

		panel->top.next = item->next;
		free_item(item);
	}
	settings_free(&panel->settings);
	free(panel->home);
	explicit_bzero(panel, sizeof(*panel));
	free(panel);
}

int lcdterm_panel_set_display(struct lcdterm_panel *panel, unsigned int cols, unsigned int rows,
			      const char *keys)
{
	if (cols < MIN_COLS || !rows || cols > LCDTERM_MAX_CELLS / rows)
		return fail_with(EINVAL, "a panel needs %d columns or more, and %d cells at most, not %ux%u",
				 MIN_COLS, LCDTERM_MAX_CELLS, cols, rows);
	panel->cols = cols;
	panel->rows = rows;
	keyset_init(&panel->keyset, keys);
	/* Whatever the terminal had, the next drawing replaces it. */
	panel->drawn.cols = 0;
	panel->needs_drawing = true;
	return 0;
}

void lcdterm_panel_set_idle(struct lcdterm_panel *panel, unsigned int idle_ms)
{
	panel->idle_ms = idle_ms;
	panel->needs_drawing = true;
}

struct item *panel_find(struct lcdterm_panel *panel, const char *name, size_t length)
{
	for_each_item(item, panel)
		if (!strncmp(item->name, name, length) && !item->name[length])
			return item;
	fail_with(ENOENT, "the panel has no item '%.*s'", (int)length, name);
	return NULL;
}

enum row_kind panel_row(struct lcdterm_panel *panel, const struct item *menu, unsigned int index,
			struct item **found)
{
	for_each_item(item, panel) {
		if (item->menu != menu || !item->label || index--)
			continue;
		*found = item;
		return ROW_ITEM;
	}
	if (*menu->value && !index--)
		return ROW_CHANGE_PIN;
	return (menu != &panel->top || panel->home) && !index ? ROW_BACK : NO_ROW;
}

unsigned int panel_count_rows(struct lcdterm_panel *panel, const struct item *menu)
{
	unsigned int count = !!*menu->value + (menu != &panel->top || panel->home);

	for_each_item(item, panel)
		count += item->menu == menu && item->label;
	return count;
}

void panel_show_notice(struct lcdterm_panel *panel, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(panel->notice, sizeof(panel->notice), format, arguments);
	va_end(arguments);
	panel->notice_until_ms = panel->now_ms + NOTICE_MS;
	panel->rings = true;
	panel->needs_drawing = true;
}

void panel_post(struct lcdterm_panel *panel, enum lcdterm_event_type type, const char *name,
		const char *value)
{
	struct event *event = malloc(sizeof(*event)), **link = &panel->events;
	char *copy = strdup(value);

	if (!event || !copy) {
		free(event);
		free_wiped(copy);
		panel_show_notice(panel, "Out of memory");
		return;
	}
	*event = (struct event){ NULL, type, name, copy };
	while (*link)
		link = &(*link)->next;
	*link = event;
}

int lcdterm_panel_next_event(struct lcdterm_panel *panel, struct lcdterm_event *event)
{
	if (panel->taken)
		free_wiped(panel->taken->value);
	free(panel->taken);
	panel->taken = panel->events;
	if (!panel->taken)
		return 0;
	panel->events = panel->taken->next;
	*event = (struct lcdterm_event){ panel->taken->type, panel->taken->name, panel->taken->value };
	return 1;
}

struct item *panel_alert(struct lcdterm_panel *panel)
{
	struct item *latest = NULL;

	for_each_item(item, panel)
		if (item->alert == ALERT_RAISED && (!latest || item->turn > latest->turn))
			latest = item;
	return latest;
}

void panel_change_view(struct lcdterm_panel *panel)
{
	panel->refuse_until_ms = panel->now_ms + BURST_MS;
	panel->scroll = 0;
}

static void follow_alert(struct lcdterm_panel *panel, struct item *item)
{
	struct item *before = panel_alert(panel);

	if (!*item->value) {
		item->alert = ALERT_WITHDRAWN;
	} else if (item->alert == ALERT_WITHDRAWN) {
		item->alert = ALERT_RAISED;
		item->turn = ++panel->alerts_raised;
		panel->rings = true;
		panel->flashes = true;
	}
	if (panel_alert(panel) != before)
		panel_change_view(panel);
}

static bool is_setting(const struct item *item)
{
	enum lcdterm_type type = item->rule.type;

	return type != LCDTERM_READING && type != LCDTERM_ACTION && type != LCDTERM_ALERT;
}

static int replace_value(struct lcdterm_panel *panel, struct item *item, const char *value)
{
	char *copy = strdup(value);

	if (!copy)
		return fail_for_memory();
	free_wiped(item->value);
	item->value = copy;
	item->stale_at_ms = item->stale_ms ? panel->now_ms + item->stale_ms : 0;
	if (item->rule.type == LCDTERM_ALERT)
		follow_alert(panel, item);
	panel->needs_drawing = true;
	return 0;
}

static const char *stored_name(const struct item *item, char name[NAME_BYTES])
{
	sprintf(name, item->rule.type == LCDTERM_MENU ? PIN : "%s", item->name);
	return name;
}

/* The file has only the values that were set, so a later version can change the others' defaults. */
int panel_store(struct lcdterm_panel *panel, struct item *item, const char *value)
{
	char name[NAME_BYTES];

	return (is_setting(item) ? settings_set(&panel->settings, stored_name(item, name), value) : 0) ?:
	       replace_value(panel, item, value);
}

/* They are kept in the file, so that switching the power off and on does not end a wait. */
void panel_store_failures(struct lcdterm_panel *panel, struct item *menu, unsigned int failures)
{
	char name[NAME_BYTES], count[NUMBER_BYTES];

	if (failures == menu->failures)
		return;
	menu->failures = failures;
	menu->failed_ms = panel->now_ms;
	sprintf(name, FAILURES, menu->name);
	sprintf(count, "%u", failures);
	settings_set(&panel->settings, name, count);
}

/* A menu's @text is its PIN, or a hash of it. An empty one is refused, since it would unlock the menu. */
static int check_value(const struct item *item, const char *text, char value[VALUE_BYTES])
{
	char *hash = NULL;
	int err;

	if (item->rule.type == LCDTERM_MENU && text && !pin_is_hash(text)) {
		hash = lcdterm_hash_pin(text);
		if (!hash)
			return -errno;
	}
	err = rule_check(&item->rule, hash ?: text, value);
	free(hash);
	return err;
}

/* A value that the item does not allow stays in the file, for a panel that does. */
static void take_setting(struct lcdterm_panel *panel, struct item *item)
{
	char name[NAME_BYTES], value[VALUE_BYTES];
	const char *stored = is_setting(item) ? settings_get(&panel->settings, stored_name(item, name)) : NULL;

	if (stored && (check_value(item, stored, value) ||
		       (item->rule.type == LCDTERM_MENU ? panel_store : replace_value)(panel, item, value))) {
		fail_with(EINVAL, "%s: the stored value of %s is not used: %s", panel->settings.path,
			  item->name, lcdterm_error());
		panel_post(panel, LCDTERM_PROBLEM, item->name, lcdterm_error());
	}
	explicit_bzero(value, sizeof(value));

	sprintf(name, FAILURES, item->name);
	item->failures = strtoul(settings_get(&panel->settings, name) ?: "0", NULL, 10);
	item->failed_ms = panel->now_ms;
}

int lcdterm_panel_load(struct lcdterm_panel *panel, const char *path)
{
	int result = settings_load(&panel->settings, path);

	if (result < 0)
		return result;
	if (result == SETTINGS_DAMAGED)
		panel_post(panel, LCDTERM_PROBLEM, "", lcdterm_error());
	for_each_item(item, panel)
		take_setting(panel, item);
	return 0;
}

void lcdterm_panel_save(struct lcdterm_panel *panel)
{
	if (!settings_save(&panel->settings))
		return;
	panel_post(panel, LCDTERM_PROBLEM, "", lcdterm_error());
	panel_show_notice(panel, "Not saved");
}

static bool copy_text(char **to, const char *text)
{
	*to = text ? strdup(text) : NULL;
	return *to || !text;
}

/* A choice is stored as a line of the settings file. */
static int check_choices(const struct rule *rule)
{
	for (unsigned int i = 0; i < rule->choice_count; i++) {
		const char *choice = rule->choices[i];

		if (rule_find_choice(rule, choice) != (int)i)
			return fail_with(EINVAL, "the choice '%s' comes twice", choice);
		for (size_t k = 0; choice[k]; k++)
			if ((u8)choice[k] < ' ' || k == VALUE_BYTES - 1)
				return fail_with(EINVAL, "choice %u must be one line of at most %d bytes, without control characters",
						 i + 1, VALUE_BYTES - 1);
	}
	return 0;
}

static int init_item(struct lcdterm_panel *panel, struct item *item, const struct lcdterm_item *wanted)
{
	char value[VALUE_BYTES];
	int err;

	if (panel_find(panel, wanted->name, strlen(wanted->name)))
		return fail_with(EEXIST, "another item has that name");
	item->menu = wanted->menu ? panel_find(panel, wanted->menu, strlen(wanted->menu)) : &panel->top;
	if (!item->menu || item->menu->rule.type != LCDTERM_MENU)
		return fail_with(EINVAL, "its menu '%s' must be added before it", wanted->menu);
	if (!copy_text(&item->name, wanted->name) || !copy_text(&item->unit, wanted->unit) ||
	    !copy_text(&item->label, wanted->type == LCDTERM_ALERT ? NULL : wanted->label) ||
	    !copy_text(&item->confirm, wanted->confirm))
		return fail_for_memory();
	item->stale_ms = wanted->type == LCDTERM_READING ? wanted->stale_ms : 0;

	err = rule_init(&item->rule, wanted) ?: check_choices(&item->rule) ?:
	      check_value(item, wanted->value, value) ?: replace_value(panel, item, value);
	explicit_bzero(value, sizeof(value));
	return err;
}

int lcdterm_panel_add(struct lcdterm_panel *panel, const struct lcdterm_item *wanted)
{
	const char *name = wanted->name ?: "";
	struct item *item, *last = &panel->top;
	int err;

	if (!*name || name[settings_name_length(name)] || strchr(name, '.') || strlen(name) > MAX_NAME)
		return fail_with(EINVAL, "a name must have 1 to %d letters, digits, '_' and '-', not '%s'",
				 MAX_NAME, name);
	item = calloc(1, sizeof(*item));
	if (!item)
		return fail_for_memory();
	err = init_item(panel, item, wanted);
	if (err) {
		free_item(item);
		return fail_with(-err, "%s: %s", name, lcdterm_error());
	}

	while (last->next)
		last = last->next;
	last->next = item;
	take_setting(panel, item);
	return 0;
}

int lcdterm_panel_set(struct lcdterm_panel *panel, const char *name, const char *text)
{
	struct item *item = panel_find(panel, name, strlen(name));
	char value[VALUE_BYTES];
	int err;

	if (!item)
		return -ENOENT;
	if (panel->terminal)
		panel_read_clocks(panel);
	err = check_value(item, text ?: "", value) ?: panel_store(panel, item, value);
	explicit_bzero(value, sizeof(value));
	return err ? fail_with(-err, "%s: %s", name, lcdterm_error()) : 0;
}

const char *lcdterm_panel_get(struct lcdterm_panel *panel, const char *name)
{
	struct item *item = panel_find(panel, name, strlen(name));

	return item ? item->value : NULL;
}
