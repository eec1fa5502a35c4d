// SPDX-License-Identifier: GPL-2.0
/* From a place in the matrix to an input code, and from there to a key. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "uapi/lcdterm.h"
#include "keymap.h"

static const u16 legends_7x6[] = {
	KEY_A, KEY_B, KEY_C, KEY_D, KEY_E, KEY_F,
	KEY_G, KEY_H, KEY_I, KEY_J, KEY_K, KEY_L,
	KEY_M, KEY_N, KEY_O, KEY_P, KEY_Q, KEY_R,
	KEY_S, KEY_T, KEY_U, KEY_V, KEY_W, KEY_X,
	KEY_Y, KEY_Z, KEY_0, KEY_1, KEY_2, KEY_3,
	KEY_4, KEY_5, KEY_6, KEY_7, KEY_8, KEY_9,
	KEY_BACKSPACE, KEY_ENTER, KEY_SPACE, KEY_CLEAR, KEY_LEFT, KEY_RIGHT,
};

/* A 4x3 pad is this without the last column. */
static const u16 legends_4x4[] = {
	KEY_1, KEY_2, KEY_3, KEY_A,
	KEY_4, KEY_5, KEY_6, KEY_B,
	KEY_7, KEY_8, KEY_9, KEY_C,
	KEY_BACKSPACE, KEY_0, KEY_ENTER, KEY_D,
};

/* Runs of consecutive input codes, and the keys that they stand for. */
static const struct {
	u16 first_code;
	const char *keys;
} runs[] = {
	{ KEY_1, "1234567890-=" },
	{ KEY_Q, "QWERTYUIOP[]" },
	{ KEY_A, "ASDFGHJKL;'`" },
	{ KEY_BACKSLASH, "\\ZXCVBNM,./" },
	{ KEY_KP7, "789-456+1230." },
	{ KEY_NUMERIC_0, "0123456789*#ABCD" },
	{ KEY_SPACE, " " },
	{ KEY_KPASTERISK, "*" },
	{ KEY_KPSLASH, "/" },
	{ KEY_KPEQUAL, "=" },
	{ KEY_KPCOMMA, "," },
	{ KEY_KPLEFTPAREN, "()" },
};

/* Returns ASCII or LCDTERM_KEY_*; 0 if @code means nothing to a terminal. Any context. */
u8 keymap_key(u16 code)
{
	switch (code) {
	case KEY_BACKSPACE:
		return LCDTERM_KEY_BACKSPACE;
	case KEY_ENTER:
	case KEY_KPENTER:
	case KEY_OK:
		return LCDTERM_KEY_ENTER;
	case KEY_CLEAR:
		return LCDTERM_KEY_CLEAR;
	case KEY_LEFT:
		return LCDTERM_KEY_LEFT;
	case KEY_RIGHT:
		return LCDTERM_KEY_RIGHT;
	case KEY_UP:
		return LCDTERM_KEY_UP;
	case KEY_DOWN:
		return LCDTERM_KEY_DOWN;
	case KEY_HOME:
		return LCDTERM_KEY_HOME;
	case KEY_END:
		return LCDTERM_KEY_END;
	case KEY_DELETE:
		return LCDTERM_KEY_DELETE;
	case KEY_ESC:
	case KEY_CANCEL:
		return LCDTERM_KEY_ESCAPE;
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(runs); i++) {
		unsigned int offset = code - runs[i].first_code;

		if (offset < strlen(runs[i].keys))
			return runs[i].keys[offset];
	}
	return 0;
}

/* Without linux,keymap, the keys mean what is printed on the usual pad of this size. */
static int use_legends(struct keymap *keymap, struct device *dev,
		       unsigned int rows, unsigned int cols)
{
	const u16 *legends;
	unsigned int stride;

	if (rows == 7 && cols == 6) {
		legends = legends_7x6;
		stride = 6;
	} else if (rows == 4 && (cols == 4 || cols == 3)) {
		legends = legends_4x4;
		stride = 4;
	} else {
		return dev_err_probe(dev, -EINVAL,
				     "linux,keymap must be given for a %ux%u keypad: only 7x6, 4x4 and 4x3 have a default\n",
				     rows, cols);
	}

	for (unsigned int row = 0; row < rows; row++)
		memcpy(keymap->codes[row], &legends[row * stride],
		       cols * sizeof(*legends));
	return 0;
}

/* matrix_keypad_build_keymap() would do, but it is in a module of its own. */
int keymap_init(struct keymap *keymap, struct device *dev, unsigned int rows,
		unsigned int cols)
{
	u32 *entries __free(kfree) = NULL;
	int size;

	if (!device_property_present(dev, "linux,keymap"))
		return use_legends(keymap, dev, rows, cols);

	size = device_property_count_u8(dev, "linux,keymap");
	if (size <= 0 || size % sizeof(u32) || size > rows * cols * sizeof(u32))
		return dev_err_probe(dev, -EINVAL,
				     "linux,keymap must have 1 to %u entries\n",
				     rows * cols);
	entries = kzalloc(size, GFP_KERNEL);
	if (!entries)
		return -ENOMEM;
	size /= sizeof(u32);
	device_property_read_u32_array(dev, "linux,keymap", entries, size);

	for (int i = 0; i < size; i++) {
		unsigned int row = KEY_ROW(entries[i]), col = KEY_COL(entries[i]);
		unsigned int code = KEY_VAL(entries[i]);

		if (row >= rows || col >= cols || code > KEY_MAX ||
		    keymap->codes[row][col])
			return dev_err_probe(dev, -EINVAL,
					     "linux,keymap entry %d must name an unmapped key in rows 0 to %u and columns 0 to %u, and a code up to %u\n",
					     i, rows - 1, cols - 1, KEY_MAX);
		keymap->codes[row][col] = code;
	}
	return 0;
}
