// SPDX-License-Identifier: GPL-2.0
/* How a panel looks. Hints about the keys take only the room that is left over. */

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "error.h"
#include "panel.h"

#define TEXT_BYTES	(2 * VALUE_BYTES)
#define HINT_BYTES	64
/* A value that would leave less of its label than this is not shown in a menu. */
#define MIN_LABEL_CELLS	5
/* A list has a title on a display of this many rows. */
#define ROWS_FOR_TITLE	3
#define MORE		"→"
#define PAGE_MS		2000
/* The conversions of strftime() that show seconds. */
#define WITH_SECONDS	"STXcrs"

/**
 * struct sketch - one drawing under way
 * @panel: what is drawn
 * @canvas: where
 * @due_ms: when the drawing goes out of date by itself, or 0
 */
struct sketch {
	struct lcdterm_panel *panel;
	struct canvas canvas;
	int64_t due_ms;
};

static void redraw_at(struct sketch *sketch, int64_t time_ms)
{
	if (time_ms > sketch->panel->now_ms && (!sketch->due_ms || time_ms < sketch->due_ms))
		sketch->due_ms = time_ms;
}

static void spell_value(struct sketch *sketch, const struct item *item, char text[TEXT_BYTES])
{
	bool is_stale = item->stale_at_ms && sketch->panel->now_ms >= item->stale_at_ms;
	enum lcdterm_type type = item->rule.type;

	redraw_at(sketch, item->stale_at_ms);
	if (type == LCDTERM_MENU)
		strcpy(text, MORE);
	else if (type == LCDTERM_PASSWORD)
		strcpy(text, *item->value ? "****" : "--");
	else if (type == LCDTERM_READING && (is_stale || !*item->value))
		strcpy(text, "--");
	else
		snprintf(text, TEXT_BYTES, "%s%s", item->value, item->unit ?: "");
}

/* The format ends at a closing brace. */
static void spell_clock(struct sketch *sketch, const char *format, char text[TEXT_BYTES])
{
	int64_t wall_ms = sketch->panel->wall_ms, period_ms = 60000;
	time_t seconds = wall_ms / 1000;
	char copy[HINT_BYTES];
	struct tm now = {};

	snprintf(copy, sizeof(copy), "%.*s", (int)strcspn(format, "}"), format);
	for (const char *at = copy; (at = strchr(at, '%')); at += !!*at) {
		at += 1 + strspn(at + 1, "-_0^#EO123456789");
		if (*at && strchr(WITH_SECONDS, *at))
			period_ms = 1000;
	}
	redraw_at(sketch, sketch->panel->now_ms + period_ms - (wall_ms % period_ms + period_ms) % period_ms);
	localtime_r(&seconds, &now);
	text[strftime(text, TEXT_BYTES, copy, &now)] = '\0';
}

/* Fills in the home screen's text from *@from up to a tab or the end of the row. */
static void spell_home(struct sketch *sketch, const char **from, char text[TEXT_BYTES])
{
	const char *at = *from;
	size_t length = 0;

	for (; *at && *at != '\n' && *at != '\t'; at++) {
		char piece[TEXT_BYTES];

		sprintf(piece, "%c", *at);
		if (*at == '{' && at[1] == '{') {
			at++;
		} else if (*at == '{') {
			size_t name = strcspn(++at, "}");

			if (*at == '%')
				spell_clock(sketch, at, piece);
			else
				spell_value(sketch, panel_find(sketch->panel, at, name), piece);
			at += name;
		}
		length += sprintf(text + length, "%.*s", (int)(TEXT_BYTES - 1 - length), piece);
	}
	text[length] = '\0';
	*from = at;
}

int lcdterm_panel_set_home(struct lcdterm_panel *panel, const char *text)
{
	bool was_home = panel_is_home(panel);
	char *copy;

	for (const char *at = text; (at = strchr(at, '{'));) {
		size_t length = strcspn(++at, "}\n\t");

		if (*at == '{')
			length = 0;
		else if (at[length] != '}' || (*at == '%' && length >= HINT_BYTES))
			return fail_with(EINVAL, "home: a { lacks its }; write {{ for a brace");
		else if (*at != '%' && !panel_find(panel, at, length))
			return fail_with(ENOENT, "home: %s", lcdterm_error());
		at += length + 1;
	}
	copy = strdup(text);
	if (!copy)
		return fail_for_memory();
	free(panel->home);
	panel->home = copy;
	if (was_home)
		panel->state = AT_HOME;
	panel->needs_drawing = true;
	return 0;
}

/* Puts the longest form of a hint that fits: both halves, or else the first alone. */
static void offer_hint(struct sketch *sketch, const char *enter, const char *back)
{
	const struct keyset *keyset = &sketch->panel->keyset;
	unsigned int row = sketch->canvas.rows - 1;
	char hint[HINT_BYTES];

	snprintf(hint, sizeof(hint), "%s=%s %s=%s", keyset->back, back ?: "", keyset->enter, enter);
	if (!back || !canvas_offer_right(&sketch->canvas, row, hint))
		canvas_offer_right(&sketch->canvas, row, strchr(hint, ' ') + 1);
}

static void draw_home(struct sketch *sketch)
{
	struct lcdterm_panel *panel = sketch->panel;
	const char *at = panel->home;
	char text[TEXT_BYTES];

	for (unsigned int row = 0; row < panel->rows; row++, at += !!*at) {
		spell_home(sketch, &at, text);
		canvas_put(&sketch->canvas, row, 0, text);
		while (*at == '\t') {
			at++;
			spell_home(sketch, &at, text);
			canvas_put_right(&sketch->canvas, row, text);
		}
	}
	if (panel_count_rows(panel, &panel->top) > 1)
		offer_hint(sketch, "Menu", NULL);
}

static void draw_title(struct sketch *sketch, const char *title)
{
	canvas_put(&sketch->canvas, 0, 0, title);
	if (sketch->panel->keyset.has_digits && sketch->canvas.rows >= ROWS_FOR_TITLE)
		canvas_offer_right(&sketch->canvas, 0, "2↑ 8↓");
}

/* A value is shown whole or not at all, since half of a number would be another number. */
static void draw_menu_row(struct sketch *sketch, unsigned int row, unsigned int index)
{
	struct lcdterm_panel *panel = sketch->panel;
	struct item *item = NULL;
	enum row_kind kind = panel_row(panel, panel->menu, index, &item);
	unsigned int label;
	char text[TEXT_BYTES];

	if (kind == NO_ROW)
		return;
	canvas_put(&sketch->canvas, row, 0, index == panel->menu->selected ? ">" : " ");
	canvas_put(&sketch->canvas, row, 1, item ? item->label : kind == ROW_BACK ? "Back" : "Change PIN");
	if (!item)
		return;

	spell_value(sketch, item, text);
	label = width_of_text(item->label);
	label = label < MIN_LABEL_CELLS ? label : MIN_LABEL_CELLS;
	canvas_put_right(&sketch->canvas, row,
			 strlen("> ") + label + width_of_text(text) <= panel->cols ? text : MORE);
}

static void draw_menu(struct sketch *sketch)
{
	struct item *menu = sketch->panel->menu;
	unsigned int first = sketch->canvas.rows >= ROWS_FOR_TITLE, count = sketch->canvas.rows - first;

	if (menu->selected < menu->top)
		menu->top = menu->selected;
	if (menu->selected >= menu->top + count)
		menu->top = menu->selected + 1 - count;
	if (first)
		draw_title(sketch, menu->label);
	for (unsigned int i = 0; i < count; i++)
		draw_menu_row(sketch, first + i, menu->top + i);
}

static void draw_choices(struct sketch *sketch)
{
	const struct lcdterm_field *field = &sketch->panel->field;
	unsigned int row = sketch->canvas.rows > 1, count = sketch->canvas.rows - row;

	if (row)
		draw_title(sketch, sketch->panel->item->label);
	for (unsigned int i = field->chosen / count * count; i < field->rule->choice_count; i++, row++) {
		canvas_put(&sketch->canvas, row, 0, i == field->chosen ? ">" : " ");
		canvas_put(&sketch->canvas, row, 1, field->rule->choices[i]);
	}
	offer_hint(sketch, "OK", NULL);
}

/* Names the keys that nobody would guess. */
static const char *hint_for_typing(const struct lcdterm_field *field)
{
	const struct scale *scale = &field->rule->scale;
	const char *typed = field->number.typed;
	bool point = scale->decimals, sign = scale->min < 0;

	if (field->rule->type == LCDTERM_IPV4)
		return field->keyset.has_spare_letters ? "D=." : "";
	if (field->rule->type != LCDTERM_NUMBER)
		return "";
	if (field->keyset.lacks_point && !*typed)
		return sign ? "*=-" : "";
	if (field->keyset.lacks_point)
		return point && strcmp(typed, "-") && !strchr(typed, '.') ? "*=." : "";
	if (!field->keyset.has_spare_letters)
		return "";
	return sign && point ? "C=- D=." : sign ? "C=-" : point ? "D=." : "";
}

static void draw_field(struct sketch *sketch)
{
	static const char *const titles[] = {
		[GIVING_PIN] = "PIN", [CHOOSING_PIN] = "New PIN", [REPEATING_PIN] = "New PIN again",
	};
	struct lcdterm_panel *panel = sketch->panel;
	struct lcdterm_field *field = &panel->field;
	struct canvas *canvas = &sketch->canvas;
	const char *text, *hint = hint_for_typing(field);
	unsigned int row = canvas->rows > 1, cursor;
	char range[REFUSAL_BYTES];

	text = lcdterm_field_text(field, canvas->cols, &cursor);
	canvas_put(canvas, row, 0, text);
	if (field->rule->type == LCDTERM_NUMBER && panel->item->unit)
		canvas_put(canvas, row, width_of_text(text), panel->item->unit);
	canvas->cursor = row * canvas->cols + cursor;
	redraw_at(sketch, field->due_ms);

	field_describe_range(field, range);
	if (row)
		canvas_put(canvas, 0, 0, panel->state == EDITING ? panel->item->label : titles[panel->state]);
	if (canvas->rows >= ROWS_FOR_TITLE)
		canvas_put(canvas, 2, 0, range);
	if (*hint && !canvas_offer_right(canvas, 0, hint))
		canvas_offer_right(canvas, row, hint);
	offer_hint(sketch, "OK", *hint == '*' ? NULL : "Back");
}

static unsigned int count_lines(struct sketch *sketch, const char *text)
{
	return canvas_wrap(&sketch->canvas, 0, text, UINT_MAX);
}

static void draw_long_text(struct sketch *sketch, const char *text)
{
	struct lcdterm_panel *panel = sketch->panel;

	/* The text may have become shorter since it was scrolled. */
	panel->lines = count_lines(sketch, text);
	while (panel->scroll && panel->scroll + panel->rows > panel->lines)
		panel->scroll--;
	canvas_wrap(&sketch->canvas, 0, text, panel->scroll);
	if (panel->scroll + panel->rows < panel->lines)
		canvas_offer_right(&sketch->canvas, panel->rows - 1, "↓");
	else
		offer_hint(sketch, "OK", NULL);
}

static void draw_reading(struct sketch *sketch)
{
	char value[TEXT_BYTES], text[2 * TEXT_BYTES];

	spell_value(sketch, sketch->panel->item, value);
	snprintf(text, sizeof(text), "%.*s\n%s", TEXT_BYTES - 2, sketch->panel->item->label, value);
	draw_long_text(sketch, text);
}

/* A long question turns its pages by itself, since a knob is needed for the answer. */
static void draw_question(struct sketch *sketch)
{
	const struct lcdterm_panel *panel = sketch->panel;
	const char *question = panel->item->confirm;
	bool one_row = panel->rows == 1;
	/* The last row is kept for the answers. On one row, they are the last page. */
	unsigned int rows = panel->rows - !one_row;
	unsigned int pages = (count_lines(sketch, question) + rows - 1) / rows + one_row;
	int64_t turns = (panel->now_ms - panel->key_ms) / PAGE_MS;
	char answers[HINT_BYTES];

	if (panel->keyset.has_digits)
		sprintf(answers, "1=Yes %s=No", panel->keyset.back);
	else
		strcpy(answers, panel->says_yes ? " No >Yes" : ">No  Yes");
	if (pages > 1)
		redraw_at(sketch, panel->key_ms + (turns + 1) * PAGE_MS);
	if (!one_row || (turns % pages < pages - 1 && !panel->says_yes)) {
		sketch->canvas.rows = rows;
		canvas_wrap(&sketch->canvas, 0, question, turns % pages * rows);
		sketch->canvas.rows = panel->rows;
		if (one_row)
			return;
	}
	canvas_put(&sketch->canvas, panel->rows - 1, 0, answers);
}

static void draw_view(struct sketch *sketch)
{
	struct lcdterm_panel *panel = sketch->panel;
	const struct item *alert = panel_alert(panel);

	if (alert) {
		draw_long_text(sketch, alert->value);
	} else if (*panel->notice) {
		/* On one row, the last line of a notice is the one that matters. */
		canvas_wrap(&sketch->canvas, 0, panel->notice, panel->rows == 1 && strchr(panel->notice, '\n'));
		redraw_at(sketch, panel->notice_until_ms);
	} else if (panel_has_field(panel)) {
		(panel->field.rule->type == LCDTERM_CHOICE ? draw_choices : draw_field)(sketch);
	} else if (panel->state == IN_MENU) {
		draw_menu(sketch);
	} else if (panel->state == READING) {
		draw_reading(sketch);
	} else if (panel->state == CONFIRMING) {
		draw_question(sketch);
	} else {
		draw_home(sketch);
	}
	if (panel->idle_ms && !panel_is_home(panel))
		redraw_at(sketch, panel->key_ms + panel->idle_ms);
}

/* All rows are written in one piece. The driver sends the display only what differs. */
static void spell_canvas(struct lcdterm_panel *panel, const struct canvas *canvas)
{
	char *rows = panel->rows_text, *to = panel->escapes;

	for (unsigned int row = 0; row < canvas->rows; row++) {
		rows = stpcpy(canvas_spell_row(canvas, row, rows), "\n");
		to = canvas_spell_row(canvas, row, to + sprintf(to, "\033[%u;1H", row + 1));
	}
	if (canvas->cursor == NO_CURSOR)
		strcpy(to, "\033[Lc");
	else
		sprintf(to, "\033[%u;%uH\033[LC", canvas->cursor / canvas->cols + 1,
			canvas->cursor % canvas->cols + 1);
}

const struct lcdterm_drawing *lcdterm_panel_draw(struct lcdterm_panel *panel)
{
	struct sketch sketch = { panel };
	int64_t left_ms;

	canvas_begin(&sketch.canvas, panel->cols, panel->rows);
	draw_view(&sketch);
	*panel->escapes = '\0';
	if (memcmp(&sketch.canvas, &panel->drawn, sizeof(panel->drawn)))
		spell_canvas(panel, &sketch.canvas);
	/* A new alert lights a dark display for a few seconds. */
	if (panel->flashes)
		strcat(panel->escapes, "\033[L*");
	panel->drawn = sketch.canvas;

	left_ms = sketch.due_ms - panel->now_ms;
	panel->drawing = (struct lcdterm_drawing){
		.rows = panel->rows_text,
		.escapes = panel->escapes,
		.cursor = sketch.canvas.cursor,
		.rings = panel->rings,
		.is_secret = panel_has_field(panel) && panel->field.rule->mask,
		.timeout_ms = !sketch.due_ms ? -1 : left_ms < INT_MAX ? left_ms : INT_MAX,
	};
	panel->rings = false;
	panel->flashes = false;
	panel->needs_drawing = false;
	return &panel->drawing;
}
