/* SPDX-License-Identifier: GPL-2.0 */
/* Which values an item allows, and how each is written. */
#ifndef LIB_RULE_H
#define LIB_RULE_H

#include "lcdterm.h"

#define VALUE_BYTES	(LCDTERM_MAX_LINE + 1)
#define NUMBER_BYTES	32
#define MAX_PARTS	4

/* Numbers are counted in millionths, so that steps of 0.1 add up exactly. */
struct scale {
	long long min, max, step;
	unsigned int decimals;
};

/* A time, a date or an address is a few whole numbers, each with a fixed count of places. */
struct layout {
	const char *example;
	char separator;
	unsigned int count;
	struct part {
		const char *name;
		unsigned int places, min, max;
	} parts[MAX_PARTS];
};

struct rule {
	enum lcdterm_type type;
	struct scale scale;
	const struct layout *layout;
	/* The rule owns these. */
	char **choices;
	unsigned int choice_count;
	bool allowed[128];
	unsigned int min_length, max_length;
	u32 mask;
};

/* After a failure too, the rule must be given to rule_free(). */
int rule_init(struct rule *rule, const struct lcdterm_item *item);
void rule_free(struct rule *rule);
/* Writes @text in its usual form, or fails and says what is allowed. NULL gives the default. */
int rule_check(const struct rule *rule, const char *text, char value[VALUE_BYTES]);
bool rule_allows(const struct rule *rule, int character);
/* Returns -1 if @text is none of the choices. */
int rule_find_choice(const struct rule *rule, const char *text);

/* *@decimals is raised to the count that @text is written with. */
bool number_read(const char *text, long long *number, unsigned int *decimals);
/* Returns the length of @text. */
unsigned int scale_write(const struct scale *scale, long long number, char text[NUMBER_BYTES]);
/* Moves by whole @steps from the minimum, even if @number is between two, and stops at the ends. */
long long scale_move(const struct scale *scale, long long number, long long steps);

bool layout_read(const struct layout *layout, const char *text, unsigned int *numbers);
void layout_write(const struct layout *layout, const unsigned int *numbers, char *text);
/* The greatest value of part @index, which for a day depends on the parts before it. */
unsigned int layout_max(const struct layout *layout, const unsigned int *numbers, unsigned int index);
/* Returns the first part that is out of range, or -1. */
int layout_find_fault(const struct layout *layout, const unsigned int *numbers);

#endif
