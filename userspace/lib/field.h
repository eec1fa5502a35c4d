/* SPDX-License-Identifier: GPL-2.0 */
/* The inside of a field, which field.c shares with the editor of each type and with the panel. */
#ifndef LIB_FIELD_H
#define LIB_FIELD_H

#include "canvas.h"
#include "keyset.h"
#include "rule.h"

#define REFUSAL_BYTES	96
#define MAX_PLACES	12

struct number_edit {
	long long number, start;
	/* What has been typed; "" while @number shows. */
	char typed[NUMBER_BYTES];
};

struct parts_edit {
	/* The digits of all parts, without separators, as they are now and as typing found them. */
	char digits[MAX_PLACES + 1], before[MAX_PLACES + 1];
	/* Where the next digit goes. */
	unsigned int place;
	/* The latest digit has filled its part, so a separator has nothing left to do. */
	bool filled_part;
};

struct text_edit {
	char text[VALUE_BYTES];
	unsigned int length;
	/* The index of the candidate on the wheel, if characters are picked. */
	int place;
	/* The digit key whose letters are being cycled through, or 0. */
	int tapped;
};

struct lcdterm_field {
	const struct editor *editor;
	/* It points to @own_rule, or to that of a panel's item. */
	const struct rule *rule;
	struct rule own_rule;
	struct keyset keyset;
	unsigned int flags;
	int64_t now_ms;
	/* When it needs field_set_time() next, or 0. */
	int64_t due_ms;
	/* The latest step of a knob, and how many fast ones in that direction led up to it. */
	int turn_key;
	int64_t turn_ms;
	unsigned int fast_turns;
	union {
		unsigned int chosen;
		struct number_edit number;
		struct parts_edit parts;
		struct text_edit text;
	};
	char refusal[REFUSAL_BYTES];
	char output[ROW_BYTES];
};

/**
 * struct editor - edits the values of some types
 * @begin: takes a @value that the rule allows
 * @press: takes any key but those that always cancel
 * @show: writes to &lcdterm_field.output, and returns the cursor's cell
 * @width: the cells that @show needs at least
 * @value: writes to &lcdterm_field.output
 */
struct editor {
	void (*begin)(struct lcdterm_field *field, const char *value);
	enum lcdterm_outcome (*press)(struct lcdterm_field *field, int key);
	unsigned int (*show)(struct lcdterm_field *field, unsigned int width);
	unsigned int (*width)(const struct lcdterm_field *field);
	void (*value)(struct lcdterm_field *field);
};

extern const struct editor number_editor, parts_editor, text_editor;

/* @rule must outlast the field. */
void field_start(struct lcdterm_field *field, const struct rule *rule, const char *value,
		 const struct keyset *keyset, unsigned int flags);
void field_set_time(struct lcdterm_field *field, int64_t now_ms);
/* Says in a few cells which values are allowed; "" if there is nothing to say. */
void field_describe_range(const struct lcdterm_field *field, char text[REFUSAL_BYTES]);

/* For the editors. */
enum lcdterm_outcome field_refuse(struct lcdterm_field *field, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* For a key that has nothing left to undo. */
enum lcdterm_outcome field_back_out(const struct lcdterm_field *field);
/* The steps by which @key moves a value that has @range of them; more if a knob turns fast. */
long long field_steps(struct lcdterm_field *field, int key, long long range);

#endif
