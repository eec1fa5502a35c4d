// SPDX-License-Identifier: GPL-2.0
/* Keys, output and changes of mode in any order. Output never gets into a line. */

#include "invariants.h"

#define START_WITH	0xef
#define WRITE		0xf0
#define CHANGE_MODE	0xfc

static void change_mode(struct host_terminal *term, u8 choice)
{
	struct lcdterm_entry options = { .mode = 1 + choice % 3 };

	if (options.mode == LCDTERM_MODE_LINE) {
		options.mask = choice & 4 ? '*' : 0;
		options.max_length = choice & 8 ? 5 : 0;
		options.multitap_ms = choice & 16 ? 3 : 0;
		options.allowed['0' / 8] = choice & 32 ? 0xfd : 0;
		options.min_length = choice & 64 ? 2 : 0;
		if (choice & 128 && options.max_length && !options.multitap_ms)
			options.flags = LCDTERM_ENTRY_FINISH_AT_MAX;
	}
	assert(editor_accepts(&options));
	editor_abandon(&term->editor, &term->screen);
	assert(!memchr_inv(term->editor.entry.text, 0, ENTRY_MAX_CHARS));
	term->editor.options = options;
}

static void check_delivery(struct host_terminal *term)
{
	const struct lcdterm_entry *options = &term->editor.options;
	const struct entry *entry = &term->editor.entry;
	u8 line[ENTRY_MAX_CHARS + 1];
	size_t length = line_queue_take(&term->lines, line);

	assert(entry->point <= entry->length && entry->length <= ENTRY_MAX_CHARS);
	if (!length || options->mode == LCDTERM_MODE_RAW)
		return;
	assert(line[--length] == '\n');
	assert(length >= options->min_length);
	assert(!options->max_length || length <= options->max_length);
	while (length--)
		assert(line[length] && strchr(" .,-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ",
					      line[length]));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const u8 keys[] = "\1\2\4\5\6\b\n\f\16\20\e A0127\211\215";
	static const char text[] = "0234567 THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG";
	static struct host_terminal term;

	if (size < 2)
		return 0;
	switch_on(&term, 1 + data[0] % 40, 1 + data[1] % 8);
	change_mode(&term, 0);
	for (size_t i = 2; i + 1 < size; i++) {
		if (data[i] >= CHANGE_MODE) {
			change_mode(&term, data[++i]);
		} else if (data[i] >= WRITE) {
			size_t count = min((size_t)data[i] - WRITE + 1, size - i - 1);

			output(&term, (const char *)data + i + 1, count);
			i += count;
		} else if (data[i] == START_WITH && term.editor.options.mode == LCDTERM_MODE_LINE) {
			editor_start_with(&term.editor, &term.screen, (const u8 *)text,
					  data[++i] % sizeof(text));
		} else {
			editor_key(&term.editor, &term.screen, &term.lines,
				   keys[data[i] % (sizeof(keys) - 1)], i);
			check_delivery(&term);
		}
		if (i % 8 == 0)
			check_screen(&term.screen);
	}
	check_screen(&term.screen);
	return 0;
}
